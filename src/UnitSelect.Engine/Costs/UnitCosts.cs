using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// The sum of every <see cref="UnitSubcost"/> that has a weight and either preselects or does not. Holds one target at
/// a time; not thread-safe.
/// </summary>
internal sealed class UnitCosts
{
    private readonly ClassWeights _weights;
    private readonly Part[] _parts = [];

    public UnitCosts(Inventory inventory, ClassWeights weights, bool preselects)
    {
        _weights = weights;
        foreach (Subcost listed in SubcostList.Target)
        {
            if (listed is UnitSubcost subcost && subcost.Preselects == preselects && weights.Uses(subcost))
            {
                _parts = [.. _parts, new Part(subcost, subcost.CreateMeasure(inventory))];
            }
        }
    }

    public bool IsEmpty => _parts.Length == 0;

    /// <summary>The most that any unit pays for the current target.</summary>
    public float Most { get; private set; }

    public void Aim(in Target target)
    {
        Most = 0;
        foreach (Part part in _parts)
        {
            Most += part.Measure.Aim(target, _weights.In(target.Class)[part.Subcost.Index]);
        }
    }

    public void AddTo(ReadOnlySpan<int> units, Span<float> costs)
    {
        foreach (Part part in _parts)
        {
            part.Measure.AddTo(units, costs);
        }
    }

    public void Explain(int unit, ref Tally tally)
    {
        foreach (Part part in _parts)
        {
            float cost = 0;
            part.Measure.AddTo([unit], new Span<float>(ref cost));
            tally.Add(part.Subcost, cost);
        }
    }

    private sealed record Part(UnitSubcost Subcost, IUnitMeasure Measure);
}
