using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Paths;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;
using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Search;

/// <summary>
/// Finds a target's candidates: the best by target cost, the natural successors of the surviving paths, and units
/// recorded in the same words. A pinned unit is the only one, and so is that of a recorded sentence. A banned unit is
/// none. Not thread-safe.
/// </summary>
internal sealed class Preselector
{
    // The limits under which scanned units are taken, each only if no unit lies under the one before.
    private const float BelowExcluded = TargetCost.Excluded * 0.99f;
    private const float BelowLeftOut = LeafScanner.LeftOutCost * 0.99f;

    private readonly Inventory _inventory;
    private readonly CandidateCosts _cost;
    private readonly LeafRanker _ranker;
    private readonly LeafScanner _scanner;
    private readonly int _bestCount;
    private readonly float _sameWordsTrust;
    private readonly bool _wholeDiphones;
    private readonly int[] _units;
    private readonly float[] _costs;
    private readonly int[] _sameWords = new int[WordIndex.MaxMatches];
    private int _count;

    public Preselector(Inventory inventory, Weights weights, BannedSlots? bans = null)
    {
        _inventory = inventory;
        _bestCount = (int)weights[Setting.Candidates];
        _wholeDiphones = weights.WholeDiphones;
        _sameWordsTrust = 1 - (float)weights[Setting.SameWords];

        // There is room for all that Gather adds. The last place is for the unit before a pin.
        Capacity = _bestCount + (int)weights[Setting.Paths] + Target.MostWordUnits + WordIndex.MaxMatches + 1;
        _units = new int[Capacity];
        _costs = new float[Capacity + UnitBlock.Lanes];
        _cost = new CandidateCosts(inventory, weights, Capacity);

        int leaves = LeavesToScan(weights[Setting.Scan]);
        _ranker = new LeafRanker(inventory, _cost.Blocks, leaves);
        _scanner = new LeafScanner(inventory, _cost.Blocks, bans, leaves);
    }

    /// <summary>The most candidates of one target.</summary>
    public int Capacity { get; }

    /// <inheritdoc cref="LeafScanner.LeftOut"/>
    public (int First, int Count) LeftOut
    {
        set => _scanner.LeftOut = value;
    }

    public ReadOnlySpan<int> Units => _units.AsSpan(0, _count);

    public ReadOnlySpan<float> Costs => _costs.AsSpan(0, _count);

    /// <summary>What a unit from the right context is expected to cost.</summary>
    public float UsualCost(in Target target) => _cost.Blocks.UsualCost(target.Class);

    /// <summary>Fills <see cref="Units"/> and <see cref="Costs"/>.</summary>
    /// <param name="target">What is wanted.</param>
    /// <param name="next">The following target in the phrase. It matters only for whole diphones and pins.</param>
    /// <param name="pathEnds">The last unit of each surviving path.</param>
    /// <param name="leaves">An earlier result of <see cref="LeavesFor"/>, or empty to rank them now.</param>
    public void Select(in Target target, in Target next, ReadOnlySpan<int> pathEnds, ReadOnlySpan<int> leaves = default)
    {
        UnitGroup group = _inventory.Group(target.Phone, target.Half);
        _count = 0;
        _cost.Aim(target);
        int demanded = DemandedUnit(target, group);
        if (demanded == Target.Free)
        {
            Gather(target, next, group, pathEnds, leaves);
        }
        else
        {
            Append(demanded);
            CostFrom(0);
        }

        _cost.Final.AddTo(Units, _costs);
    }

    /// <summary>The cost that <see cref="Select"/> gives a unit, and its weighted subcosts.</summary>
    public float Explain(in Target target, int unit, Span<float> terms)
    {
        _cost.Aim(target);
        float trust = SameWords(target).Contains(unit / 2) ? _sameWordsTrust : 1;
        return _cost.Explain(unit, trust, terms);
    }

    /// <summary>The leaves whose units would be costed for a target.</summary>
    public int[] LeavesFor(in Target target)
    {
        _cost.Blocks.Aim(target);
        return [.. _ranker.Nearest(_inventory.Group(target.Phone, target.Half))];
    }

    /// <summary>Every unit of a target's half-phone that is not banned.</summary>
    public int[] Allowed(in Target target) => _scanner.Allowed(_inventory.Group(target.Phone, target.Half));

    private int LeavesToScan(double units)
    {
        // Leaves are ranked by predicted sound, which says nothing about where one diphone's instances are.
        if (units == 0 || !_cost.Blocks.UsesPrediction || _wholeDiphones)
        {
            return _inventory.MostLeaves;
        }

        return Math.Min(_inventory.MostLeaves, (int)Math.Ceiling(units / UnitGroup.LeafSize));
    }

    private int DemandedUnit(in Target target, UnitGroup group)
    {
        if (target.Pinned != Target.Free && !_scanner.IsLeftOut(target.Pinned))
        {
            return target.Pinned;
        }

        return target.Recorded != Target.Free && IsUsable(group, target.Recorded) ? target.Recorded : Target.Free;
    }

    private void Gather(
        in Target target,
        in Target next,
        UnitGroup group,
        ReadOnlySpan<int> pathEnds,
        ReadOnlySpan<int> leaves
    )
    {
        bool isBesidePause = (target.Traits & UnitTraits.Near) == PhoneSet.Pause;
        bool isInWholeDiphone = _wholeDiphones && !isBesidePause && target.Diphone.Total > 0;

        // A phone's first half ends a diphone, so the paths have already chosen its unit.
        if (isInWholeDiphone && target.Half == 0)
        {
            AddSuccessors(group, pathEnds);
            if (_count > 0)
            {
                return;
            }
        }

        Span<float> scanned = _scanner.Scan(group, leaves.IsEmpty ? _ranker.Nearest(group) : leaves);
        if (!_cost.Preselecting.IsEmpty)
        {
            float limit = isInWholeDiphone ? float.MaxValue : DearestContender(scanned);
            _scanner.AddCosts(_cost.Preselecting, scanned, limit);
        }

        if (isInWholeDiphone && target.Half == 1)
        {
            TakeBestDiphones(target, next, scanned);
        }
        else
        {
            TakeBest(scanned);
        }

        AddSuccessors(group, pathEnds);
        AddUnits(group, target.WordUnits);
        AddSameWords(target, group);
        if (next.Pinned != Target.Free && !target.EndsPhrase)
        {
            // What came before a pinned unit in its recording reaches it without a join.
            AddUnits(group, [next.Pinned - 1]);
        }
    }

    // The preselecting subcosts are slow. They are spared for any unit above this cost, as it could not be among the
    // best even if all of those paid them in full.
    private float DearestContender(ReadOnlySpan<float> scanned)
    {
        Span<int> best = _units.AsSpan(0, _bestCount);
        float limit = 0;
        foreach (int index in best[..Smallest.Select(scanned, best)])
        {
            limit = Math.Max(limit, scanned[index] + _cost.Preselecting.Most);
        }

        return limit;
    }

    // A diphone is ranked by both of its halves, but its first unit then pays only for itself.
    private void TakeBestDiphones(in Target target, in Target next, Span<float> scanned)
    {
        UnitGroup nextGroup = _inventory.Group(next.Phone, 0);
        _cost.Aim(next);
        for (int i = 0; i < scanned.Length; i++)
        {
            if (scanned[i] < TargetCost.Excluded)
            {
                int successor = _scanner.UnitAt(i) + 1;
                bool isAllowed = _scanner.IsAllowed(nextGroup, successor);
                scanned[i] += isAllowed ? _cost.Evaluate(successor, trust: 1) : TargetCost.Excluded;
            }
        }

        _cost.Aim(target);
        TakeBest(scanned);
        CostFrom(0);
    }

    private void TakeBest(ReadOnlySpan<float> scanned)
    {
        Span<int> best = _units.AsSpan(0, _bestCount);
        _count = Smallest.Select(scanned, best, BelowExcluded);
        if (_count == 0)
        {
            _count = Smallest.Select(scanned, best, BelowLeftOut);
        }

        if (_count == 0)
        {
            _count = Smallest.Select(scanned, best);
        }

        // Each index of the scan gives way to its unit.
        for (int i = 0; i < _count; i++)
        {
            _costs[i] = scanned[best[i]];
            best[i] = _scanner.UnitAt(best[i]);
        }
    }

    private void AddSuccessors(UnitGroup group, ReadOnlySpan<int> pathEnds)
    {
        ReadOnlySpan<int> present = Units;
        foreach (int end in pathEnds)
        {
            if (!present.Contains(end + 1) && IsUsable(group, end + 1))
            {
                Append(end + 1);
            }
        }

        CostFrom(present.Length);
    }

    private void AddUnits(UnitGroup group, ReadOnlySpan<int> units)
    {
        int first = _count;
        foreach (int unit in units)
        {
            if (unit != Target.Free && !Units.Contains(unit) && IsUsable(group, unit))
            {
                Append(unit);
            }
        }

        CostFrom(first);
    }

    // These units are costed anew even if they are candidates already, as some of their predicted cost is waived.
    private void AddSameWords(in Target target, UnitGroup group)
    {
        foreach (int phone in SameWords(target))
        {
            int unit = (2 * phone) + target.Half;
            if (!IsUsable(group, unit))
            {
                continue;
            }

            int index = Units.IndexOf(unit);
            if (index < 0)
            {
                index = _count;
                Append(unit);
            }

            _costs[index] = _cost.Evaluate(unit, _sameWordsTrust);
        }
    }

    // The phones that were recorded in the target's word, between the same two words.
    private ReadOnlySpan<int> SameWords(in Target target)
    {
        if (_sameWordsTrust == 1)
        {
            return [];
        }

        int count = WordIndex.Find(_inventory.WordIndex, _inventory.Contexts, target.WordKey, _sameWords);
        return _sameWords.AsSpan(0, count);
    }

    private bool IsUsable(UnitGroup group, int unit) => _scanner.IsAllowed(group, unit) && !_scanner.IsLeftOut(unit);

    private void Append(int unit)
    {
        _units[_count] = unit;
        _count++;
    }

    private void CostFrom(int first)
    {
        if (first < _count)
        {
            _cost.Evaluate(Units[first..], _costs.AsSpan(first));
        }
    }
}
