using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UnitSelect.Dsp;

/// <summary>
/// y[i] = Σ kernel[j] · signal[i + j], which is also an FIR filter with its taps reversed. Every output is summed
/// in the order of j, so the result does not depend on the processor's vector width.
/// </summary>
internal static class CrossCorrelation
{
    // This many independent sums keep the processor busy.
    private const int VectorsPerGroup = 4;

    /// <summary>Fills <paramref name="result"/>. The signal needs result.Length + kernel.Length - 1 samples.</summary>
    public static void Compute(ReadOnlySpan<float> signal, ReadOnlySpan<float> kernel, Span<float> result)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(signal.Length, result.Length + kernel.Length - 1);
        int width = Vector<float>.Count;
        int group = VectorsPerGroup * width;
        if (result.Length < group)
        {
            ComputeScalar(signal, kernel, result);
            return;
        }

        for (int next = 0; next < result.Length; next += group)
        {
            // The last group overlaps the one before it, which leaves no remainder.
            int i = Math.Min(next, result.Length - group);
            ref float x = ref Unsafe.Add(ref MemoryMarshal.GetReference(signal), i);
            Vector<float> a = default;
            Vector<float> b = default;
            Vector<float> c = default;
            Vector<float> d = default;
            foreach (float value in kernel)
            {
                var tap = new Vector<float>(value);
                a += tap * Vector.LoadUnsafe(ref x);
                b += tap * Vector.LoadUnsafe(ref x, (nuint)width);
                c += tap * Vector.LoadUnsafe(ref x, (nuint)(2 * width));
                d += tap * Vector.LoadUnsafe(ref x, (nuint)(3 * width));
                x = ref Unsafe.Add(ref x, 1);
            }

            a.CopyTo(result[i..]);
            b.CopyTo(result[(i + width)..]);
            c.CopyTo(result[(i + 2 * width)..]);
            d.CopyTo(result[(i + 3 * width)..]);
        }
    }

    private static void ComputeScalar(ReadOnlySpan<float> signal, ReadOnlySpan<float> kernel, Span<float> result)
    {
        for (int i = 0; i < result.Length; i++)
        {
            float sum = 0;
            for (int j = 0; j < kernel.Length; j++)
            {
                sum += kernel[j] * signal[i + j];
            }

            result[i] = sum;
        }
    }
}
