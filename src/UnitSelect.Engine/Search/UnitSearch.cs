using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Paths;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Engine.Search;

/// <summary>
/// Chooses a way through a lattice of targets, and a unit for each target on it. A pause hides any join, so phrases
/// are searched apart. Not thread-safe.
/// </summary>
internal sealed class UnitSearch
{
    /// <summary>
    /// The most targets of a path that wait for a decision at the end of a word. It bounds the delay before the first
    /// audio.
    /// </summary>
    public const int Lag = 14;

    private readonly Inventory _inventory;
    private readonly Preselector _preselector;
    private readonly JoinCost _joins;
    private readonly Viterbi _viterbi;
    private readonly float[] _usualCosts;
    private int _steps;

    public UnitSearch(Inventory inventory, SpeakerScales scales, Weights weights, BannedSlots? bans = null)
    {
        _inventory = inventory;
        _preselector = new Preselector(inventory, weights, bans);
        _joins = new JoinCost(weights, scales, inventory.Phones, _preselector.Capacity, !inventory.Junctions.IsEmpty);
        _usualCosts = TargetCost.UsualCosts(weights);
        float beam = weights[Setting.Beam] > 0 ? (float)weights[Setting.Beam] : TargetCost.Excluded / 2;
        _viterbi = new Viterbi(new Pruning(_preselector.Capacity, (int)weights[Setting.Paths], beam, Lag));
    }

    /// <summary>Avoids these phones of the inventory from now on.</summary>
    public void LeaveOut(Range phones) =>
        _preselector.LeftOut = (2 * phones.Start.Value, 2 * (phones.End.Value - phones.Start.Value));

    public void Reset()
    {
        _viterbi.Reset();
        _steps = 0;
    }

    /// <summary>
    /// Adds a target, and gives the units that are newly decided, in order. Each comes with its target's number,
    /// counted from the last reset. Targets on the ways that lose get none.
    /// </summary>
    /// <param name="target">The next of the lattice. The last one of a phrase decides all that is left.</param>
    /// <param name="next">The one after it; anything if there is none.</param>
    /// <param name="leaves">
    /// Where to look for its candidates, if that is known from <see cref="Preselector.LeavesFor"/>.
    /// </param>
    public ReadOnlySpan<Choice> Advance(in Target target, in Target next, ReadOnlySpan<int> leaves = default)
    {
        Link link = target.Link;
        if (_viterbi.Open(link.From))
        {
            ReadOnlySpan<int> before = target.StartsPhrase ? [] : _viterbi.PathEnds;
            _preselector.Select(target, next, before, leaves);
            _joins.Aim(target, _inventory.Units, _inventory.Junctions, before, _preselector.Units);

            // Every target costs something, which would favour the way with the fewest phones.
            float toll = link.Toll - _usualCosts[(int)target.Class];
            _viterbi.Advance(
                _steps,
                link.To,
                _preselector.Units,
                _preselector.Costs,
                toll,
                before.IsEmpty ? null : _joins
            );
        }

        _steps++;
        return link.HasRivalsToCome ? [] : _viterbi.Settle(isLast: target.EndsPhrase && !link.MayRunOn);
    }

    /// <inheritdoc cref="Preselector.Allowed"/>
    public int[] Allowed(in Target target) => _preselector.Allowed(target);

    /// <summary>
    /// The weighted subcosts of a choice. <paramref name="previous"/> is negative at the start of a phrase.
    /// </summary>
    public (float[] Target, float[] Join) Explain(in Target target, int previous, int unit)
    {
        float[] targetTerms = new float[WeightCatalog.TargetTerms],
            joinTerms = new float[WeightCatalog.JoinTerms];
        _preselector.Explain(target, unit, targetTerms);
        if (previous >= 0)
        {
            _joins.Aim(target, _inventory.Units, _inventory.Junctions, [previous], [unit]);
            _joins.Explain(0, 0, joinTerms);
        }

        return (targetTerms, joinTerms);
    }
}
