using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Costs;

/// <summary>The vector form of a join subcost. As a struct, it is compiled into the loop that runs it.</summary>
internal interface IJoinKernel
{
    /// <summary>The new costs of some joins, given their costs so far.</summary>
    Vector<float> Apply(JoinLanes joins, Vector<float> costs);
}

/// <summary>The costs of all the joins of one step: a row for each end, padded to whole vectors of starts.</summary>
internal readonly ref struct JoinBatch
{
    private readonly EdgeTable _ends;
    private readonly EdgeTable _starts;
    private readonly Span<float> _costs;

    public JoinBatch(EdgeTable ends, EdgeTable starts, Span<float> costs)
    {
        _ends = ends;
        _starts = starts;
        _costs = costs[..(ends.Count * Lanes.PadToVectors(starts.Count))];
    }

    public void Fill(float cost) => _costs.Fill(cost);

    /// <summary>Runs a kernel over every join.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply<TKernel>(TKernel kernel)
        where TKernel : struct, IJoinKernel
    {
        int endCount = _ends.Count;
        int startCount = _starts.Count;
        ref float firstStarts = ref _starts.Entry(0);
        ref float costs = ref MemoryMarshal.GetReference(_costs);
        for (int path = 0; path < endCount; path++)
        {
            ref float end = ref _ends.Entry(path);
            ref float starts = ref firstStarts;
            for (int candidate = 0; candidate < startCount; candidate += Vector<float>.Count)
            {
                kernel.Apply(new JoinLanes(ref end, ref starts), Vector.LoadUnsafe(ref costs)).StoreUnsafe(ref costs);
                starts = ref Unsafe.Add(ref starts, EdgeTable.BlockLength);
                costs = ref Unsafe.Add(ref costs, Vector<float>.Count);
            }
        }
    }
}
