using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace UnitSelect.Engine;

/// <summary>What the vector kernels share: whether they can run, how they pad, and comparisons as bit masks.</summary>
/// <remarks>
/// The loops that run kernels are marked <see cref="MethodImplOptions.AggressiveOptimization"/>. The first tier of the
/// JIT inlines nothing, and would make a call for each vector operation during the first sentences.
/// </remarks>
internal static class Lanes
{
    /// <summary>The most values that <see cref="Above"/> compares.</summary>
    public const int MaskWidth = 64;

    private const int BlockWidth = 8;

    /// <summary>Whether the hardware has vectors of up to 512 bits. If not, the scalar forms run.</summary>
    public static bool HasVectors => Vector.IsHardwareAccelerated && Vector<float>.Count <= Vector512<float>.Count;

    /// <summary>Rounds up to whole blocks of eight.</summary>
    public static int PadToBlocks(int count) => (count + BlockWidth - 1) & -BlockWidth;

    /// <summary>Rounds up to whole vectors of floats.</summary>
    public static int PadToVectors(int count) => (count + Vector<float>.Count - 1) & -Vector<float>.Count;

    /// <summary>
    /// Bit i is set if values[i] exceeds the limit, so that a loop can visit the hits without a branch for each value.
    /// The length is a multiple of 8, up to <see cref="MaskWidth"/>.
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
                ulong hits = Vector256.GreaterThan(vectors[v], Vector256.Create(limit)).ExtractMostSignificantBits();
                mask |= hits << (Vector256<int>.Count * v);
            }
        }
        else
        {
            ReadOnlySpan<Vector128<int>> vectors = MemoryMarshal.Cast<int, Vector128<int>>(values);
            for (int v = 0; v < vectors.Length; v++)
            {
                ulong hits = Vector128.GreaterThan(vectors[v], Vector128.Create(limit)).ExtractMostSignificantBits();
                mask |= hits << (Vector128<int>.Count * v);
            }
        }

        return mask;
    }
}
