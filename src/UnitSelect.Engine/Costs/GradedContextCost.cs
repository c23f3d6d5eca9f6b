using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// The target subcost for the points of <see cref="ContextScore"/> that a unit misses, as a share of a full match and
/// at most 1. It reads the contexts, which the blocks of <see cref="TargetCost"/> have no room for. Holds one target;
/// not thread-safe.
/// </summary>
internal sealed class GradedContextCost(Inventory inventory, Weights weights)
{
    private readonly ContextScore _score = new(inventory.Phones);
    private Neighbours _wanted;
    private float _best;

    /// <summary>The most that any unit pays for the current target.</summary>
    public float Most { get; private set; }

    public static bool IsWeighted(Weights weights) => weights[(int)TargetTerm.GradedContext] > 0;

    public void Aim(in Target target)
    {
        _wanted = new Neighbours(Recorded(target.Neighbours.Left), Recorded(target.Neighbours.Right));
        _best = _score.Of(_wanted, _wanted);

        // Both halves of a phone pay for its context, so each pays half.
        Most = weights.Of(TargetTerm.GradedContext, target.Class) / 2;
    }

    public float Of(int unit) =>
        Most
        * Math.Clamp(
            (_best - _score.Of(_wanted, Neighbours.Of(inventory.Contexts, unit / 2))) / ContextScore.FullMatch,
            0,
            1
        );

    private Side Recorded(Side side) =>
        new(inventory.Substitute(side.First), inventory.Substitute(side.Second), inventory.Substitute(side.Third));
}
