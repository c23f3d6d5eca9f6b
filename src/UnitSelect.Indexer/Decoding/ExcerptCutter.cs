using UnitSelect.Dsp;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Decoding;

/// <summary>
/// Cuts a recording at the times that its transcript gives. Subtitles are timed for the eye, and often part in the
/// middle of a sentence, so each cut moves into a pause, and neighbours without a pause between them stay together.
/// </summary>
internal sealed class ExcerptCutter
{
    private const int FramesPerSecond = MelCepstrum.FramesPerSecond;

    // All in frames. A shorter silence is the closure of a plosive.
    private const int ShortestPause = 12 * FramesPerSecond / 100;
    private const int KeptSilence = FramesPerSecond / 5;

    // How far a cut may move when it parts two texts, and when it has text on one side only.
    private const int InnerReach = FramesPerSecond / 10;
    private const int OuterReach = FramesPerSecond / 2;

    private readonly LoadedRecording _whole;
    private readonly List<Frames> _pauses = [];

    private ExcerptCutter(LoadedRecording whole)
    {
        _whole = whole;
        int quietSince = -ShortestPause;
        for (int frame = 0; frame < whole.FrameCount; frame++)
        {
            if (whole.Cepstrum(frame, 0) >= whole.Levels.QuietBelow)
            {
                AddPause(quietSince, frame);
                quietSince = frame + 1;
            }
        }

        AddPause(quietSince, whole.FrameCount + ShortestPause);
    }

    /// <summary>The pieces in order of time, and the excerpts that lie outside the audio.</summary>
    public static IEnumerable<(LoadedRecording? Item, LeftOut? Fault)> Cut(
        LoadedRecording whole,
        IEnumerable<Recording> excerpts
    )
    {
        ILookup<bool, Recording> isInside = excerpts.ToLookup(excerpt => excerpt.Excerpt!.Start < whole.Seconds);
        foreach (LoadedRecording piece in new ExcerptCutter(whole).Pieces(isInside[true]))
        {
            yield return (piece, null);
        }

        foreach (Recording late in isInside[false])
        {
            yield return (null, new LeftOut(late.Id, "it starts after the end of its audio"));
        }
    }

    private void AddPause(int start, int end)
    {
        if (end - start >= ShortestPause)
        {
            _pauses.Add(new Frames(Math.Max(0, start), Math.Min(end, _whole.FrameCount)));
        }
    }

    private IEnumerable<LoadedRecording> Pieces(IEnumerable<Recording> excerpts)
    {
        (Frames Frames, string Text)[] cues =
        [
            .. excerpts
                .Select(excerpt => (Frames: FramesOf(excerpt.Excerpt!), excerpt.Text))
                .OrderBy(cue => cue.Frames.Start),
        ];
        List<string> texts = [];
        int? start = null;
        foreach ((int i, (Frames frames, string text)) in cues.Index())
        {
            start ??= StartNear(frames);
            texts.Add(text);
            bool hasNeighbour = i + 1 < cues.Length && cues[i + 1].Frames.Start - frames.End < OuterReach;
            Frames? between = hasNeighbour ? PauseBetween(frames, cues[i + 1].Frames, start.Value) : null;
            if (hasNeighbour && between is null)
            {
                continue;
            }

            int end = between is { } pause ? Math.Min(pause.Middle, pause.Start + KeptSilence) : EndNear(frames);
            yield return _whole.Part(start.Value, Math.Max(end, start.Value + 1), string.Join(' ', texts));
            start = between is { } gap ? Math.Max(gap.Middle, gap.End - KeptSilence) : null;
            texts.Clear();
        }
    }

    private Frames FramesOf(Excerpt excerpt) =>
        new((int)(excerpt.Start * FramesPerSecond), (int)Math.Min(excerpt.End * FramesPerSecond, _whole.FrameCount));

    // The longest of those at the meeting point that leave both sides some speech.
    private Frames? PauseBetween(Frames first, Frames second, int pieceStart)
    {
        int from = Math.Min(first.End, second.Start) - InnerReach,
            to = Math.Max(first.End, second.Start) + InnerReach;
        return _pauses
            .Where(pause => pause.End >= from && pause.Start <= to)
            .Where(pause => pause.Start > pieceStart && pause.End < second.End)
            .Select(pause => (Frames?)pause)
            .MaxBy(pause => pause!.Value.End - pause.Value.Start);
    }

    private int StartNear(Frames cue) =>
        Nearest(cue.Start, pause => pause.End < cue.End) is { } pause
            ? Math.Max(pause.Start, pause.End - KeptSilence)
            : cue.Start;

    private int EndNear(Frames cue) =>
        Nearest(cue.End, pause => pause.Start > cue.Start) is { } pause
            ? Math.Min(pause.End, pause.Start + KeptSilence)
            : cue.End;

    private Frames? Nearest(int frame, Func<Frames, bool> leavesSpeech) =>
        _pauses
            .Where(pause => pause.DistanceTo(frame) <= OuterReach && leavesSpeech(pause))
            .Select(pause => (Frames?)pause)
            .MinBy(pause => pause!.Value.DistanceTo(frame));

    private readonly record struct Frames(int Start, int End)
    {
        public int Middle => (Start + End) / 2;

        public int DistanceTo(int frame) => Math.Abs(frame - Math.Clamp(frame, Start, End));
    }
}
