using UnitSelect.Audio;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Layouts;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>Tells the user why a folder gave no texts for its recordings.</summary>
internal static class MissingTranscript
{
    private const int MostFilesExplained = 12;

    private const string Expected =
        "no transcript found: expected a table of ids and texts such as metadata.csv, "
        + "a .txt or subtitles beside each recording, or another layout that the manual lists";

    /// <summary>Lists the files that are not audio, the likeliest first, each with why it did not count.</summary>
    public static string Explain(string folder, CandidateFile[] candidates)
    {
        const string NotRead = "this kind of file is not read; save a transcript as .csv, .txt or .xlsx";
        string Line(string path, string reason) => $"\n  {Path.GetRelativePath(folder, path)}: {reason}";

        string[] others = [.. FilesBesidesAudio(folder).Except(candidates.Select(file => file.Path))];
        int count = candidates.Length + others.Length;
        if (count == 0)
        {
            return $"{Expected}. The folder has no other files than audio";
        }

        IEnumerable<string> lines = candidates
            .OrderBy(file => (file.IsPaperwork, file.IsPlainText))
            .Select(file => Line(file.Path, WhyItIsNone(file)))
            .Concat(others.Select(path => Line(path, NotRead)));
        string rest = count > MostFilesExplained ? $"\n  and {count - MostFilesExplained} more" : "";
        return $"{Expected}. These files were looked at:{string.Concat(lines.Take(MostFilesExplained))}{rest}";
    }

    /// <summary>Says that the entry fits no recording, and gives a file name to compare.</summary>
    public static string Mismatch(TranscriptEntry entry, AudioFiles audio)
    {
        string example = Path.GetRelativePath(audio.Folder, audio.PathOf(audio.Names.First()));
        return $"{entry.File}:{entry.Line} has the id '{entry.Id}', and the files have names like '{example}'";
    }

    public static string NoAudio(AudioFiles audio) => $"{audio.Folder} has no audio files, such as .wav, .flac or .mp3";

    private static IEnumerable<string> FilesBesidesAudio(string folder) =>
        RecordingFiles
            .Find(folder, [""])
            .SelectMany(paths => paths)
            .Where(path => !AudioReader.HasAudioExtension(path));

    private static string WhyItIsNone(CandidateFile file)
    {
        if (file.IsPaperwork)
        {
            return "a file of this name is never a transcript";
        }

        try
        {
            List<TranscriptEntry> entries = CorpusLayouts.ReadAlone(file)[0].Entries;
            TranscriptEntry first = entries.Find(entry => entry.Fault is null) ?? entries[0];
            return first switch
            {
                { Fault: { } fault } => $"line {first.Line}: {fault}",
                _ when file.Audio.Names.Count == 0 => NoAudio(file.Audio),
                _ => $"too few of its lines name a recording: {Mismatch(first, file.Audio)}",
            };
        }
        catch (InputException failure)
        {
            // The message starts with the path, and perhaps a line number. The list already shows the path.
            string cause = failure.Message.Replace(file.Path, "", StringComparison.Ordinal).TrimStart(':', ' ');
            return char.IsAsciiDigit(cause[0]) ? $"line {cause}" : cause;
        }
    }
}
