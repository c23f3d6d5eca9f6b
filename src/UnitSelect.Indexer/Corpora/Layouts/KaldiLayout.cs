using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Indexer.LabelFiles;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// A Kaldi data folder: <c>text</c>, and beside it any of <c>wav.scp</c>, <c>segments</c> and <c>utt2spk</c>.
/// Each line is a key, white space and a value. A command in <c>wav.scp</c> is never run.
/// </summary>
internal sealed class KaldiLayout : ILayout
{
    // In 'segments', this end stands for the end of the recording.
    private const double ToTheEnd = -1;

    public bool IsFallback => true;

    public bool Recognises(CandidateFile file) => file.Name == "text" && file.Sibling("wav.scp") is not null;

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) => files.Select(ReadFolder);

    private static Transcript ReadFolder(CandidateFile text)
    {
        var tables = new Tables(Table(text, "wav.scp"), Table(text, "segments"), Table(text, "utt2spk"));
        return new Transcript("Kaldi", [.. NumberedLine.Split(text.Text).Select(line => Entry(line, text, tables))]);
    }

    private static ILookup<string, string> Table(CandidateFile text, string name) =>
        NumberedLine
            .Split(text.Sibling(name) is { } path ? TextFile.Read(path) : "")
            .Select(line => line.FirstAndRest())
            .Distinct()
            .ToLookup(pair => pair.First, pair => pair.Remainder);

    private static TranscriptEntry Entry(NumberedLine line, CandidateFile text, Tables tables)
    {
        (string utterance, string words) = line.FirstAndRest();
        TranscriptEntry Odd(string fault) => TranscriptEntry.Odd(utterance, text.Path, line.Number, fault);

        Segment? segment =
            tables.Segments.Count > 0
                ? ParseSegment([.. tables.Segments[utterance]])
                : new Segment(utterance, Excerpt: null);
        if (segment is null)
        {
            return Odd($"'segments' needs one line for '{utterance}', with a recording, a start and a later end");
        }

        string recording = segment.Recording;
        if (tables.Sources[recording].ToArray() is not [string source])
        {
            return Odd($"wav.scp needs one line for '{recording}'");
        }

        if (KaldiSource.AudioPath(source) is not { } path)
        {
            return Odd($"wav.scp gives a command for '{recording}', which is never run; save its output as a file");
        }

        // Where speakers are unknown, Kaldi's manual has each utterance or recording stand for one.
        string? speaker = tables.Speakers[utterance].FirstOrDefault(name => name != utterance && name != recording);
        string spoken = LibriSpeechLayout.Unshouted(BracketedNotes.RemoveIfClosed(words, openers: "[<{"));
        return new TranscriptEntry(text.Audio.Locate(path, text.Path), spoken, text.Path, line.Number)
        {
            Excerpt = segment.Excerpt,
            Speaker = speaker,
        };
    }

    /// <summary>Null unless there is exactly one line, and it is well formed.</summary>
    private static Segment? ParseSegment(string[] lines)
    {
        if (
            lines is not [string line]
            || new NumberedLine(0, line).Fields() is not [string recording, string from, string to, ..]
            || !LabelFileBuilder.TryParseTime(from, out double start)
            || !LabelFileBuilder.TryParseTime(to, out double end)
        )
        {
            return null;
        }

        var excerpt = new Excerpt(start, end == ToTheEnd ? double.PositiveInfinity : end);
        return excerpt.IsPossible ? new Segment(recording, excerpt) : null;
    }

    /// <summary>Where an utterance lies. The excerpt is null if it is the whole recording.</summary>
    private sealed record Segment(string Recording, Excerpt? Excerpt);

    private sealed record Tables(
        ILookup<string, string> Sources,
        ILookup<string, string> Segments,
        ILookup<string, string> Speakers
    );
}
