using UnitSelect.Dsp;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Dividing;

/// <summary>Cuts a recording at its pauses, by level alone.</summary>
internal static class StretchFinder
{
    /// <summary>In frames: longer than the closure of a plosive.</summary>
    public const int ShortestPause = MelCepstrum.FramesPerSecond / 5;

    public const int LongestStretch = 20 * MelCepstrum.FramesPerSecond;

    // In frames. A quiet consonant at the edge of a stretch must stay inside it.
    private const int Margin = ShortestPause / 2;

    public static List<Stretch> Find(LoadedRecording audio)
    {
        List<Stretch> stretches = [];
        foreach (Stretch sound in Sounds(audio))
        {
            AddInParts(
                stretches,
                audio,
                Math.Max(0, sound.Start - Margin),
                Math.Min(audio.FrameCount, sound.End + Margin)
            );
        }

        return stretches;
    }

    /// <summary>Each runs from the first loud frame after a pause to the last one before the next.</summary>
    private static IEnumerable<Stretch> Sounds(LoadedRecording audio)
    {
        Stretch? open = null;
        foreach (int frame in Enumerable.Range(0, audio.FrameCount).Where(frame => !audio.IsQuiet(frame)))
        {
            if (open is { } sound && frame - sound.End > ShortestPause)
            {
                yield return sound;
                open = null;
            }

            open = new Stretch(open?.Start ?? frame, frame);
        }

        if (open is { } last)
        {
            yield return last;
        }
    }

    // Speech over noise or music may never fall quiet. It is cut where it is quietest for longest.
    private static void AddInParts(List<Stretch> stretches, LoadedRecording audio, int start, int end)
    {
        float LevelAround(int frame) =>
            audio.MeanLevel(LoadedRecording.SecondsAt(frame - Margin), LoadedRecording.SecondsAt(frame + Margin));

        while (end - start > LongestStretch)
        {
            int cut = Enumerable.Range(start + (LongestStretch / 4), LongestStretch / 2).MinBy(LevelAround);
            stretches.Add(new Stretch(start, cut));
            start = cut;
        }

        stretches.Add(new Stretch(start, end));
    }
}
