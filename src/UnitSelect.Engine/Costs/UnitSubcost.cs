using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>A target subcost that goes by a unit's number, and so can read anything in the inventory.</summary>
/// <param name="create">Makes its measure, once for each search in which it has a weight.</param>
internal sealed class UnitSubcost(Func<Inventory, IUnitMeasure> create) : Subcost
{
    /// <summary>
    /// Whether it has a say in which of the scanned units become candidates, which takes more time. If not, it is added
    /// once they are chosen.
    /// </summary>
    public bool Preselects { get; init; }

    public IUnitMeasure CreateMeasure(Inventory inventory) => create(inventory);
}

/// <summary>Computes a <see cref="UnitSubcost"/> for one target at a time.</summary>
internal interface IUnitMeasure
{
    /// <summary>Takes a new target, and returns the most that any unit can pay for it.</summary>
    /// <param name="target">What is wanted.</param>
    /// <param name="weight">The subcost's weight in the target's class of phone.</param>
    float Aim(in Target target, float weight);

    /// <summary>Adds each unit's weighted subcost, which is not negative. A trace passes one unit.</summary>
    void AddTo(ReadOnlySpan<int> units, Span<float> costs);
}
