namespace UnitSelect.Indexer.Corpora;

/// <summary>Finds a corpus's transcripts, whatever their layout, and pairs each entry with its audio file.</summary>
internal static class CorpusReader
{
    private const string NoWords = "no spoken words in the transcript";

    /// <summary>
    /// Takes a folder, or the transcript in it. The corpus has at least one recording. Audio is not decoded here, so it may still prove unreadable.
    /// </summary>
    /// <exception cref="InputException">The transcript is missing, malformed or ambiguous, or nothing is usable.</exception>
    public static Corpus Read(string path)
    {
        string? file = File.Exists(path) ? Path.GetFullPath(path) : null;
        string root = file is not null ? FolderOf(file)
            : Directory.Exists(path) ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))
            : throw InputException.In(path, "no such folder");
        var audio = new AudioFiles(FestvoxLayout.FindAudio(root) ?? root);
        List<List<TranscriptEntry>> transcripts = file is null ? Search(root, audio) : [ReadNamed(file, audio)];
        if (transcripts.Count == 0)
        {
            throw InputException.In(path, "no transcript found: expected a table of ids and texts such as metadata.csv, a .txt beside each recording, "
                + "etc/txt.done.data (Festvox) or core-sounds-LANGUAGE.txt (Asterisk)");
        }

        var pairing = new Pairing(transcripts, audio);
        RequireOneSpeaker(pairing.Paired.Values);
        Corpus corpus = Collect(root, audio, pairing, keepFolders: AsteriskLayout.Recognises(transcripts[0][0].File));
        return corpus.Recordings.Count > 0 ? corpus : throw InputException.In(path, $"no usable recordings: {WhyNothingIsUsable(transcripts[0][0], audio, pairing)}");
    }

    /// <summary>A transcript may be in a folder of its own, such as <c>etc</c>, next to that of the audio.</summary>
    private static string FolderOf(string transcript)
    {
        string folder = Path.GetDirectoryName(transcript)!;
        return Path.GetDirectoryName(folder) is { } parent && !new AudioFiles(folder).Names.Any()
            && (Path.GetFileName(folder) == "etc" || Directory.Exists(Path.Combine(parent, "wav")) || Directory.Exists(Path.Combine(parent, "wavs"))) ? parent : folder;
    }

    private static List<TranscriptEntry> ReadNamed(string file, AudioFiles audio) =>
        Sidecars.HasExtension(file) && audio.Names.Contains(Sidecars.NameOf(file, audio.Folder))
            ? Sidecars.Read([file], audio.Folder) is [_] entry ? entry : throw InputException.In(file, "holds timed labels, not a transcript")
            : TranscriptSearch.Read(file, audio);

    private static List<List<TranscriptEntry>> Search(string folder, AudioFiles audio)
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

    private static void RequireOneSpeaker(IEnumerable<TranscriptEntry> entries)
    {
        if (entries.Where(entry => entry.Speaker is not null).DistinctBy(entry => entry.Speaker, StringComparer.OrdinalIgnoreCase).ToArray() is [var first, var second, ..])
        {
            throw second.Error($"the transcript has several speakers ('{first.Speaker}', '{second.Speaker}'), and a voice is built from one; keep the lines of one speaker");
        }
    }

    private static Corpus Collect(string root, AudioFiles audio, Pairing pairing, bool keepFolders)
    {
        string folder = keepFolders ? "" : AudioFolder([.. pairing.Paired.Keys], audio.Folder == root);
        string IdOf(string name) => name.StartsWith(folder, StringComparison.Ordinal) ? name[folder.Length..] : name;
        List<Recording> recordings = [];
        List<SkippedRecording> skipped = [.. pairing.WithoutAudio.Values.Select(entry => new SkippedRecording(IdOf(entry.Id), HasWords(entry) ? SkippedRecording.NoAudio : NoWords))];
        foreach (string name in audio.Names)
        {
            if (pairing.Paired.TryGetValue(name, out TranscriptEntry? entry) && HasWords(entry))
            {
                recordings.Add(new Recording(IdOf(name), audio.PathOf(name), entry.Text));
            }
            else
            {
                skipped.Add(new SkippedRecording(IdOf(name), entry is null ? SkippedRecording.NoText : NoWords, audio.PathOf(name)));
            }
        }

        return new Corpus(root, [.. recordings.OrderBy(recording => recording.Id, StringComparer.Ordinal)], [.. skipped.OrderBy(entry => entry.Id, StringComparer.Ordinal)]);
    }

    /// <summary>What ids leave out: the path to <c>wav/</c> or <c>wavs/</c>, or else to the folder that holds all the recordings.</summary>
    private static string AudioFolder(string[] names, bool startsAtRoot)
    {
        string shared = startsAtRoot ? AudioFiles.SharedFolder(names) : "";
        string[] parts = shared.Split('/');
        return Array.FindLastIndex(parts, AudioFiles.IsUsualFolder) is >= 0 and int usual ? $"{string.Join('/', parts[..(usual + 1)])}/" : shared;
    }

    private static bool HasWords(TranscriptEntry entry) => entry.Text.Any(char.IsLetterOrDigit);

    private static string WhyNothingIsUsable(TranscriptEntry example, AudioFiles audio, Pairing pairing) =>
        audio.Names.FirstOrDefault() is not { } name ? $"{audio.Folder} has no audio files, such as .wav, .flac or .mp3"
        : pairing.Paired.Values.FirstOrDefault() is { } wordless ? $"{NoWords} for any audio file, as at {wordless.File}:{wordless.Line}"
        : $"no id fits an audio file: {example.File}:{example.Line} has the id '{example.Id}', and the files have names like '{Path.GetRelativePath(audio.Folder, audio.PathOf(name))}'";
}
