using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>Makes the entries of a file that gives the texts of one recording with their times.</summary>
internal sealed class TimedText(CandidateFile file)
{
    private readonly string _audio = $"{RecordingOf(file)}.wav";

    /// <summary>
    /// The files to read. An only recording takes a file of any name, but not if another is named after it.
    /// </summary>
    public static IEnumerable<CandidateFile> Claimants(IReadOnlyList<CandidateFile> files)
    {
        CandidateFile[] named = [.. files.Where(file => FittingName(file) is not null)];
        bool isOnlyRecordingNamed = named is [{ Audio.Names.Count: 1 }, ..];
        return isOnlyRecordingNamed ? named : named.Concat(files.Except(named));
    }

    public TranscriptEntry Entry(double start, double end, string text, int line)
    {
        var excerpt = new Excerpt(start, end);
        return excerpt.IsPossible
            ? new TranscriptEntry(_audio, text, file.Path, line) { Excerpt = excerpt }
            : Odd(line, "it does not end after it starts");
    }

    /// <summary>The rest of the recording stays in use, so the entry names none.</summary>
    public TranscriptEntry Odd(int line, string fault) =>
        TranscriptEntry.Odd($"{file.Name}, line {line}", file.Path, line, fault);

    private static string RecordingOf(CandidateFile file)
    {
        if (file.Audio.Names.Count == 1)
        {
            return file.Audio.Names.First();
        }

        // The files may have a folder of their own.
        string name = FittingName(file) ?? file.RecordingName;
        return file.Audio.Has(name) ? name : AudioFiles.FileName(name);
    }

    /// <summary>
    /// Both <c>talk.srt</c> and <c>talk.en.srt</c> give <c>talk</c>. Null if no recording has such a name.
    /// </summary>
    private static string? FittingName(CandidateFile file)
    {
        string[] names = [file.RecordingName, Path.ChangeExtension(file.RecordingName, null)];
        return Array.Find(names, file.Audio.Fits);
    }
}
