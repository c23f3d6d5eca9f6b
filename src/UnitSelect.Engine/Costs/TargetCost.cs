using System.Numerics;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// How badly a unit fits a target, as far as its <see cref="UnitBlock"/> tells: the sum of
/// <see cref="TargetAcoustics"/> and <see cref="TargetTraits"/>. <see cref="UnitCosts"/> adds the other subcosts.
/// Holds one target at a time; not thread-safe.
/// </summary>
internal sealed class TargetCost
{
    /// <summary>Loses to any real cost, yet leaves a path where nothing else is available.</summary>
    public const float Excluded = 1e4f;

    private readonly TargetAcoustics _acoustics;
    private readonly TargetTraits _traits;

    public TargetCost(Weights weights)
    {
        ClassWeights = new ClassWeights(SubcostList.Target, weights.Of);
        _acoustics = new TargetAcoustics(ClassWeights);
        _traits = new TargetTraits(ClassWeights, weights.WholeDiphones, weights.SyllableSplit);
    }

    /// <summary>The weights of all the target subcosts.</summary>
    public ClassWeights ClassWeights { get; }

    /// <inheritdoc cref="TargetAcoustics.UsesPrediction"/>
    public bool UsesPrediction => _acoustics.UsesPrediction;

    /// <inheritdoc cref="TargetAcoustics.UsualCost"/>
    public float UsualCost(PhoneClass phoneClass) => _acoustics.UsualCost(phoneClass);

    public void Aim(in Target target)
    {
        _acoustics.Aim(target);
        _traits.Aim(target);
    }

    /// <summary>
    /// One cost for each lane, infinite where it is empty. Without <paramref name="withTraits"/>, the acoustic terms
    /// alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<UnitBlock> blocks, Span<float> costs, bool withTraits = true)
    {
        costs = costs[..(blocks.Length * UnitBlock.Lanes)];
        if (!Lanes.HasVectors)
        {
            EvaluateOneByOne(blocks, costs, withTraits);
            return;
        }

        TargetAcoustics acoustics = _acoustics;
        TargetTraits traits = _traits;
        for (int first = 0; first < costs.Length; first += Vector<float>.Count)
        {
            var units = new UnitLanes(blocks, first);
            Vector<int> differing = traits.Differing(units);
            Vector<float> cost = acoustics.Of(units) + TargetTraits.InfinityIfEmpty(differing);
            if (withTraits)
            {
                cost += traits.Of(differing);
            }

            UnitLanes.Store(cost, costs, first);
        }
    }

    /// <summary>
    /// Adds one unit's subcosts without vectors, with the predicted ones scaled by <paramref name="trust"/>.
    /// </summary>
    public void Explain(in UnitBlock block, int lane, float trust, ref Tally tally, bool withTraits = true)
    {
        _acoustics.Explain(block, lane, trust, ref tally);
        if (withTraits)
        {
            _traits.Explain(block.Traits(lane), ref tally);
        }
    }

    private void EvaluateOneByOne(ReadOnlySpan<UnitBlock> blocks, Span<float> costs, bool withTraits)
    {
        for (int i = 0; i < costs.Length; i++)
        {
            (int block, int lane) = Math.DivRem(i, UnitBlock.Lanes);
            var tally = new Tally([]);
            Explain(blocks[block], lane, trust: 1, ref tally, withTraits);
            bool isEmpty = (blocks[block].Traits(lane) & UnitTraits.Empty) != 0;
            costs[i] = isEmpty ? float.PositiveInfinity : tally.Total;
        }
    }
}
