using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>Makes the entries of a file that gives the texts of one recording with their times.</summary>
internal sealed class TimedText(CandidateFile file)
{
    private readonly string _audio = $"{RecordingOf(file)}.wav";

    /// <summary>
    /// The first file to claim a recording gets it, and any file claims an only recording. So the files that are
    /// named after a recording must come first.
    /// </summary>
    public static IEnumerable<CandidateFile> InOrderOfClaim(IEnumerable<CandidateFile> files) =>
        files.OrderBy(file => FittingName(file) is null);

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
