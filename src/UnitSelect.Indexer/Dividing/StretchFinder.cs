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
        float quiet = audio.Levels.QuietBelow;
        List<Stretch> stretches = [];
        int start = -1,
            lastLoud = 0;
        for (int frame = 0; frame <= audio.FrameCount; frame++)
        {
            if (start >= 0 && (frame == audio.FrameCount || frame - lastLoud > ShortestPause))
            {
                AddInParts(
                    stretches,
                    audio,
                    Math.Max(0, start - Margin),
                    Math.Min(audio.FrameCount, lastLoud + Margin)
                );
                start = -1;
            }

            if (frame < audio.FrameCount && audio.Cepstrum(frame, 0) >= quiet)
            {
                (start, lastLoud) = (start < 0 ? frame : start, frame);
            }
        }

        return stretches;
    }

    // Speech over noise or music may never fall quiet. It is cut where it is quietest for longest.
    private static void AddInParts(List<Stretch> stretches, LoadedRecording audio, int start, int end)
    {
        while (end - start > LongestStretch)
        {
            int cut = Enumerable
                .Range(start + (LongestStretch / 4), LongestStretch / 2)
                .MinBy(frame =>
                    audio.MeanCepstrum(
                        LoadedRecording.SecondsAt(frame - Margin),
                        LoadedRecording.SecondsAt(frame + Margin),
                        0
                    )
                );
            stretches.Add(new Stretch(start, cut));
            start = cut;
        }

        stretches.Add(new Stretch(start, end));
    }
}
