using System.Globalization;
using System.Numerics.Tensors;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Screening;

/// <summary>
/// What can be wrong with a take whatever its text: silence, a tone, steady noise, clipping, a cut-off end.
/// </summary>
internal static class SoundFaults
{
    // In dB: the least that speech rises above its background, and the least that its spectrum varies.
    private const float LeastRange = 8;
    private const float LeastVariety = 1;
    private const int VarietyOrder = 8;

    private const double ShortestSeconds = 0.1;

    // In dB below the loud frames. Speech that was trimmed tightly has still faded by more.
    private const float LeastFade = 8;

    // Counted back from the end: the windows of later frames reach past it.
    private const int LastWholeFrame = 4;

    // Of all samples. Less is a peak or two, which a listener does not hear.
    private const double MostClippedShare = 0.002;

    /// <param name="audio">The take.</param>
    /// <param name="signal">
    /// Its samples before any resampling, which blurs clipping. Empty to leave clipping unchecked.
    /// </param>
    public static LeftOut? Find(LoadedRecording audio, ReadOnlySpan<float> signal)
    {
        if (!audio.Samples.AsSpan().ContainsAnyExceptInRange((short)-2, (short)2))
        {
            return audio.LeaveOut("it is silent");
        }

        if (audio.Seconds < ShortestSeconds)
        {
            return audio.LeaveOut("it is too short to hold a word");
        }

        LevelRange levels = audio.Levels;
        if (levels.Loud - levels.Background < LeastRange || Variety(audio) < LeastVariety)
        {
            return audio.LeaveOut("it holds only a tone or steady noise");
        }

        if (!audio.IsLong && levels.Loud - audio.Cepstrum(audio.FrameCount - LastWholeFrame, 0) < LeastFade)
        {
            return audio.LeaveOut("it ends in the middle of a word");
        }

        double clipped = ClippedShare(signal);
        return clipped > MostClippedShare
            ? audio.LeaveOut(
                "it is clipped",
                string.Create(CultureInfo.InvariantCulture, $"{100 * clipped:0.0}% of its samples")
            )
            : null;
    }

    // How far the spectra of a fifth of the loud frames lie from the usual one. Quantiles ignore the clicks at the ends
    // of a tone.
    private static float Variety(LoadedRecording audio)
    {
        static float Quantile(double share, IEnumerable<float> values) =>
            values.Order().ToArray() is { Length: > 0 } sorted ? sorted[(int)(share * sorted.Length)] : 0;
        int stride = 1 + (audio.FrameCount / 200);
        int[] loud =
        [
            .. Enumerable
                .Range(0, audio.FrameCount)
                .Where(frame => frame % stride == 0 && audio.Cepstrum(frame, 0) >= audio.Levels.QuietBelow),
        ];
        float[] usual =
        [
            .. Enumerable
                .Range(1, VarietyOrder)
                .Select(k => Quantile(0.5, loud.Select(frame => audio.Cepstrum(frame, k)))),
        ];
        return Quantile(
            0.8,
            loud.Select(frame =>
                TensorPrimitives.Distance(usual, audio.CepstraOf(frame, frame + 1).AsSpan(1, VarietyOrder))
            )
        );
    }

    // Speech has ever fewer samples towards its peak. Clipping piles them up there, at any level and on either side.
    private static double ClippedShare(ReadOnlySpan<float> signal)
    {
        if (signal.IsEmpty)
        {
            return 0;
        }

        int piled = 0;
        foreach (float peak in (ReadOnlySpan<float>)[TensorPrimitives.Max(signal), TensorPrimitives.Min(signal)])
        {
            (int top, int below, float scale) = (0, 0, 1 / peak);
            foreach (float sample in signal)
            {
                top += sample * scale >= 0.97f ? 1 : 0;
                below += sample * scale >= 0.82f ? 1 : 0;
            }

            piled += 2 * top > below ? top : 0;
        }

        return (double)piled / signal.Length;
    }
}
