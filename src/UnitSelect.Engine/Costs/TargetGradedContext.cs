using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// The points of <see cref="ContextScore"/> that a unit misses, as a share of a full match and at most 1. It reads the
/// contexts, for which a <see cref="UnitBlock"/> has no room. Not thread-safe.
/// </summary>
internal sealed class TargetGradedContext(Inventory inventory) : IUnitMeasure
{
    public static readonly UnitSubcost Subcost = new(inventory => new TargetGradedContext(inventory))
    {
        Key = "target.graded_context",
        Meaning = "other phones up to three away; less if they are alike",
        Default = 0,
        Preselects = true,
    };

    private readonly ContextScore _score = new(inventory.Phones);
    private Neighbours _wanted;
    private float _bestPoints;
    private float _weight;

    public float Aim(in Target target, float weight)
    {
        _wanted = new Neighbours(Recorded(target.Neighbours.Left), Recorded(target.Neighbours.Right));
        _bestPoints = _score.Of(_wanted, _wanted);

        // Both halves of a phone pay for its context, so each pays half.
        _weight = weight / 2;
        return _weight;
    }

    public void AddTo(ReadOnlySpan<int> units, Span<float> costs)
    {
        ReadOnlySpan<PhoneContext> contexts = inventory.Contexts;
        for (int i = 0; i < units.Length; i++)
        {
            float missed = _bestPoints - _score.Of(_wanted, Neighbours.Of(contexts, units[i] / 2));
            costs[i] += _weight * Math.Clamp(missed / ContextScore.FullMatch, 0, 1);
        }
    }

    private Side Recorded(Side side) =>
        new(inventory.Substitute(side.First), inventory.Substitute(side.Second), inventory.Substitute(side.Third));
}
