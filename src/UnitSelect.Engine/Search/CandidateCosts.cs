using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Search;

/// <summary>
/// The whole target cost of units that are given by number, wherever they are stored. Holds one target at a time; not
/// thread-safe.
/// </summary>
internal sealed class CandidateCosts
{
    private readonly Inventory _inventory;
    private readonly UnitBlock[] _gathered;

    /// <param name="capacity">The most units that are costed at once.</param>
    public CandidateCosts(Inventory inventory, Weights weights, int capacity)
    {
        _inventory = inventory;
        _gathered = new UnitBlock[UnitBlock.Needed(capacity)];
        Blocks = new TargetCost(weights);
        Preselecting = new UnitCosts(inventory, Blocks.ClassWeights, preselects: true);
        Final = new UnitCosts(inventory, Blocks.ClassWeights, preselects: false);
    }

    /// <summary>The subcosts that a scan of the blocks gives.</summary>
    public TargetCost Blocks { get; }

    /// <summary>The other subcosts that have a say in which units become candidates.</summary>
    public UnitCosts Preselecting { get; }

    /// <summary>The subcosts that are added once the candidates are chosen.</summary>
    public UnitCosts Final { get; }

    public void Aim(in Target target)
    {
        Blocks.Aim(target);
        Preselecting.Aim(target);
        Final.Aim(target);
    }

    /// <summary>Costs some units, without <see cref="Final"/>. The costs need room for whole blocks.</summary>
    public void Evaluate(ReadOnlySpan<int> units, Span<float> costs)
    {
        ReadOnlySpan<Unit> stored = _inventory.Units;
        ReadOnlySpan<UnitBlock> blocks = _inventory.Blocks;
        for (int i = 0; i < units.Length; i++)
        {
            int slot = stored[units[i]].Slot;
            _gathered[UnitBlock.BlockOf(i)].CopyLane(i, blocks[UnitBlock.BlockOf(slot)], slot);
        }

        Blocks.Evaluate(_gathered.AsSpan(0, UnitBlock.Needed(units.Length)), costs);
        Preselecting.AddTo(units, costs);
    }

    /// <summary>
    /// Costs one unit, without <see cref="Final"/>, and with the predicted subcosts scaled by <paramref name="trust"/>.
    /// </summary>
    public float Evaluate(int unit, float trust)
    {
        var tally = new Tally([]);
        Add(unit, trust, ref tally);
        return tally.Total;
    }

    /// <summary>One unit's whole cost, and each weighted subcost unless <paramref name="terms"/> is empty.</summary>
    public float Explain(int unit, float trust, Span<float> terms)
    {
        terms.Clear();
        var tally = new Tally(terms);
        Add(unit, trust, ref tally);
        Final.Explain(unit, ref tally);
        return tally.Total;
    }

    private void Add(int unit, float trust, ref Tally tally)
    {
        int slot = _inventory.Units[unit].Slot;
        Blocks.Explain(_inventory.Blocks[UnitBlock.BlockOf(slot)], UnitBlock.LaneOf(slot), trust, ref tally);
        Preselecting.Explain(unit, ref tally);
    }
}
