using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Takes;

/// <summary>
/// The mean of a measurement between two times in seconds. Each frame counts by the share of it that lies inside.
/// </summary>
internal static class FrameMean
{
    /// <summary>Frame i's value is at i × <paramref name="stride"/>.</summary>
    public static float Of(ReadOnlySpan<float> frames, int stride, double start, double end)
    {
        float from = (float)(start * MelCepstrum.FramesPerSecond) + 0.5f,
            to = Math.Max(from + 0.01f, (float)(end * MelCepstrum.FramesPerSecond) + 0.5f);
        float sum = 0;
        for (int frame = (int)from, last = (frames.Length - 1) / stride; frame < to; frame++)
        {
            sum += frames[Math.Min(frame, last) * stride] * (Math.Min(to, frame + 1) - Math.Max(from, frame));
        }

        return sum / (to - from);
    }
}
