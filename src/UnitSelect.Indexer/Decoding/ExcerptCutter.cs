using UnitSelect.Dsp;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Decoding;

/// <summary>
/// Cuts a recording at the times that its transcript gives. Subtitles are timed for the eye, and often part in the
/// middle of a sentence, so each cut moves into a pause, and neighbours without a pause between them stay together.
/// </summary>
internal sealed class ExcerptCutter
{
    // These are in frames. A shorter silence than ShortestPause is the closure of a plosive.
    private const int ShortestPause = 12 * MelCepstrum.FramesPerSecond / 100;
    private const int KeptSilence = MelCepstrum.FramesPerSecond / 5;

    // How far a cut may move when it parts two texts, and when it has text on one side only.
    private const int InnerReach = MelCepstrum.FramesPerSecond / 10;
    private const int OuterReach = MelCepstrum.FramesPerSecond / 2;

    private readonly LoadedRecording _whole;
    private readonly Frames[] _pauses;
    private readonly int[] _pauseEnds;

    private ExcerptCutter(LoadedRecording whole)
    {
        _whole = whole;
        _pauses = [.. FindPauses(whole)];
        _pauseEnds = Array.ConvertAll(_pauses, pause => pause.End);
    }

    /// <summary>The pieces in order of time, and then the excerpts that lie outside the audio.</summary>
    public static IEnumerable<(LoadedRecording? Item, LeftOut? Fault)> Cut(
        LoadedRecording whole,
        IEnumerable<Recording> excerpts
    )
    {
        ILookup<bool, Recording> isInside = excerpts.ToLookup(excerpt => excerpt.Excerpt!.Start < whole.Seconds);
        Cue[] cues = [.. isInside[true].Select(excerpt => CueOf(excerpt, whole)).OrderBy(cue => cue.Frames.Start)];
        foreach (LoadedRecording piece in new ExcerptCutter(whole).Pieces(cues))
        {
            yield return Outcomes.Kept(piece);
        }

        foreach (Recording late in isInside[false])
        {
            yield return Outcomes.Dropped<LoadedRecording>(
                new LeftOut(late.Id, "it starts after the end of its audio")
            );
        }
    }

    private static Cue CueOf(Recording recording, LoadedRecording whole)
    {
        int start = (int)(recording.Excerpt!.Start * MelCepstrum.FramesPerSecond);
        int end = (int)Math.Min(recording.Excerpt.End * MelCepstrum.FramesPerSecond, whole.FrameCount);
        return new Cue(new Frames(start, end), recording.Text);
    }

    /// <summary>In order of time. Each end of the recording counts as a pause, however short its silence is.</summary>
    private static IEnumerable<Frames> FindPauses(LoadedRecording audio)
    {
        int quietSince = 0;
        for (int frame = 0; frame < audio.FrameCount; frame++)
        {
            if (audio.IsQuiet(frame))
            {
                continue;
            }

            if (quietSince == 0 || frame - quietSince >= ShortestPause)
            {
                yield return new Frames(quietSince, frame);
            }

            quietSince = frame + 1;
        }

        yield return new Frames(quietSince, audio.FrameCount);
    }

    private IEnumerable<LoadedRecording> Pieces(Cue[] cues)
    {
        // A piece that was parted from its neighbour at a pause starts in that pause.
        Frames? pauseBefore = null;
        int first = 0;
        while (first < cues.Length)
        {
            int start = pauseBefore is { } before
                ? Math.Max(before.Middle, before.End - KeptSilence)
                : StartNear(cues[first].Frames);
            Ending ending = FindEnding(cues, first, start);
            string text = string.Join(' ', cues[first..ending.NextCue].Select(cue => cue.Text));
            yield return _whole.Part(start, Math.Max(ending.Frame, start + 1), text);

            first = ending.NextCue;
            pauseBefore = ending.SharedPause;
        }
    }

    /// <summary>Takes in cues from <paramref name="first"/> on, until a gap or a pause follows them.</summary>
    private Ending FindEnding(Cue[] cues, int first, int pieceStart)
    {
        Frames latest = cues[first].Frames;
        int next = first + 1;
        for (; next < cues.Length && cues[next].Frames.Start - latest.End < OuterReach; next++)
        {
            // No cut can part a cue from one that lies inside it.
            Frames neighbour = cues[next].Frames;
            if (neighbour.End <= latest.End)
            {
                continue;
            }

            if (PauseBetween(latest, neighbour, pieceStart) is { } pause)
            {
                return new Ending(Math.Min(pause.Middle, pause.Start + KeptSilence), next, pause);
            }

            latest = neighbour;
        }

        return new Ending(EndNear(latest), next, SharedPause: null);
    }

    /// <summary>The longest of the pauses at the meeting point that leave both sides some speech.</summary>
    private Frames? PauseBetween(Frames first, Frames second, int pieceStart)
    {
        int from = Math.Min(first.End, second.Start) - InnerReach;
        int to = Math.Max(first.End, second.Start) + InnerReach;
        return PausesTouching(from, to)
            .Where(pause => pause.Start > pieceStart && pause.End < second.End)
            .MaxBy(pause => pause.Length);
    }

    private int StartNear(Frames cue) =>
        NearestPause(cue.Start, pause => pause.End < cue.End) is { } pause
            ? Math.Max(pause.Start, pause.End - KeptSilence)
            : cue.Start;

    private int EndNear(Frames cue) =>
        NearestPause(cue.End, pause => pause.Start > cue.Start) is { } pause
            ? Math.Min(pause.End, pause.Start + KeptSilence)
            : cue.End;

    private Frames? NearestPause(int frame, Func<Frames, bool> leavesSpeech) =>
        PausesTouching(frame - OuterReach, frame + OuterReach)
            .Where(leavesSpeech)
            .MinBy(pause => pause.DistanceTo(frame));

    private IEnumerable<Frames> PausesTouching(int from, int to)
    {
        int found = Array.BinarySearch(_pauseEnds, from);
        for (int i = found < 0 ? ~found : found; i < _pauses.Length && _pauses[i].Start <= to; i++)
        {
            yield return _pauses[i];
        }
    }

    private sealed record Frames(int Start, int End)
    {
        public int Length => End - Start;

        public int Middle => (Start + End) / 2;

        public int DistanceTo(int frame) => Math.Abs(frame - Math.Clamp(frame, Start, End));
    }

    private sealed record Cue(Frames Frames, string Text);

    /// <summary>Where a piece ends, the first cue after it, and any pause that it shares with that cue.</summary>
    private sealed record Ending(int Frame, int NextCue, Frames? SharedPause);
}
