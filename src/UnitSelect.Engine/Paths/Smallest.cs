using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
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
        int highest = Math.Clamp(BitConverter.SingleToInt32Bits(limit), 0, LargestFinite);
        if (CountUpTo(keys, highest) <= indexes.Length)
        {
            return Collect(keys, above: -1, upTo: highest, indexes);
        }

        (int low, int high) = Bisect(keys, highest, indexes.Length);
        int found = Collect(keys, above: -1, upTo: low, indexes);
        if (found < indexes.Length && high > low)
        {
            // The places that are left go to the first of some equal costs.
            found += Collect(keys, above: low, upTo: high, indexes[found..]);
        }

        return found;
    }

    // No more keys than are wanted lie at or below Low, and more lie at or below High.
    private static (int Low, int High) Bisect(ReadOnlySpan<int> keys, int highest, int wanted)
    {
        int low = Math.Max(TensorPrimitives.Min(keys), 0) - 1;
        int high = Math.Min(TensorPrimitives.Max(keys), highest);
        int count = 0;
        while (count != wanted && high - low > 1)
        {
            int middle = low + ((high - low) >>> 1);
            count = CountUpTo(keys, middle);
            if (count <= wanted)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return (low, high);
    }

    private static int Collect(ReadOnlySpan<int> keys, int above, int upTo, Span<int> indexes)
    {
        int found = 0;
        for (int start = 0; start < keys.Length; start += Lanes.MaskWidth)
        {
            ReadOnlySpan<int> chunk = keys.Slice(start, Math.Min(Lanes.MaskWidth, keys.Length - start));
            ulong hits = Lanes.Above(chunk, above) & ~Lanes.Above(chunk, upTo);
            while (hits != 0 && found < indexes.Length)
            {
                indexes[found] = start + BitOperations.TrailingZeroCount(hits);
                found++;
                hits &= hits - 1;
            }
        }

        return found;
    }

    // A comparison gives -1 in each lane where it holds, so the sums take off the keys that lie above the limit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountUpTo(ReadOnlySpan<int> keys, int limit)
    {
        ReadOnlySpan<Vector<int>> vectors = MemoryMarshal.Cast<int, Vector<int>>(keys);
        var limits = new Vector<int>(limit);
        Vector<int> even = default;
        Vector<int> odd = default;
        int v = 0;
        for (; v + 1 < vectors.Length; v += 2)
        {
            even += Vector.GreaterThan(vectors[v], limits);
            odd += Vector.GreaterThan(vectors[v + 1], limits);
        }

        if (v < vectors.Length)
        {
            even += Vector.GreaterThan(vectors[v], limits);
        }

        int count = keys.Length + Vector.Sum(even + odd);
        foreach (int key in keys[(vectors.Length * Vector<int>.Count)..])
        {
            count -= key > limit ? 1 : 0;
        }

        return count;
    }
}
