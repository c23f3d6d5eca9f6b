using System.Numerics;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// How badly the end of one unit meets the start of another; zero if they were neighbours. The spectral term is
/// Σ max(w₁, w₂) × (f₁ − f₂)² over the LSFs f and their weights w. Holds one step of a search; not thread-safe.
/// </summary>
internal sealed class JoinCost : ITransitionCosts
{
    private readonly PhoneSet _phones;
    private readonly EdgeTable _ends;
    private readonly EdgeTable _starts;
    private readonly float[] _classWeights = new float[WeightCatalog.Classes * WeightCatalog.JoinTerms];
    private readonly float[] _weights = new float[WeightCatalog.JoinTerms];
    private readonly float _naturalChange;
    private readonly bool _wholeDiphones;

    public JoinCost(Weights weights, SpeakerScales scales, PhoneSet phones, int capacity)
    {
        _phones = phones;
        _ends = new EdgeTable(scales, capacity);
        _starts = new EdgeTable(scales, capacity);
        _naturalChange = (float)weights[Setting.NaturalChange];
        _wholeDiphones = weights[Setting.WholeDiphones] > 0;
        for (int i = 0; i < _classWeights.Length; i++)
        {
            _classWeights[i] = weights.Of((JoinTerm)(i % WeightCatalog.JoinTerms), (PhoneClass)(i / WeightCatalog.JoinTerms));
        }
    }

    /// <summary>Prepares the joins from each of <paramref name="before"/> to each of the target's <paramref name="candidates"/>.</summary>
    public void Aim(in Target target, ReadOnlySpan<Unit> inventory, ReadOnlySpan<int> before, ReadOnlySpan<int> candidates)
    {
        _ends.Load(inventory, before, 1);
        _starts.Load(inventory, candidates, 0);
        _classWeights.AsSpan((int)target.Class * WeightCatalog.JoinTerms, WeightCatalog.JoinTerms).CopyTo(_weights);
        Weight(JoinTerm.Lsf) *= MathF.Exp(-_naturalChange * target.Change[0]);
        Weight(JoinTerm.F0) *= MathF.Exp(-_naturalChange * target.Change[1]);
        Weight(JoinTerm.Power) *= MathF.Exp(-_naturalChange * target.Change[2]);
        Weight(JoinTerm.Triphone) *= target.Half == 1 && _phones[target.Phone].Is(PhoneFeatures.HardToCut) ? 1 : 0;
        Weight(JoinTerm.Boundary) = target.Half == 1 ? 0 : _wholeDiphones && target.Diphone.Total > 0 ? TargetCost.Excluded : Weight(JoinTerm.Boundary);
    }

    public void From(int path, Span<float> costs)
    {
        costs = costs[..Lanes.Pad(_starts.Count)];
        if (!Lanes.FitBlock)
        {
            Span<float> terms = stackalloc float[WeightCatalog.JoinTerms];
            for (int candidate = 0; candidate < _starts.Count; candidate++)
            {
                costs[candidate] = Explain(path, candidate, terms);
            }

            return;
        }

        ref float end = ref _ends.Entry(path);
        var constant = new Vector<float>(Weight(JoinTerm.Triphone) + Weight(JoinTerm.Any) + Weight(JoinTerm.Boundary));
        Vector<float> lsf = new(Weight(JoinTerm.Lsf)), pitch = new(Weight(JoinTerm.F0)), power = new(Weight(JoinTerm.Power)), voicing = new(Weight(JoinTerm.Voicing));
        for (int candidate = 0; candidate < costs.Length; candidate += Vector<float>.Count)
        {
            ref float starts = ref _starts.Entry(candidate);
            Vector<float> a = default, b = default, c = default, d = default;
            for (nuint row = 0; row < Edge.LsfOrder; row += 4)
            {
                a = AddLsf(a, ref end, ref starts, row);
                b = AddLsf(b, ref end, ref starts, row + 1);
                c = AddLsf(c, ref end, ref starts, row + 2);
                d = AddLsf(d, ref end, ref starts, row + 3);
            }

            Vector<float> cost = Vector.MultiplyAddEstimate(pitch, Vector.Abs(Step(ref end, ref starts, EdgeTable.Pitch)), constant);
            cost = Vector.MultiplyAddEstimate(power, Vector.Abs(Step(ref end, ref starts, EdgeTable.Power)), cost);
            cost = Vector.MultiplyAddEstimate(voicing, Vector.Abs(Step(ref end, ref starts, EdgeTable.Voiced)), cost);
            cost = Vector.MultiplyAddEstimate(lsf, a + b + (c + d), cost);
            Vector<int> neighbours = Vector.Equals(One(ref end, EdgeTable.Number).As<float, int>(), Many(ref starts, EdgeTable.Number).As<float, int>());
            Vector.AndNot(cost, neighbours.As<int, float>()).CopyTo(costs[candidate..]);
        }
    }

    /// <summary>One join's cost without vectors, and each weighted subcost.</summary>
    public float Explain(int path, int candidate, Span<float> terms)
    {
        terms.Clear();
        if (BitConverter.SingleToInt32Bits(_ends[path, EdgeTable.Number]) == BitConverter.SingleToInt32Bits(_starts[candidate, EdgeTable.Number]))
        {
            return 0;
        }

        float Gap(int row) => Math.Abs(_ends[path, row] - _starts[candidate, row]);
        for (int n = 0; n < Edge.LsfOrder; n++)
        {
            terms[(int)JoinTerm.Lsf] += Math.Max(_ends[path, EdgeTable.LsfWeight + n], _starts[candidate, EdgeTable.LsfWeight + n]) * Gap(n) * Gap(n);
        }

        terms[(int)JoinTerm.F0] = Gap(EdgeTable.Pitch);
        terms[(int)JoinTerm.Power] = Gap(EdgeTable.Power);
        terms[(int)JoinTerm.Voicing] = Gap(EdgeTable.Voiced);
        terms[(int)JoinTerm.Triphone..].Fill(1);
        float total = 0;
        for (int term = 0; term < WeightCatalog.JoinTerms; term++)
        {
            total += terms[term] *= _weights[term];
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> One(ref float entry, nuint row) => new(Unsafe.Add(ref entry, row * EdgeTable.Width));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Many(ref float entries, nuint row) => Vector.LoadUnsafe(ref entries, row * EdgeTable.Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Step(ref float end, ref float starts, nuint row) => One(ref end, row) - Many(ref starts, row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> AddLsf(Vector<float> sum, ref float end, ref float starts, nuint row)
    {
        Vector<float> step = Step(ref end, ref starts, row);
        return Vector.MultiplyAddEstimate(step * step, Vector.MaxNative(One(ref end, EdgeTable.LsfWeight + row), Many(ref starts, EdgeTable.LsfWeight + row)), sum);
    }

    private ref float Weight(JoinTerm term) => ref _weights[(int)term];
}
