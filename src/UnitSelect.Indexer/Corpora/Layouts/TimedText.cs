using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>What the layouts share that give the texts of one recording with their times.</summary>
internal sealed class TimedText(CandidateFile file)
{
    private readonly string _audio = $"{RecordingOf(file)}.wav";

    public TranscriptEntry Entry(double start, double end, string text, int line) =>
        start >= 0 && end > start
            ? new TranscriptEntry(_audio, text, file.Path, line) { Excerpt = new Excerpt(start, end) }
            : Odd(line, "it does not end after it starts");

    /// <summary>The rest of the recording stays in use, so the entry names none.</summary>
    public TranscriptEntry Odd(int line, string fault) =>
        TranscriptEntry.Odd($"{file.Name}, line {line}", file.Path, line, fault);

    /// <summary>
    /// <c>talk.srt</c> and <c>talk.en.srt</c> belong to <c>talk</c>, and any name to an only recording.
    /// </summary>
    private static string RecordingOf(CandidateFile file)
    {
        string name = file.RecordingName;
        string shorter = Path.ChangeExtension(name, null);
        if (file.Audio.Names.Count == 1)
        {
            return file.Audio.Names.First();
        }

        // The files may have a folder of their own.
        string fitting = file.Audio.Fits(name) || !file.Audio.Fits(shorter) ? name : shorter;
        return file.Audio.Has(fitting) ? fitting : AudioFiles.FileName(fitting);
    }
}
