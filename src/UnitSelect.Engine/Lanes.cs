using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace UnitSelect.Engine;

/// <summary>
/// Comparisons of many values at once, as bit masks, so that a loop visits the hits without a branch for each value.
/// </summary>
internal static class Lanes
{
    public const int MaskWidth = 64;

    /// <summary>
    /// Bit i is set if values[i] exceeds the limit. The length is a multiple of 8, up to <see cref="MaskWidth"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above(ReadOnlySpan<int> values, int limit)
    {
        ulong mask = 0;
        if (Vector<int>.Count >= Vector256<int>.Count)
        {
            ReadOnlySpan<Vector256<int>> vectors = MemoryMarshal.Cast<int, Vector256<int>>(values);
            for (int v = 0; v < vectors.Length; v++)
            {
                mask |=
                    (ulong)Vector256.GreaterThan(vectors[v], Vector256.Create(limit)).ExtractMostSignificantBits()
                    << (8 * v);
            }
        }
        else
        {
            ReadOnlySpan<Vector128<int>> vectors = MemoryMarshal.Cast<int, Vector128<int>>(values);
            for (int v = 0; v < vectors.Length; v++)
            {
                mask |=
                    (ulong)Vector128.GreaterThan(vectors[v], Vector128.Create(limit)).ExtractMostSignificantBits()
                    << (4 * v);
            }
        }

        return mask;
    }

    /// <summary>
    /// Whether vector kernels can run: the hardware has vectors, and they divide a block of eight lanes.
    /// </summary>
    public static bool FitBlock => Vector.IsHardwareAccelerated && Vector<float>.Count <= 8;

    /// <summary>Rounds up to whole blocks of eight.</summary>
    public static int Pad(int count) => (count + 7) & ~7;
}
