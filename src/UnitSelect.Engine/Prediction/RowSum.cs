using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Prediction;

/// <summary>The product of a sparse vector and a matrix: sum[j] = Σ scales[k] × matrix[rows[k], j].</summary>
internal static class RowSum
{
    /// <summary>Row lengths are multiples of this, so that any vector width divides them.</summary>
    public const int Granule = 16;

    // This many sums stay in registers at once, so that no addition waits for the one before.
    private const int StripVectors = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute(
        ReadOnlySpan<float> matrix,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<float> scales,
        Span<float> sum
    )
    {
        int width = sum.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(width % Granule, 0);
        uint height = (uint)(matrix.Length / width);
        foreach (int row in rows)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, height);
        }

        Span<Vector<float>> output = MemoryMarshal.Cast<float, Vector<float>>(sum);
        ref Vector<float> weights = ref Unsafe.As<float, Vector<float>>(ref MemoryMarshal.GetReference(matrix));
        int column = 0;
        for (; column + StripVectors <= output.Length; column += StripVectors)
        {
            SumStrip(ref Unsafe.Add(ref weights, column), output.Length, rows, scales, output[column..]);
        }

        for (; column < output.Length; column++)
        {
            output[column] = SumColumn(ref Unsafe.Add(ref weights, column), output.Length, rows, scales);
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

            // A float is positive if its bits are, as an integer.
            ulong positive = Lanes.Above(MemoryMarshal.Cast<float, int>(chunk), 0);
            while (positive != 0)
            {
                int index = BitOperations.TrailingZeroCount(positive);
                rows[count] = start + index;
                scales[count] = chunk[index];
                count++;
                positive &= positive - 1;
            }
        }

        rows[count] = activations.Length;
        scales[count] = 1;
        return count + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SumStrip(
        ref Vector<float> top,
        int rowLength,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<float> scales,
        Span<Vector<float>> sums
    )
    {
        Vector<float> sum0 = default;
        Vector<float> sum1 = default;
        Vector<float> sum2 = default;
        Vector<float> sum3 = default;
        Vector<float> sum4 = default;
        Vector<float> sum5 = default;
        Vector<float> sum6 = default;
        Vector<float> sum7 = default;
        scales = scales[..rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            var scale = new Vector<float>(scales[k]);
            ref Vector<float> row = ref Unsafe.Add(ref top, rows[k] * rowLength);
            sum0 = Vector.MultiplyAddEstimate(scale, row, sum0);
            sum1 = Vector.MultiplyAddEstimate(scale, Unsafe.Add(ref row, 1), sum1);
            sum2 = Vector.MultiplyAddEstimate(scale, Unsafe.Add(ref row, 2), sum2);
            sum3 = Vector.MultiplyAddEstimate(scale, Unsafe.Add(ref row, 3), sum3);
            sum4 = Vector.MultiplyAddEstimate(scale, Unsafe.Add(ref row, 4), sum4);
            sum5 = Vector.MultiplyAddEstimate(scale, Unsafe.Add(ref row, 5), sum5);
            sum6 = Vector.MultiplyAddEstimate(scale, Unsafe.Add(ref row, 6), sum6);
            sum7 = Vector.MultiplyAddEstimate(scale, Unsafe.Add(ref row, 7), sum7);
        }

        sums[0] = sum0;
        sums[1] = sum1;
        sums[2] = sum2;
        sums[3] = sum3;
        sums[4] = sum4;
        sums[5] = sum5;
        sums[6] = sum6;
        sums[7] = sum7;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> SumColumn(
        ref Vector<float> top,
        int rowLength,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<float> scales
    )
    {
        Vector<float> sum = default;
        scales = scales[..rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            sum = Vector.MultiplyAddEstimate(
                new Vector<float>(scales[k]),
                Unsafe.Add(ref top, rows[k] * rowLength),
                sum
            );
        }

        return sum;
    }
}
