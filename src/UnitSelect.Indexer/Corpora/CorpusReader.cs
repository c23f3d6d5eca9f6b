using UnitSelect.Indexer.Corpora.Layouts;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>Finds a corpus's transcripts, whatever their layout, and pairs each entry with its audio file.</summary>
internal static class CorpusReader
{
    // A file with more odd lines than both of these limits is not what it was taken for.
    private const int FewOddLines = 10;
    private const double FewOddLinesShare = 0.1;

    /// <summary>
    /// Takes a folder, or the transcript in it. The corpus has at least one recording. Audio is not decoded here, so
    /// it may still prove unreadable.
    /// </summary>
    /// <param name="speaker">See <see cref="SpeakerChoice"/>.</param>
    /// <exception cref="InputException">
    /// The transcript is missing or malformed, it has several speakers, or nothing is usable.
    /// </exception>
    public static Corpus Read(string path, string? speaker = null)
    {
        string? file = File.Exists(path) ? Path.GetFullPath(path) : null;
        string root = file is null ? FullFolder(path) : FolderOf(file);
        var audio = new AudioFiles(FestvoxLayout.FindAudio(root) ?? root);
        List<Transcript> transcripts = file is null
            ? Search(root, audio)
            : CorpusLayouts.ReadAlone(new CandidateFile(file, audio));
        var pairing = new Pairing(transcripts, audio);
        RequireFewOddLines([.. pairing.Entries]);

        bool isAsterisk = AsteriskLayout.IsTranscript(transcripts[0].Entries[0].File);
        var collector = new RecordingCollector(audio, pairing, keepsFolders: isAsterisk || audio.Folder != root);
        Corpus corpus = collector.Collect(root, new SpeakerChoice(speaker));
        if (corpus.Recordings.Count == 0)
        {
            throw InputException.In(path, $"no usable recordings: {WhyNothingIsUsable(audio, pairing)}");
        }

        return corpus with
        {
            Sources = [.. Sources(transcripts, root), .. corpus.Sources],
            Language = transcripts[0].Language,
        };
    }

    private static string FullFolder(string path) =>
        Directory.Exists(path)
            ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))
            : throw InputException.In(path, "no such folder");

    /// <summary>A transcript may be in a folder of its own, such as <c>etc</c>, next to that of the audio.</summary>
    private static string FolderOf(string transcript)
    {
        string folder = Path.GetDirectoryName(transcript)!;
        if (Path.GetDirectoryName(folder) is not { } parent || new AudioFiles(folder).Names.Count > 0)
        {
            return folder;
        }

        bool isBesideAudio =
            Directory.Exists(Path.Combine(parent, "wav")) || Directory.Exists(Path.Combine(parent, "wavs"));
        return isBesideAudio || Path.GetFileName(folder) == "etc" ? parent : folder;
    }

    private static List<Transcript> Search(string folder, AudioFiles audio)
    {
        try
        {
            return TranscriptSearch.In(folder, audio);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: cannot be searched for a transcript ({failure.Message})", failure);
        }
    }

    private static void RequireFewOddLines(TranscriptEntry[] entries)
    {
        TranscriptEntry[] odd = [.. entries.Where(entry => entry.Fault is not null).OrderBy(entry => entry.Line)];
        bool areMany = odd.Length > Math.Max(FewOddLines, FewOddLinesShare * entries.Length);
        bool areHalf = odd.Length > 0 && 2 * odd.Length >= entries.Length;
        if (areMany || areHalf)
        {
            string others = odd.Length > 1 ? $" (and {odd.Length - 1} more lines cannot be used)" : "";
            throw odd[0].Error(odd[0].Fault + others);
        }
    }

    /// <summary>One line for all the files that were read in the same way.</summary>
    private static IEnumerable<string> Sources(List<Transcript> transcripts, string root) =>
        transcripts.GroupBy(transcript => transcript.Form, (form, alike) => $"{NameFiles(alike, root)}: {form}");

    private static string NameFiles(IEnumerable<Transcript> transcripts, string root)
    {
        string[] files = [.. transcripts.SelectMany(each => each.Entries, (_, entry) => entry.File).Distinct()];
        bool isInside = files[0].StartsWith(root, StringComparison.Ordinal);
        string first = isInside ? Path.GetRelativePath(root, files[0]) : files[0];
        return files.Length == 1 ? first : $"{first} and {files.Length - 1} more";
    }

    private static string WhyNothingIsUsable(AudioFiles audio, Pairing pairing)
    {
        if (audio.Names.Count == 0)
        {
            return MissingTranscript.NoAudio(audio);
        }

        if (pairing.Paired.Values.FirstOrDefault() is not [var unusable, ..])
        {
            return $"no id fits an audio file: {MissingTranscript.Mismatch(pairing.Entries.First(), audio)}";
        }

        string cause = unusable.Fault ?? unusable.Exclusion ?? $"{SkippedRecording.NoWords} for any audio file";
        return $"{cause}, as at {unusable.File}:{unusable.Line}";
    }
}
