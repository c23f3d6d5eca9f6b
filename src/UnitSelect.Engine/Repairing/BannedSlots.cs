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

        // For each phone, the place of the last ban that took one of its units.
        SortedDictionary<int, string> lastBans = [];
        foreach (Excerpt ban in bans)
        {
            foreach (int unit in finder.Find(ban))
            {
                int slot = inventory.Units[unit].Slot;
                if (slot != Unit.NoSlot && !Contains(slot))
                {
                    _leaves[slot / UnitGroup.LeafSize] |= (ushort)(1 << (slot % UnitGroup.LeafSize));
                    lastBans[inventory.PhoneOf(unit)] = ban.Place;
                }
            }
        }

        foreach ((int phone, string place) in lastBans)
        {
            bool isFirstSpared = SpareIfEmptied(inventory.Group(phone, 0));
            bool isSecondSpared = SpareIfEmptied(inventory.Group(phone, 1));
            string name = inventory.Phones[phone].Name;
            string? spared = (isFirstSpared, isSecondSpared) switch
            {
                (true, true) => $"'{name}'",
                (true, false) => $"half 1 of '{name}'",
                (false, true) => $"half 2 of '{name}'",
                _ => null,
            };
            if (spared is not null)
            {
                warnings.Add($"{place}: this leaves no unit for {spared}, so banned ones are used for it");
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

    // Lifts a group's bans if they take all of its units, and returns whether it did.
    private bool SpareIfEmptied(UnitGroup group)
    {
        Span<ushort> leaves = _leaves.AsSpan(group.FirstLeaf, group.LeafCount);
        int banned = 0;
        foreach (ushort lanes in leaves)
        {
            banned += ushort.PopCount(lanes);
        }

        if (banned < group.UnitCount)
        {
            return false;
        }

        leaves.Clear();
        return true;
    }
}
