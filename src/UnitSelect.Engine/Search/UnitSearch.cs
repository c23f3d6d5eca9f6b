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

    // With no beam, only the paths that took an excluded unit or join are dropped.
    private const float WidestBeam = TargetCost.Excluded / 2;

    private readonly Inventory _inventory;
    private readonly Preselector _preselector;
    private readonly JoinCost _joins;
    private readonly Viterbi _viterbi;
    private int _steps;

    public UnitSearch(Inventory inventory, SpeakerScales scales, Weights weights, BannedSlots? bans = null)
    {
        _inventory = inventory;
        _preselector = new Preselector(inventory, weights, bans);
        bool hasJunctions = !inventory.Junctions.IsEmpty;
        _joins = new JoinCost(weights, scales, inventory.Phones, _preselector.Capacity, hasJunctions);
        float beam = weights[Setting.Beam] > 0 ? (float)weights[Setting.Beam] : WidestBeam;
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
            ExtendPaths(target, next, leaves);
        }

        _steps++;
        if (link.HasRivalsToCome)
        {
            return [];
        }

        return _viterbi.Settle(isLast: target.EndsPhrase && !link.MayRunOn);
    }

    /// <inheritdoc cref="Preselector.Allowed"/>
    public int[] Allowed(in Target target) => _preselector.Allowed(target);

    /// <summary>
    /// The weighted subcosts of a choice, by <see cref="Subcost.Index"/>. <paramref name="previous"/> is negative at
    /// the start of a phrase.
    /// </summary>
    public (float[] Target, float[] Join) Explain(in Target target, int previous, int unit)
    {
        float[] targetTerms = new float[SubcostList.Target.Count];
        float[] joinTerms = new float[SubcostList.Join.Count];
        _preselector.Explain(target, unit, targetTerms);
        if (previous >= 0)
        {
            _joins.Aim(target, _inventory.Units, _inventory.Junctions, [previous], [unit]);
            _joins.Explain(path: 0, candidate: 0, joinTerms);
        }

        return (targetTerms, joinTerms);
    }

    private void ExtendPaths(in Target target, in Target next, ReadOnlySpan<int> leaves)
    {
        ReadOnlySpan<int> before = target.StartsPhrase ? [] : _viterbi.PathEnds;
        _preselector.Select(target, next, before, leaves);
        JoinCost? joins = before.IsEmpty ? null : _joins;
        joins?.Aim(target, _inventory.Units, _inventory.Junctions, before, _preselector.Units);

        // Every target costs something, which would favour the way with the fewest phones.
        float toll = target.Link.Toll - _preselector.UsualCost(target);
        _viterbi.Advance(_steps, target.Link.To, _preselector.Units, _preselector.Costs, toll, joins);
    }
}
