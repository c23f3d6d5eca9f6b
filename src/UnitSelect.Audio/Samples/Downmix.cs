using System.Numerics.Tensors;

namespace UnitSelect.Audio.Samples;

/// <summary>Decodes a source to one channel, a block at a time.</summary>
internal static class Downmix
{
    // A header is believed up to here; beyond, the buffer grows only as audio arrives.
    private const int FirstCapacity = 1 << 18;

    /// <summary>Averages the channels. If that proves to be the wrong mix, the source is decoded once more.</summary>
    public static float[] Read(AudioSource source)
    {
        float[] even = [.. Enumerable.Repeat(1f / source.Channels, source.Channels)];
        ChannelBalance? balance = source.Channels > 1 ? new ChannelBalance(source.Channels) : null;
        long capacity = Math.Clamp(source.Frames ?? FirstCapacity, 0, FirstCapacity);
        float[] samples = Mix(source, even, balance, new float[capacity]);
        if (samples.Length == 0)
        {
            throw new InvalidDataException("holds no audio, only a header");
        }

        float[] best = balance?.Weights() ?? even;
        return best.SequenceEqual(even) ? samples : Mix(source, best, balance: null, samples);
    }

    // Returns the samples in the array that was given, or in another if that has the wrong length.
    private static float[] Mix(AudioSource source, float[] weights, ChannelBalance? balance, float[] samples)
    {
        int count = 0;
        foreach (Memory<float> block in source.Blocks.Where(block => !block.IsEmpty))
        {
            long end = (long)count + (block.Length / weights.Length);
            AudioLimits.CheckLength(end, source.SampleRate);
            if (end > samples.Length)
            {
                Array.Resize(ref samples, NextCapacity(source, end));
            }

            LimitToFullScale(block.Span);
            balance?.Add(block.Span);
            Weigh(block.Span, weights, samples.AsSpan(count..(int)end));
            count = (int)end;
        }

        Array.Resize(ref samples, count);
        return samples;
    }

    // Growing in quarters of the claimed length ends on it exactly, with little to copy.
    private static int NextCapacity(AudioSource source, long needed)
    {
        if (source.Frames is not { } capacity || capacity < needed)
        {
            return (int)Math.Min(2 * needed, AudioLimits.MaxFrames(source.SampleRate));
        }

        while (capacity / 4 >= needed)
        {
            capacity /= 4;
        }

        return (int)capacity;
    }

    private static void LimitToFullScale(Span<float> samples)
    {
        if (!TensorPrimitives.IsFiniteAll<float>(samples))
        {
            throw new InvalidDataException("holds samples that are not finite numbers");
        }

        TensorPrimitives.Clamp(samples, -1f, 1f, samples);
    }

    private static void Weigh(ReadOnlySpan<float> interleaved, float[] weights, Span<float> mono)
    {
        for (int frame = 0, at = 0; frame < mono.Length; frame++)
        {
            float sum = 0;
            foreach (float weight in weights)
            {
                sum += weight * interleaved[at];
                at++;
            }

            mono[frame] = sum;
        }
    }
}
