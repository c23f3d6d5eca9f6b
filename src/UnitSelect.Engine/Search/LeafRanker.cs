using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Paths;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Search;

/// <summary>
/// Finds the leaves whose centroids sound nearest the target that <paramref name="cost"/> is aimed at. Not thread-safe.
/// </summary>
internal sealed class LeafRanker(Inventory inventory, TargetCost cost, int wanted)
{
    private readonly int[] _leaves = new int[wanted];
    private readonly int[] _branches = new int[wanted];
    private readonly float[] _costs = new float[Lanes.PadToBlocks(inventory.MostLeaves)];

    /// <summary>Numbered within the group; valid until the next call.</summary>
    public ReadOnlySpan<int> Nearest(UnitGroup group)
    {
        if (group.LeafCount <= wanted)
        {
            for (int i = 0; i < group.LeafCount; i++)
            {
                _leaves[i] = i;
            }

            return _leaves.AsSpan(0, group.LeafCount);
        }

        ReadOnlySpan<UnitBlock> centroids = inventory.Centroids[group.FirstCentroidBlock..];
        int blocks = UnitBlock.Needed(group.LeafCount);
        if (!group.HasBranches)
        {
            return Select(centroids[..blocks], _leaves);
        }

        // A branch is one block of centroids, so only the blocks of the nearest branches are costed.
        ReadOnlySpan<int> branches = Select(centroids.Slice(blocks, UnitBlock.Needed(blocks)), _branches);
        return NearestIn(branches, centroids);
    }

    private Span<int> NearestIn(ReadOnlySpan<int> branches, ReadOnlySpan<UnitBlock> centroids)
    {
        for (int i = 0; i < branches.Length; i++)
        {
            cost.Evaluate(centroids.Slice(branches[i], 1), _costs.AsSpan(i * UnitBlock.Lanes), withTraits: false);
        }

        int count = Smallest.Select(_costs.AsSpan(0, branches.Length * UnitBlock.Lanes), _leaves);
        Span<int> leaves = _leaves.AsSpan(0, count);
        foreach (ref int leaf in leaves)
        {
            leaf = (branches[leaf / UnitBlock.Lanes] * UnitBlock.Lanes) + (leaf % UnitBlock.Lanes);
        }

        return leaves;
    }

    private Span<int> Select(ReadOnlySpan<UnitBlock> centroids, Span<int> nearest)
    {
        cost.Evaluate(centroids, _costs, withTraits: false);
        int count = Smallest.Select(_costs.AsSpan(0, centroids.Length * UnitBlock.Lanes), nearest);
        return nearest[..count];
    }
}
