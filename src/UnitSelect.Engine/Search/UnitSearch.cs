using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Search;

/// <summary>Chooses a unit for each target of a phrase. A pause hides any join, so phrases are searched apart. Not thread-safe.</summary>
internal sealed class UnitSearch
{
    /// <summary>The most targets that wait for a decision. It bounds the delay before the first audio.</summary>
    public const int Lag = 14;

    private readonly Inventory _inventory;
    private readonly Preselector _preselector;
    private readonly JoinCost _joins;
    private readonly Viterbi _viterbi;
    private readonly int[] _decided = new int[Lag + 1];

    public UnitSearch(Inventory inventory, SpeakerScales scales, Weights weights, BannedSlots? bans = null)
    {
        _inventory = inventory;
        _preselector = new Preselector(inventory, weights, bans);
        _joins = new JoinCost(weights, scales, inventory.Phones, _preselector.Capacity);
        float beam = weights[Setting.Beam] > 0 ? (float)weights[Setting.Beam] : TargetCost.Excluded / 2;
        _viterbi = new Viterbi(new Pruning(_preselector.Capacity, (int)weights[Setting.Paths], beam, Lag));
    }

    /// <summary>Avoids these phones of the inventory from now on.</summary>
    public void LeaveOut(Range phones) => _preselector.LeftOut = (2 * phones.Start.Value, 2 * (phones.End.Value - phones.Start.Value));

    public void Reset() => _viterbi.Reset();

    /// <summary>Adds a target, and gives the units decided by now for the oldest targets that have none.</summary>
    /// <param name="target">The next of the phrase. The last one decides all that is left.</param>
    /// <param name="next">The one after it; anything if there is none.</param>
    /// <param name="leaves">Where to look for its candidates, if that is known from <see cref="Preselector.LeavesFor"/>.</param>
    public ReadOnlySpan<int> Advance(in Target target, in Target next, ReadOnlySpan<int> leaves = default)
    {
        _preselector.Select(target, next, _viterbi.PathEnds, leaves);
        _joins.Aim(target, _inventory.Units, _viterbi.PathEnds, _preselector.Units);
        _viterbi.Advance(_preselector.Units, _preselector.Costs, _joins);
        return _decided.AsSpan(0, _viterbi.Settle(_decided, target.EndsPhrase));
    }

    /// <inheritdoc cref="Preselector.Allowed"/>
    public int[] Allowed(in Target target) => _preselector.Allowed(target);

    /// <summary>The weighted subcosts of a choice. <paramref name="previous"/> is negative at the start of a phrase.</summary>
    public (float[] Target, float[] Join) Explain(in Target target, int previous, int unit)
    {
        float[] targetTerms = new float[WeightCatalog.TargetTerms], joinTerms = new float[WeightCatalog.JoinTerms];
        _preselector.Explain(target, unit, targetTerms);
        if (previous >= 0)
        {
            _joins.Aim(target, _inventory.Units, [previous], [unit]);
            _joins.Explain(0, 0, joinTerms);
        }

        return (targetTerms, joinTerms);
    }
}
