using System.Numerics;
using System.Runtime.CompilerServices;

namespace UnitSelect.Dsp;

/// <summary>Conversion between 16-bit samples and floats, for which full scale is ±1.</summary>
internal static class Pcm16
{
    public const float FullScale = 32768;

    public static void ToFloat(ReadOnlySpan<short> samples, Span<float> output)
    {
        int width = Vector<short>.Count;
        if (samples.Length < width)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                output[i] = samples[i] / FullScale;
            }

            return;
        }

        for (int next = 0; next < samples.Length; next += width)
        {
            // The last vector overlaps the one before it, which leaves no remainder.
            int i = Math.Min(next, samples.Length - width);
            Vector.Widen(new Vector<short>(samples[i..]), out Vector<int> low, out Vector<int> high);
            (Vector.ConvertToSingle(low) * (1 / FullScale)).CopyTo(output[i..]);
            (Vector.ConvertToSingle(high) * (1 / FullScale)).CopyTo(output[(i + Vector<int>.Count)..]);
        }
    }

    public static float[] ToFloat(ReadOnlySpan<short> samples)
    {
        float[] output = GC.AllocateUninitializedArray<float>(samples.Length);
        ToFloat(samples, output);
        return output;
    }

    /// <summary>Rounds, and clips what is too loud.</summary>
    public static void FromFloat(ReadOnlySpan<float> samples, Span<short> output)
    {
        int width = Vector<short>.Count;
        if (samples.Length < width)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                output[i] = (short)Quantise(new Vector<float>(samples[i]))[0];
            }

            return;
        }

        for (int next = 0; next < samples.Length; next += width)
        {
            int i = Math.Min(next, samples.Length - width);
            Vector<int> low = Quantise(new Vector<float>(samples[i..]));
            Vector<int> high = Quantise(new Vector<float>(samples[(i + Vector<int>.Count)..]));
            Vector.Narrow(low, high).CopyTo(output[i..]);
        }
    }

    /// <summary>The nearest 16-bit values to samples that are already at that scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> RoundAndClip(Vector<float> samples)
    {
        var lowest = new Vector<float>(short.MinValue);
        var highest = new Vector<float>(short.MaxValue);
        return Vector.ConvertToInt32Native(Vector.Round(Vector.ClampNative(samples, lowest, highest)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Quantise(Vector<float> samples) => RoundAndClip(samples * FullScale);
}
