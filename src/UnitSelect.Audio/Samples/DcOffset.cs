using System.Numerics.Tensors;
using UnitSelect.Dsp;

namespace UnitSelect.Audio.Samples;

/// <summary>
/// The constant that a sound card adds to a recording: the median of the means of its quieter 50 ms blocks, which
/// speech, thumps and digital silence do not disturb. It is rounded to 16 bits, so a file gives the same samples with
/// and without an offset.
/// </summary>
internal static class DcOffset
{
    private const int BlocksPerSecond = 20;

    // In less, an offset cannot be told from the sound.
    private const int FewestBlocks = 3;

    public static void Remove(Span<float> samples, int sampleRate)
    {
        // With an odd size and an odd count there are no ties, so an inverted file gets the exact opposite.
        int size = (sampleRate / BlocksPerSecond) | 1;
        List<(double Sum, double Scatter)> blocks = [];
        for (int start = 0; start + size <= samples.Length; start += size)
        {
            (double sum, double squares) = (0, 0);
            foreach (double sample in samples.Slice(start, size))
            {
                (sum, squares) = (sum + sample, squares + (sample * sample));
            }

            blocks.Add((sum, (size * squares) - (sum * sum)));
        }

        if (blocks.Count < FewestBlocks)
        {
            return;
        }

        blocks =
            2 * blocks.Count(block => block.Scatter > 0) > blocks.Count
                ? blocks.FindAll(block => block.Scatter > 0)
                : blocks;
        double[] sums =
        [
            .. blocks.OrderBy(block => block.Scatter).Take((blocks.Count / 4) | 1).Select(block => block.Sum).Order(),
        ];
        double steps = Math.Round(sums[sums.Length / 2] * Pcm16.FullScale / size);
        TensorPrimitives.Subtract(samples, (float)steps / Pcm16.FullScale, samples);
        TensorPrimitives.Clamp(samples, -1f, 1f, samples);
        ZeroFlatRuns(samples, size);
    }

    // Silence that an editor inserted never had the offset, and must not be left with its opposite.
    private static void ZeroFlatRuns(Span<float> samples, int shortest)
    {
        for (int start = 0, end = 1; end <= samples.Length; end++)
        {
            if (end == samples.Length || samples[end] != samples[start])
            {
                if (end - start >= shortest)
                {
                    samples[start..end].Clear();
                }

                start = end;
            }
        }
    }
}
