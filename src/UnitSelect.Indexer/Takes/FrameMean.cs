using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Takes;

/// <summary>
/// The mean of a measurement between two times in seconds. Each frame counts by the share of it that lies inside.
/// </summary>
internal static class FrameMean
{
    // In frames. An instant gives the value of the frame that it lies in.
    private const float ShortestSpan = 0.01f;

    /// <summary>Frame i's value is at i × <paramref name="stride"/>. Frames beyond the end repeat the last.</summary>
    public static float Of(ReadOnlySpan<float> frames, int stride, double start, double end)
    {
        // Frames are centred on their times, so after half a frame is added, frame i reaches from i to i + 1.
        float from = (float)(start * MelCepstrum.FramesPerSecond) + 0.5f;
        float to = Math.Max(from + ShortestSpan, (float)(end * MelCepstrum.FramesPerSecond) + 0.5f);
        int last = (frames.Length - 1) / stride;
        float sum = 0;
        for (int frame = (int)from; frame < to; frame++)
        {
            float share = Math.Min(to, frame + 1) - Math.Max(from, frame);
            sum += frames[Math.Min(frame, last) * stride] * share;
        }

        return sum / (to - from);
    }
}
