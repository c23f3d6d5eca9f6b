using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// As many stored units as a vector has lanes: half a <see cref="UnitBlock"/> at 128 bits, one block at 256 bits, and
/// two blocks at 512 bits. Every lane is computed alike, so the width does not change a cost.
/// </summary>
internal readonly ref struct UnitLanes
{
    private readonly ref int _words;
    private readonly ref int _nextBlock;

    /// <param name="blocks">If a vector is wider than what is left of them, the last one fills it twice.</param>
    /// <param name="first">The first unit, counted through the blocks; a multiple of the number of lanes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UnitLanes(ReadOnlySpan<UnitBlock> blocks, int first)
    {
        int block = (int)((uint)first / UnitBlock.Lanes);
        _words = ref WordsOf(in blocks[block]);
        if (Vector<int>.Count < UnitBlock.Lanes)
        {
            _words = ref Unsafe.Add(ref _words, (uint)first % UnitBlock.Lanes);
        }

        if (Vector<int>.Count > UnitBlock.Lanes)
        {
            _nextBlock = ref WordsOf(in blocks[Math.Min(block + 1, blocks.Length - 1)]);
        }
    }

    /// <summary>Stores the costs of the units from <paramref name="first"/> on, in a span of whole blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<float> values, Span<float> costs, int first)
    {
        ref float start = ref MemoryMarshal.GetReference(costs);
        if (Vector<float>.Count > UnitBlock.Lanes && first + Vector<float>.Count > costs.Length)
        {
            values.AsVector512().GetLower().StoreUnsafe(ref start, (uint)first);
        }
        else
        {
            values.StoreUnsafe(ref start, (uint)first);
        }
    }

    /// <summary>Each unit's word in one row of its block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> Row(nuint row)
    {
        nuint at = row * UnitBlock.Lanes;
        if (Vector<int>.Count <= UnitBlock.Lanes)
        {
            return Vector.LoadUnsafe(ref _words, at);
        }

        Vector256<int> lower = Vector256.LoadUnsafe(ref _words, at);
        Vector256<int> upper = Vector256.LoadUnsafe(ref _nextBlock, at);
        return Vector512.Create(lower, upper).AsVector();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int WordsOf(in UnitBlock block) => ref Unsafe.As<UnitBlock, int>(ref Unsafe.AsRef(in block));
}
