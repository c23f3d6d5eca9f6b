using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Prediction;

/// <summary>The product of a sparse vector and a matrix: sum[j] = Σ scales[k] × matrix[rows[k], j].</summary>
internal static class RowSum
{
    /// <summary>Row lengths are multiples of this, so that any vector width divides them.</summary>
    public const int Granule = 16;

    public static void Compute(
        ReadOnlySpan<float> matrix,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<float> scales,
        Span<float> sum
    )
    {
        int width = sum.Length,
            lanes = Vector<float>.Count;
        ArgumentOutOfRangeException.ThrowIfNotEqual(width % Granule, 0);
        uint height = (uint)(matrix.Length / width);
        foreach (int row in rows)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, height);
        }

        ref float weights = ref MemoryMarshal.GetReference(matrix);
        Span<Vector<float>> output = MemoryMarshal.Cast<float, Vector<float>>(sum);
        scales = scales[..rows.Length];
        int v = 0;
        for (; v + 8 <= output.Length; v += 8)
        {
            Vector<float> a = default,
                b = default,
                c = default,
                d = default,
                e = default,
                f = default,
                g = default,
                h = default;
            for (int k = 0; k < rows.Length; k++)
            {
                var scale = new Vector<float>(scales[k]);
                nuint at = (nuint)((rows[k] * width) + (v * lanes)),
                    step = (nuint)lanes;
                a = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref weights, at), a);
                b = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref weights, at + step), b);
                c = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref weights, at + (2 * step)), c);
                d = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref weights, at + (3 * step)), d);
                e = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref weights, at + (4 * step)), e);
                f = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref weights, at + (5 * step)), f);
                g = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref weights, at + (6 * step)), g);
                h = Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref weights, at + (7 * step)), h);
            }

            (output[v], output[v + 1], output[v + 2], output[v + 3]) = (a, b, c, d);
            (output[v + 4], output[v + 5], output[v + 6], output[v + 7]) = (e, f, g, h);
        }

        for (; v < output.Length; v++)
        {
            Vector<float> total = default;
            for (int k = 0; k < rows.Length; k++)
            {
                total = Vector.MultiplyAddEstimate(
                    new Vector<float>(scales[k]),
                    Vector.LoadUnsafe(ref weights, (nuint)((rows[k] * width) + (v * lanes))),
                    total
                );
            }

            output[v] = total;
        }
    }

    /// <summary>
    /// A rectifier that leaves a sparse vector: lists the positive activations, then a 1 for the bias row that follows
    /// theirs. Returns the length of the lists, which need room for one more than the activations.
    /// </summary>
    public static int Rectify(ReadOnlySpan<float> activations, Span<int> rows, Span<float> scales)
    {
        int count = 0;
        for (int start = 0; start < activations.Length; start += Lanes.MaskWidth)
        {
            ReadOnlySpan<float> chunk = activations.Slice(start, Math.Min(Lanes.MaskWidth, activations.Length - start));
            for (
                ulong positive = Lanes.Above(MemoryMarshal.Cast<float, int>(chunk), 0);
                positive != 0;
                positive &= positive - 1
            )
            {
                int index = BitOperations.TrailingZeroCount(positive);
                rows[count] = start + index;
                scales[count++] = chunk[index];
            }
        }

        rows[count] = activations.Length;
        scales[count] = 1;
        return count + 1;
    }
}
