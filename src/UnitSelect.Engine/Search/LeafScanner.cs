using System.Runtime.CompilerServices;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Search;

/// <summary>
/// Costs every unit in some leaves for the target that <paramref name="cost"/> is aimed at, and knows which units may
/// be used. Not thread-safe.
/// </summary>
internal sealed class LeafScanner(Inventory inventory, TargetCost cost, BannedSlots? bans, int mostLeaves)
{
    /// <summary>Dearer than a unit of the wrong diphone.</summary>
    public const float LeftOutCost = 8 * TargetCost.Excluded;

    private const int BatchSize = 64;

    private readonly int[] _leaves = new int[mostLeaves];
    private readonly float[] _costs = new float[mostLeaves * UnitGroup.LeafSize];

    /// <summary>
    /// Units that are chosen only if there is no other: a recording being resynthesised from the rest.
    /// </summary>
    public (int First, int Count) LeftOut { get; set; }

    /// <summary>
    /// A cost for each lane, infinite where it is empty or banned. If bans have emptied these leaves, others are
    /// scanned.
    /// </summary>
    public Span<float> Scan(UnitGroup group, ReadOnlySpan<int> leaves)
    {
        Span<float> costs = Cost(group, leaves);
        if (bans is not null && !costs.ContainsAnyExcept(float.PositiveInfinity))
        {
            return Cost(group, LeavesNotBanned(group));
        }

        return costs;
    }

    /// <summary>Adds more subcosts to those costs of the last scan that do not exceed a limit.</summary>
    public void AddCosts(UnitCosts more, Span<float> scanned, float limit)
    {
        Span<int> indexes = stackalloc int[BatchSize];
        Span<int> units = stackalloc int[BatchSize];
        Span<float> costs = stackalloc float[BatchSize];
        for (int start = 0; start < scanned.Length; start += BatchSize)
        {
            int end = Math.Min(start + BatchSize, scanned.Length);
            int count = 0;
            for (int index = start; index < end; index++)
            {
                if (scanned[index] <= limit)
                {
                    indexes[count] = index;
                    units[count] = UnitAt(index);
                    costs[count] = scanned[index];
                    count++;
                }
            }

            more.AddTo(units[..count], costs);
            for (int i = 0; i < count; i++)
            {
                scanned[indexes[i]] = costs[i];
            }
        }
    }

    /// <summary>The unit at an index of the last scan.</summary>
    public int UnitAt(int index)
    {
        int leaf = _leaves[(uint)index / UnitGroup.LeafSize];
        return inventory.SlotUnits[(leaf * UnitGroup.LeafSize) + (index & (UnitGroup.LeafSize - 1))];
    }

    /// <summary>Whether it is in the group, and not banned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAllowed(UnitGroup group, int unit)
    {
        int slot = inventory.Units[unit].Slot;
        return group.Holds(slot) && bans?.Contains(slot) != true;
    }

    /// <summary>Every unit of the group that is not banned.</summary>
    public int[] Allowed(UnitGroup group)
    {
        int firstSlot = group.FirstLeaf * UnitGroup.LeafSize;
        int[] units = inventory.SlotUnits.Slice(firstSlot, group.LeafCount * UnitGroup.LeafSize).ToArray();
        return Array.FindAll(units, unit => unit > 0 && IsAllowed(group, unit));
    }

    public bool IsLeftOut(int unit) => (uint)(unit - LeftOut.First) < (uint)LeftOut.Count;

    private Span<float> Cost(UnitGroup group, ReadOnlySpan<int> leaves)
    {
        ReadOnlySpan<UnitBlock> blocks = inventory.Blocks;
        for (int i = 0; i < leaves.Length; i++)
        {
            int leaf = group.FirstLeaf + leaves[i];
            _leaves[i] = leaf;
            Span<float> costs = _costs.AsSpan(i * UnitGroup.LeafSize);
            cost.Evaluate(blocks.Slice(leaf * UnitGroup.BlocksPerLeaf, UnitGroup.BlocksPerLeaf), costs);
            bans?.Exclude(leaf, costs);
            if (LeftOut.Count > 0)
            {
                ChargeLeftOut(UnitsOf(leaf), costs);
            }
        }

        return _costs.AsSpan(0, leaves.Length * UnitGroup.LeafSize);
    }

    private void ChargeLeftOut(ReadOnlySpan<int> units, Span<float> costs)
    {
        int first = units.IndexOfAnyInRange(LeftOut.First, LeftOut.First + LeftOut.Count - 1);
        if (first < 0)
        {
            return;
        }

        for (int lane = first; lane < units.Length; lane++)
        {
            costs[lane] += IsLeftOut(units[lane]) ? LeftOutCost : 0;
        }
    }

    private ReadOnlySpan<int> LeavesNotBanned(UnitGroup group)
    {
        int count = 0;
        for (int leaf = 0; leaf < group.LeafCount && count < _leaves.Length; leaf++)
        {
            if (HasAllowedUnit(group, leaf))
            {
                _leaves[count] = leaf;
                count++;
            }
        }

        return _leaves.AsSpan(0, count);
    }

    private bool HasAllowedUnit(UnitGroup group, int leaf)
    {
        foreach (int unit in UnitsOf(group.FirstLeaf + leaf))
        {
            if (unit > 0 && IsAllowed(group, unit))
            {
                return true;
            }
        }

        return false;
    }

    private ReadOnlySpan<int> UnitsOf(int leaf) =>
        inventory.SlotUnits.Slice(leaf * UnitGroup.LeafSize, UnitGroup.LeafSize);
}
