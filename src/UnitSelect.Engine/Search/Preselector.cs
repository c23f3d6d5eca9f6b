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
    private readonly Inventory _inventory;
    private readonly Weights _weights;
    private readonly TargetCost _cost;
    private readonly GradedContextCost? _graded;
    private readonly LeafScanner _scanner;
    private readonly int _best;
    private readonly LeafRanker _ranker;
    private readonly float _sameWordsTrust;
    private readonly bool _wholeDiphones;
    private readonly int[] _units;
    private readonly float[] _costs;
    private readonly UnitBlock[] _gathered;
    private readonly int[] _sameWords = new int[WordIndex.MaxMatches];
    private int _count;

    public Preselector(Inventory inventory, Weights weights, BannedSlots? bans = null)
    {
        _inventory = inventory;
        _weights = weights;
        _cost = new TargetCost(weights);
        _graded = GradedContextCost.IsWeighted(weights) ? new GradedContextCost(inventory, weights) : null;
        _best = (int)weights[Setting.Candidates];
        _wholeDiphones = weights[Setting.WholeDiphones] > 0;
        _sameWordsTrust = 1 - (float)weights[Setting.SameWords];

        // Leaves are ranked by predicted sound, which says nothing about where one diphone's instances are.
        bool scansAll = weights[Setting.Scan] == 0 || !_cost.UsesPrediction || _wholeDiphones;
        int scanLeaves = Math.Min(
            inventory.MostLeaves,
            scansAll ? int.MaxValue : (int)Math.Ceiling(weights[Setting.Scan] / UnitGroup.LeafSize)
        );
        Capacity = _best + (int)weights[Setting.Paths] + WordIndex.MaxMatches + Target.MostWordUnits + 1;
        _units = new int[Capacity];
        _costs = new float[Capacity + UnitBlock.Lanes];
        _ranker = new LeafRanker(inventory, _cost, scanLeaves);
        _scanner = new LeafScanner(inventory, _cost, bans, scanLeaves);
        _gathered = new UnitBlock[UnitBlock.Needed(Capacity)];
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

    /// <summary>
    /// <paramref name="next"/> is the following target in the phrase, and matters only for whole diphones and pins.
    /// </summary>
    /// <remarks>
    /// <paramref name="leaves"/> is an earlier result of <see cref="LeavesFor"/>, or empty to rank them now.
    /// </remarks>
    public void Select(in Target target, in Target next, ReadOnlySpan<int> pathEnds, ReadOnlySpan<int> leaves = default)
    {
        UnitGroup group = _inventory.Group(target.Phone, target.Half);
        _count = 0;
        Aim(target);
        if (DemandedUnit(target, group) is not Target.Free and int demanded)
        {
            _units[_count++] = demanded;
            CostGathered(0);
        }
        else
        {
            Gather(target, next, group, pathEnds, leaves);
        }

        float otherWord = _weights.Of(TargetTerm.Word, target.Class);
        bool hasOwnWord = target.WordUnits[0] != Target.Free || target.Recorded != Target.Free;
        for (int i = 0; i < _count; i++)
        {
            _costs[i] += hasOwnWord && target.IsOfOwnWord(_units[i]) ? 0 : otherWord;
        }
    }

    /// <summary>The cost that <see cref="Select"/> gives a unit, and its weighted subcosts.</summary>
    public float Explain(in Target target, int unit, Span<float> terms)
    {
        terms.Clear();
        Aim(target);
        float trust = SameWords(target).Contains(unit / 2) ? _sameWordsTrust : 1;
        float otherWord = target.IsOfOwnWord(unit) ? 0 : _weights.Of(TargetTerm.Word, target.Class);
        return CostOf(unit, trust, terms) + TargetCost.Record(terms, TargetTerm.Word, otherWord);
    }

    /// <summary>The leaves whose units would be costed for a target.</summary>
    public int[] LeavesFor(in Target target)
    {
        _cost.Aim(target);
        return [.. _ranker.Nearest(_inventory.Group(target.Phone, target.Half))];
    }

    /// <summary>Every unit of a target's half-phone that is not banned.</summary>
    public int[] Allowed(in Target target) => _scanner.Allowed(_inventory.Group(target.Phone, target.Half));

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
        bool insideDiphone =
            _wholeDiphones && (target.Traits & UnitTraits.Near) != PhoneSet.Pause && target.Diphone.Total > 0;
        if (insideDiphone && target.Half == 0)
        {
            AddSuccessors(group, pathEnds);
            if (_count > 0)
            {
                return;
            }
        }

        Span<float> scanned = _scanner.Scan(group, leaves.IsEmpty ? _ranker.Nearest(group) : leaves);
        if (_graded is not null)
        {
            AddGraded(_graded, scanned, toAll: insideDiphone);
        }

        if (insideDiphone && target.Half == 1)
        {
            Aim(next);
            AddSecondHalves(_inventory.Group(next.Phone, 0), scanned);
            Aim(target);
            TakeBest(scanned);
            CostGathered(0);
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

    private void Aim(in Target target)
    {
        _cost.Aim(target);
        _graded?.Aim(target);
    }

    // It is slow, so it is spared for the units that could not be among the best even if all of those paid it in full.
    private void AddGraded(GradedContextCost graded, Span<float> scanned, bool toAll)
    {
        Span<int> best = _units.AsSpan(0, _best);
        float limit = toAll ? float.MaxValue : 0;
        foreach (int index in best[..Smallest.Select(scanned, best)])
        {
            limit = Math.Max(limit, scanned[index] + graded.Most);
        }

        for (int i = 0; i < scanned.Length; i++)
        {
            if (scanned[i] <= limit)
            {
                scanned[i] += graded.Of(_scanner.UnitAt(i));
            }
        }
    }

    // A diphone is ranked by both of its halves.
    private void AddSecondHalves(UnitGroup nextGroup, Span<float> scanned)
    {
        for (int i = 0; i < scanned.Length; i++)
        {
            if (scanned[i] < TargetCost.Excluded)
            {
                int successor = _scanner.UnitAt(i) + 1;
                scanned[i] += _scanner.IsAllowed(nextGroup, successor) ? CostOf(successor, 1, []) : TargetCost.Excluded;
            }
        }
    }

    private void TakeBest(ReadOnlySpan<float> scanned)
    {
        Span<int> best = _units.AsSpan(0, _best);
        _count = Smallest.Select(scanned, best, TargetCost.Excluded * 0.99f);
        _count = _count > 0 ? _count : Smallest.Select(scanned, best, LeafScanner.LeftOutCost * 0.99f);
        _count = _count > 0 ? _count : Smallest.Select(scanned, best);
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
                _units[_count++] = end + 1;
            }
        }

        CostGathered(present.Length);
    }

    private void AddUnits(UnitGroup group, ReadOnlySpan<int> units)
    {
        int first = _count;
        foreach (int unit in units)
        {
            if (unit != Target.Free && !Units.Contains(unit) && IsUsable(group, unit))
            {
                _units[_count++] = unit;
            }
        }

        if (_count > first)
        {
            CostGathered(first);
        }
    }

    private bool IsUsable(UnitGroup group, int unit) => _scanner.IsAllowed(group, unit) && !_scanner.IsLeftOut(unit);

    private void CostGathered(int first)
    {
        ReadOnlySpan<Unit> units = _inventory.Units;
        ReadOnlySpan<UnitBlock> blocks = _inventory.Blocks;
        for (int i = 0; i < _count - first; i++)
        {
            int slot = units[_units[first + i]].Slot;
            _gathered[i >> 3].CopyLane(i, blocks[slot >> 3], slot);
        }

        _cost.Evaluate(_gathered.AsSpan(0, UnitBlock.Needed(_count - first)), _costs.AsSpan(first));
        for (int i = first; _graded is not null && i < _count; i++)
        {
            _costs[i] += _graded.Of(_units[i]);
        }
    }

    private void AddSameWords(in Target target, UnitGroup group)
    {
        foreach (int phone in SameWords(target))
        {
            int unit = (2 * phone) + target.Half;
            if (IsUsable(group, unit))
            {
                int at = Units.IndexOf(unit) is >= 0 and int present ? present : _count++;
                (_units[at], _costs[at]) = (unit, CostOf(unit, _sameWordsTrust, []));
            }
        }
    }

    private ReadOnlySpan<int> SameWords(in Target target) =>
        _sameWordsTrust == 1
            ? []
            : _sameWords.AsSpan(
                0,
                WordIndex.Find(_inventory.WordIndex, _inventory.Contexts, target.WordKey, _sameWords)
            );

    private float CostOf(int unit, float trust, Span<float> terms)
    {
        int slot = _inventory.Units[unit].Slot;
        return _cost.Explain(_inventory.Blocks[slot >> 3], slot & 7, trust, terms)
            + TargetCost.Record(terms, TargetTerm.GradedContext, _graded?.Of(unit) ?? 0);
    }
}
