using System.Numerics;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Repairing;

/// <summary>
/// The units that bans take out of a voice, as a bit for each slot of each leaf. Every recorded half-phone keeps some
/// unit. Immutable.
/// </summary>
internal sealed class BannedSlots
{
    private readonly ushort[] _leaves;

    public BannedSlots(Inventory inventory, IEnumerable<Excerpt> bans, UnitFinder finder, List<string> warnings)
    {
        _leaves = new ushort[inventory.SlotUnits.Length / UnitGroup.LeafSize];
        SortedDictionary<int, string> lastBans = [];
        foreach (Excerpt ban in bans)
        {
            foreach (int unit in finder.Find(ban))
            {
                if (inventory.Units[unit].Slot is not Unit.NoSlot and int slot && !Contains(slot))
                {
                    _leaves[slot / UnitGroup.LeafSize] |= (ushort)(1 << (slot % UnitGroup.LeafSize));
                    lastBans[inventory.PhoneOf(unit)] = ban.Place;
                }
            }
        }

        foreach ((int phone, string place) in lastBans)
        {
            (bool first, bool second) = (
                SpareIfEmptied(inventory.Group(phone, 0)),
                SpareIfEmptied(inventory.Group(phone, 1))
            );
            if (first || second)
            {
                string half =
                    first && second ? ""
                    : first ? "half 1 of "
                    : "half 2 of ";
                warnings.Add(
                    $"{place}: this leaves no unit for {half}'{inventory.Phones[phone].Name}', so banned ones are used for it"
                );
            }
        }
    }

    public bool Contains(int slot) => ((_leaves[slot / UnitGroup.LeafSize] >> (slot % UnitGroup.LeafSize)) & 1) != 0;

    /// <summary>Makes the costs of a leaf's banned units infinite.</summary>
    public void Exclude(int leaf, Span<float> costs)
    {
        for (int lanes = _leaves[leaf]; lanes != 0; lanes &= lanes - 1)
        {
            costs[BitOperations.TrailingZeroCount(lanes)] = float.PositiveInfinity;
        }
    }

    private bool SpareIfEmptied(UnitGroup group)
    {
        bool isEmptied =
            _leaves.Skip(group.FirstLeaf).Take(group.LeafCount).Sum(lanes => ushort.PopCount(lanes)) >= group.UnitCount;
        if (isEmptied)
        {
            Array.Clear(_leaves, group.FirstLeaf, group.LeafCount);
        }

        return isEmptied;
    }
}
