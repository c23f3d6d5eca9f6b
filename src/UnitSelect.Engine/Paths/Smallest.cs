using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Paths;

/// <summary>
/// Picks the least of many costs by bisecting on a threshold, which takes vector counts instead of a branch for each
/// cost.
/// </summary>
internal static class Smallest
{
    // Floats that are not negative are ordered as their bits are.
    private const int LargestFinite = 0x7F7FFFFF;

    /// <summary>
    /// Lists the indexes of the least costs that do not exceed <paramref name="limit"/>, as many as fit, and returns
    /// how many. Ties go to the lower index. Costs are not negative, and are padded with infinity to a multiple of 8.
    /// </summary>
    public static int Select(ReadOnlySpan<float> costs, Span<int> indexes, float limit = float.MaxValue)
    {
        ReadOnlySpan<int> keys = MemoryMarshal.Cast<float, int>(costs);
        int high = Math.Clamp(BitConverter.SingleToInt32Bits(limit), 0, LargestFinite),
            low = high;
        if (CountUpTo(keys, high) > indexes.Length)
        {
            // No more than are wanted lie at or below low, and more at or below high.
            low = Math.Max(TensorPrimitives.Min(keys), 0) - 1;
            high = Math.Min(TensorPrimitives.Max(keys), high);
            for (int count = 0; count != indexes.Length && high - low > 1; )
            {
                int middle = low + ((high - low) >>> 1);
                count = CountUpTo(keys, middle);
                (low, high) = count <= indexes.Length ? (middle, high) : (low, middle);
            }
        }

        int found = Collect(keys, -1, low, indexes);
        return found < indexes.Length && high > low ? found + Collect(keys, low, high, indexes[found..]) : found;
    }

    private static int Collect(ReadOnlySpan<int> keys, int above, int upTo, Span<int> indexes)
    {
        int found = 0;
        for (int start = 0; start < keys.Length; start += Lanes.MaskWidth)
        {
            ReadOnlySpan<int> chunk = keys.Slice(start, Math.Min(Lanes.MaskWidth, keys.Length - start));
            for (
                ulong hits = Lanes.Above(chunk, above) & ~Lanes.Above(chunk, upTo);
                hits != 0 && found < indexes.Length;
                hits &= hits - 1
            )
            {
                indexes[found++] = start + BitOperations.TrailingZeroCount(hits);
            }
        }

        return found;
    }

    private static int CountUpTo(ReadOnlySpan<int> keys, int limit)
    {
        ReadOnlySpan<Vector<int>> vectors = MemoryMarshal.Cast<int, Vector<int>>(keys);
        Vector<int> even = default,
            odd = default,
            limits = new(limit);
        int v = 0;
        for (; v + 1 < vectors.Length; v += 2)
        {
            even += Vector.GreaterThan(vectors[v], limits);
            odd += Vector.GreaterThan(vectors[v + 1], limits);
        }

        int count =
            keys.Length
            + Vector.Sum(even + odd + (v < vectors.Length ? Vector.GreaterThan(vectors[v], limits) : default));
        foreach (int key in keys[(vectors.Length * Vector<int>.Count)..])
        {
            count -= key > limit ? 1 : 0;
        }

        return count;
    }
}
