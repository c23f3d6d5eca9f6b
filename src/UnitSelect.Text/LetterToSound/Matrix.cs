using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// Arithmetic on row-major matrices whose width is a multiple of 64. Sums are taken in a fixed order and nothing is
/// fused, so the results do not depend on the processor's vector instructions.
/// </summary>
internal static class Matrix
{
    /// <summary>The number of floats in a vector.</summary>
    public const int VectorWidth = 8;

    // This many vectors of sums stay in registers all the way down a matrix.
    private const int BlockVectors = 8;

    public static Span<Vector256<float>> Vectors(Span<float> values) =>
        MemoryMarshal.Cast<float, Vector256<float>>(values);

    public static ReadOnlySpan<Vector256<float>> Vectors(ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, Vector256<float>>(values);

    /// <summary>
    /// Adds each row, which is as long as <paramref name="sum"/>, times its factor. The factors lie
    /// <paramref name="stride"/> apart.
    /// </summary>
    public static void AddRows(Span<float> sum, ReadOnlySpan<float> rows, ReadOnlySpan<float> factors, int stride = 1)
    {
        Span<Vector256<float>> sums = Vectors(sum);
        ReadOnlySpan<Vector256<float>> all = Vectors(rows);
        for (int column = 0; column < sums.Length; column += BlockVectors)
        {
            Span<Vector256<float>> block = sums.Slice(column, BlockVectors);
            Vector256<float> a = block[0];
            Vector256<float> b = block[1];
            Vector256<float> c = block[2];
            Vector256<float> d = block[3];
            Vector256<float> e = block[4];
            Vector256<float> f = block[5];
            Vector256<float> g = block[6];
            Vector256<float> h = block[7];
            for (int start = column, at = 0; start < all.Length; start += sums.Length, at += stride)
            {
                var factor = Vector256.Create(factors[at]);
                ReadOnlySpan<Vector256<float>> row = all.Slice(start, BlockVectors);
                a += factor * row[0];
                b += factor * row[1];
                c += factor * row[2];
                d += factor * row[3];
                e += factor * row[4];
                f += factor * row[5];
                g += factor * row[6];
                h += factor * row[7];
            }

            block[0] = a;
            block[1] = b;
            block[2] = c;
            block[3] = d;
            block[4] = e;
            block[5] = f;
            block[6] = g;
            block[7] = h;
        }
    }

    public static void Add(Span<float> sum, ReadOnlySpan<float> row, float factor = 1)
    {
        Span<Vector256<float>> sums = Vectors(sum);
        ReadOnlySpan<Vector256<float>> terms = Vectors(row);
        for (int at = 0; at < sums.Length; at++)
        {
            sums[at] += terms[at] * factor;
        }
    }

    public static float Dot(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        ReadOnlySpan<Vector256<float>> left = Vectors(first);
        ReadOnlySpan<Vector256<float>> right = Vectors(second);
        Vector256<float> sum = default;
        for (int at = 0; at < left.Length; at++)
        {
            sum += left[at] * right[at];
        }

        Vector128<float> half = sum.GetLower() + sum.GetUpper();
        return half[0] + half[1] + half[2] + half[3];
    }
}
