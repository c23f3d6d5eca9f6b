using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// Arithmetic on row-major matrices whose width is a multiple of 64. Sums are taken in a fixed order and nothing is
/// fused, so the results do not depend on the processor's vector instructions.
/// </summary>
internal static class Matrix
{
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
        for (int column = 0; column < sums.Length; column += 8)
        {
            // Eight sums stay in registers down the whole column.
            Span<Vector256<float>> block = sums.Slice(column, 8);
            Vector256<float> a = block[0],
                b = block[1],
                c = block[2],
                d = block[3],
                e = block[4],
                f = block[5],
                g = block[6],
                h = block[7];
            for (int start = column, at = 0; start < all.Length; start += sums.Length, at += stride)
            {
                var factor = Vector256.Create(factors[at]);
                ReadOnlySpan<Vector256<float>> row = all.Slice(start, 8);
                a += factor * row[0];
                b += factor * row[1];
                c += factor * row[2];
                d += factor * row[3];
                e += factor * row[4];
                f += factor * row[5];
                g += factor * row[6];
                h += factor * row[7];
            }

            (block[0], block[1], block[2], block[3], block[4], block[5], block[6], block[7]) = (a, b, c, d, e, f, g, h);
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

    /// <summary>Element by element.</summary>
    public static void Multiply(Span<float> product, ReadOnlySpan<float> row)
    {
        Span<Vector256<float>> products = Vectors(product);
        ReadOnlySpan<Vector256<float>> factors = Vectors(row);
        for (int at = 0; at < products.Length; at++)
        {
            products[at] *= factors[at];
        }
    }

    public static float Dot(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        ReadOnlySpan<Vector256<float>> left = Vectors(first),
            right = Vectors(second);
        Vector256<float> sum = default;
        for (int at = 0; at < left.Length; at++)
        {
            sum += left[at] * right[at];
        }

        Vector128<float> half = sum.GetLower() + sum.GetUpper();
        return half[0] + half[1] + half[2] + half[3];
    }

    public static void Transpose(ReadOnlySpan<float> matrix, int width, Span<float> transposed)
    {
        int height = matrix.Length / width;
        for (int column = 0, at = 0; column < width; column++)
        {
            for (int row = 0; row < height; row++)
            {
                transposed[at++] = matrix[(row * width) + column];
            }
        }
    }
}
