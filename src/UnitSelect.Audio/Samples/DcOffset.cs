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

    // In fewer blocks, an offset cannot be told from the sound.
    private const int FewestBlocks = 3;

    public static void Remove(Span<float> samples, int sampleRate)
    {
        // With an odd size and an odd count there are no ties, so an inverted file gets the exact opposite.
        int size = (sampleRate / BlocksPerSecond) | 1;
        List<Block> blocks = MeasureBlocks(samples, size);
        if (blocks.Count < FewestBlocks)
        {
            return;
        }

        double offset = Math.Round(MedianOfQuietSums(blocks) * Pcm16.FullScale / size);
        TensorPrimitives.Subtract(samples, (float)offset / Pcm16.FullScale, samples);
        TensorPrimitives.Clamp(samples, -1f, 1f, samples);
        ZeroFlatRuns(samples, size);
    }

    private static List<Block> MeasureBlocks(ReadOnlySpan<float> samples, int size)
    {
        List<Block> blocks = [];
        for (int start = 0; start + size <= samples.Length; start += size)
        {
            double sum = 0;
            double squares = 0;
            foreach (double sample in samples.Slice(start, size))
            {
                sum += sample;
                squares += sample * sample;
            }

            blocks.Add(new Block(sum, Scatter: (size * squares) - (sum * sum)));
        }

        return blocks;
    }

    // Takes the quietest quarter of the blocks. Flat ones are left out, unless they make up half of the recording.
    private static double MedianOfQuietSums(List<Block> blocks)
    {
        List<Block> varying = blocks.FindAll(block => block.Scatter > 0);
        List<Block> candidates = 2 * varying.Count > blocks.Count ? varying : blocks;
        int count = (candidates.Count / 4) | 1;
        IEnumerable<Block> quietest = candidates.OrderBy(block => block.Scatter).Take(count);
        return quietest.Select(block => block.Sum).Order().ElementAt(count / 2);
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

    /// <param name="Scatter">The variance, times the square of the size.</param>
    private readonly record struct Block(double Sum, double Scatter);
}
