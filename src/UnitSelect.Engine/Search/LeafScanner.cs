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
        return bans is null || costs.ContainsAnyExcept(float.PositiveInfinity)
            ? costs
            : Cost(group, LeavesNotBanned(group));
    }

    /// <summary>The unit at an index of the last scan.</summary>
    public int UnitAt(int index) =>
        inventory.SlotUnits[
            (_leaves[(uint)index / UnitGroup.LeafSize] * UnitGroup.LeafSize) + (index & (UnitGroup.LeafSize - 1))
        ];

    /// <summary>Whether it is in the group, and not banned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAllowed(UnitGroup group, int unit)
    {
        int slot = inventory.Units[unit].Slot;
        return group.Holds(slot) && bans?.Contains(slot) != true;
    }

    /// <summary>Every unit of the group that is not banned.</summary>
    public int[] Allowed(UnitGroup group) =>
        Array.FindAll(
            inventory
                .SlotUnits.Slice(group.FirstLeaf * UnitGroup.LeafSize, group.LeafCount * UnitGroup.LeafSize)
                .ToArray(),
            unit => unit > 0 && IsAllowed(group, unit)
        );

    public bool IsLeftOut(int unit) => (uint)(unit - LeftOut.First) < (uint)LeftOut.Count;

    private Span<float> Cost(UnitGroup group, ReadOnlySpan<int> leaves)
    {
        ReadOnlySpan<UnitBlock> blocks = inventory.Blocks;
        for (int i = 0; i < leaves.Length; i++)
        {
            _leaves[i] = group.FirstLeaf + leaves[i];
            cost.Evaluate(
                blocks.Slice(_leaves[i] * UnitGroup.BlocksPerLeaf, UnitGroup.BlocksPerLeaf),
                _costs.AsSpan(i * UnitGroup.LeafSize)
            );
            bans?.Exclude(_leaves[i], _costs.AsSpan(i * UnitGroup.LeafSize));
        }

        Span<float> costs = _costs.AsSpan(0, leaves.Length * UnitGroup.LeafSize);
        for (int i = 0; LeftOut.Count > 0 && i < leaves.Length; i++)
        {
            ReadOnlySpan<int> units = UnitsOf(_leaves[i]);
            for (
                int lane = units.IndexOfAnyInRange(LeftOut.First, LeftOut.First + LeftOut.Count - 1);
                (uint)lane < (uint)units.Length;
                lane++
            )
            {
                costs[(i * UnitGroup.LeafSize) + lane] += IsLeftOut(units[lane]) ? LeftOutCost : 0;
            }
        }

        return costs;
    }

    private ReadOnlySpan<int> LeavesNotBanned(UnitGroup group)
    {
        int count = 0;
        for (int leaf = 0; leaf < group.LeafCount && count < _leaves.Length; leaf++)
        {
            foreach (int unit in UnitsOf(group.FirstLeaf + leaf))
            {
                if (unit > 0 && IsAllowed(group, unit))
                {
                    _leaves[count++] = leaf;
                    break;
                }
            }
        }

        return _leaves.AsSpan(0, count);
    }

    private ReadOnlySpan<int> UnitsOf(int leaf) =>
        inventory.SlotUnits.Slice(leaf * UnitGroup.LeafSize, UnitGroup.LeafSize);
}
