using System.Numerics;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Paths;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// How badly the end of one unit meets the start of another: the sum of every <see cref="JoinSubcost"/>, or zero if
/// the units were neighbours. Holds one step of a search; not thread-safe.
/// </summary>
internal sealed class JoinCost : ITransitionCosts
{
    private readonly JoinSubcost[] _subcosts = [.. SubcostList.Join];
    private readonly JoinPenalty[] _penalties;
    private readonly JoinDistance[] _distances;
    private readonly ClassWeights _classWeights;
    private readonly PhoneSet _phones;
    private readonly EdgeTable _ends;
    private readonly EdgeTable _starts;
    private readonly float _naturalChange;
    private readonly bool _wholeDiphones;

    // The weights of the current step, by the index of each subcost.
    private readonly float[] _weights = new float[SubcostList.Join.Count];

    public JoinCost(Weights weights, SpeakerScales scales, PhoneSet phones, int capacity, bool hasJunctions)
    {
        var voice = new JoinVoice(weights, scales, hasJunctions);
        _classWeights = new ClassWeights(_subcosts, (subcost, phoneClass) =>
            ((JoinSubcost)subcost).WeightIn(voice, phoneClass)
        );
        _penalties = [.. _subcosts.OfType<JoinPenalty>()];
        _distances = [.. _subcosts.OfType<JoinDistance>().Where(_classWeights.Uses)];
        _phones = phones;
        _naturalChange = weights.NaturalChange;
        _wholeDiphones = weights.WholeDiphones;

        bool withLsfs = _classWeights.Uses(JoinLsf.Subcost);
        _ends = new EdgeTable(scales, capacity, withLsfs);
        _starts = new EdgeTable(scales, capacity, withLsfs);
    }

    /// <summary>Prepares the joins from each unit of <paramref name="before"/> to each of the candidates.</summary>
    public void Aim(
        in Target target,
        ReadOnlySpan<Unit> edges,
        ReadOnlySpan<Junction> junctions,
        ReadOnlySpan<int> before,
        ReadOnlySpan<int> candidates
    )
    {
        // A unit ends where its successor in the recording starts.
        _ends.Load(edges, junctions, before, offset: 1);
        _starts.Load(edges, junctions, candidates, offset: 0);

        var site = new JoinSite(in target, _phones[target.Phone], _naturalChange, _wholeDiphones);
        ReadOnlySpan<float> classWeights = _classWeights.In(target.Class);
        foreach (JoinSubcost subcost in _subcosts)
        {
            _weights[subcost.Index] = subcost.WeightAt(site, classWeights[subcost.Index]);
        }
    }

    public void Fill(Span<float> costs)
    {
        if (!Lanes.HasVectors)
        {
            FillOneByOne(costs);
            return;
        }

        var batch = new JoinBatch(_ends, _starts, costs);
        batch.Fill(SumOfPenalties());
        JoinProsody.AddTo(batch, _weights);
        foreach (JoinDistance distance in _distances)
        {
            distance.AddTo(batch, _weights[distance.Index]);
        }

        batch.Apply(default(NaturalJoinsAreFree));
    }

    /// <summary>One join's cost without vectors, and each weighted subcost by its index.</summary>
    public float Explain(int path, int candidate, Span<float> terms)
    {
        terms.Clear();
        var join = new Join(ref _ends.Entry(path), ref _starts.Entry(candidate));
        if (join.IsNatural)
        {
            return 0;
        }

        float total = 0;
        foreach (JoinSubcost subcost in _subcosts)
        {
            float weight = _weights[subcost.Index];
            if (weight != 0)
            {
                terms[subcost.Index] = weight * subcost.Measure(join);
                total += terms[subcost.Index];
            }
        }

        return total;
    }

    private float SumOfPenalties()
    {
        float sum = 0;
        foreach (JoinPenalty penalty in _penalties)
        {
            sum += _weights[penalty.Index];
        }

        return sum;
    }

    private void FillOneByOne(Span<float> costs)
    {
        Span<float> terms = stackalloc float[_subcosts.Length];
        int rowLength = Lanes.PadToVectors(_starts.Count);
        for (int path = 0; path < _ends.Count; path++)
        {
            for (int candidate = 0; candidate < _starts.Count; candidate++)
            {
                costs[(path * rowLength) + candidate] = Explain(path, candidate, terms);
            }
        }
    }

    private readonly struct NaturalJoinsAreFree : IJoinKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Apply(JoinLanes joins, Vector<float> costs)
        {
            Vector<int> successor = joins.End(EdgeTable.Number).As<float, int>();
            Vector<int> isNatural = Vector.Equals(successor, joins.Start(EdgeTable.Number).As<float, int>());
            return Vector.AndNot(costs, isNatural.As<int, float>());
        }
    }
}
