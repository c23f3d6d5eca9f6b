using System.Numerics;
using System.Runtime.CompilerServices;

namespace UnitSelect.Engine.Costs;

/// <summary>The two sides of one join, read by the rows of <see cref="EdgeTable"/>.</summary>
internal readonly ref struct Join
{
    private readonly ref float _end;
    private readonly ref float _start;

    public Join(ref float end, ref float start)
    {
        _end = ref end;
        _start = ref start;
    }

    /// <summary>Whether the two units were neighbours in their recording.</summary>
    public bool IsNatural =>
        BitConverter.SingleToInt32Bits(End(EdgeTable.Number))
        == BitConverter.SingleToInt32Bits(Start(EdgeTable.Number));

    /// <summary>At the end of the unit before the join.</summary>
    public float End(int row) => Unsafe.Add(ref _end, row * Vector<float>.Count);

    /// <summary>At the start of the unit after it.</summary>
    public float Start(int row) => Unsafe.Add(ref _start, row * Vector<float>.Count);

    /// <summary>The size of the step.</summary>
    public float Gap(int row) => Math.Abs(End(row) - Start(row));
}

/// <summary>The vector form of <see cref="Join"/>: from the end of one unit to a start in each lane.</summary>
internal readonly ref struct JoinLanes
{
    private readonly ref float _end;
    private readonly ref float _starts;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JoinLanes(ref float end, ref float starts)
    {
        _end = ref end;
        _starts = ref starts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> End(nuint row) => new(Unsafe.Add(ref _end, row * (nuint)Vector<float>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Start(nuint row) => Vector.LoadUnsafe(ref _starts, row * (nuint)Vector<float>.Count);

    /// <summary>The step, with its sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Step(nuint row) => End(row) - Start(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Gap(nuint row) => Vector.Abs(Step(row));
}
