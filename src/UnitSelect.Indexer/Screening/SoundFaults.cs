using System.Globalization;
using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;

namespace UnitSelect.Indexer.Screening;

/// <summary>
/// What can be wrong with a take whatever its text: silence, a tone, steady noise, clipping, a cut-off end.
/// </summary>
internal static class SoundFaults
{
    private const short LargestSilentSample = 2;

    // In dB: the least that speech rises above its background, and the least that its spectrum varies.
    private const float LeastRange = 8;
    private const float LeastVariety = 1;

    // Variety is measured on this many cepstral coefficients, in at most about this many frames.
    private const int VarietyOrder = 8;
    private const int VarietyFrames = 200;
    private const double VarietyQuantile = 0.8;

    private const double ShortestSeconds = 0.1;

    // In dB below the loud frames. Speech that was trimmed tightly has still faded by more.
    private const float LeastFade = 8;

    // This is counted back from the end. The windows of later frames reach past the recording.
    private const int LastWholeFrame = 4;

    // This is a share of all samples. Less is a peak or two, which a listener does not hear.
    private const double MostClippedShare = 0.002;

    // These are shares of the peak. In clipped audio, most of the samples that are near the peak are at it.
    private const float AtPeak = 0.97f;
    private const float NearPeak = 0.82f;

    /// <param name="audio">The take.</param>
    /// <param name="signal">
    /// Its samples before any resampling, which blurs clipping. Empty to leave clipping unchecked.
    /// </param>
    public static LeftOut? Find(LoadedRecording audio, ReadOnlySpan<float> signal)
    {
        if (!audio.Samples.AsSpan().ContainsAnyExceptInRange<short>(-LargestSilentSample, LargestSilentSample))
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

        if (!audio.IsLong && levels.Loud - audio.Level(audio.FrameCount - LastWholeFrame) < LeastFade)
        {
            return audio.LeaveOut("it ends in the middle of a word");
        }

        double clipped = ClippedShare(signal);
        if (clipped > MostClippedShare)
        {
            string detail = string.Create(CultureInfo.InvariantCulture, $"{100 * clipped:0.0}% of its samples");
            return audio.LeaveOut("it is clipped", detail);
        }

        return null;
    }

    // How far the spectra of a fifth of the loud frames lie from the usual one. Quantiles ignore the clicks at the ends
    // of a tone.
    private static float Variety(LoadedRecording audio)
    {
        int stride = 1 + (audio.FrameCount / VarietyFrames);
        IEnumerable<int> frames = Enumerable
            .Range(0, audio.FrameCount)
            .Where(frame => frame % stride == 0 && !audio.IsQuiet(frame));
        float[][] spectra = [.. frames.Select(frame => audio.CepstraOf(frame, frame + 1)[1..(1 + VarietyOrder)])];
        if (spectra.Length == 0)
        {
            return 0;
        }

        int medianOrder = 1 + (spectra.Length / 2);
        float MedianOf(int coefficient) =>
            Statistics.OrderStatistic(spectra.Select(spectrum => spectrum[coefficient]), medianOrder);
        float[] usual = [.. Enumerable.Range(0, VarietyOrder).Select(MedianOf)];

        IEnumerable<float> distances = spectra.Select(spectrum => TensorPrimitives.Distance(usual, spectrum));
        return Statistics.OrderStatistic(distances, 1 + (int)(VarietyQuantile * spectra.Length));
    }

    // Speech has ever fewer samples towards its peak. Clipping piles them up there, at any level and on either side.
    private static double ClippedShare(ReadOnlySpan<float> signal)
    {
        if (signal.IsEmpty)
        {
            return 0;
        }

        int piled = PiledAt(TensorPrimitives.Max(signal), signal) + PiledAt(TensorPrimitives.Min(signal), signal);
        return (double)piled / signal.Length;
    }

    /// <summary>How many samples are at the peak, or 0 if they do not pile up there.</summary>
    private static int PiledAt(float peak, ReadOnlySpan<float> signal)
    {
        float scale = 1 / peak;
        int atPeak = 0;
        int nearPeak = 0;
        foreach (float sample in signal)
        {
            atPeak += sample * scale >= AtPeak ? 1 : 0;
            nearPeak += sample * scale >= NearPeak ? 1 : 0;
        }

        return 2 * atPeak > nearPeak ? atPeak : 0;
    }
}
