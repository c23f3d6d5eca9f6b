using System.Numerics;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Paths;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;
using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// How badly the end of one unit meets the start of another; zero if they were neighbours. docs/weights.md defines
/// each term. Holds one step of a search; not thread-safe.
/// </summary>
internal sealed class JoinCost : ITransitionCosts
{
    // In voiced sound, a pitch step of this many semitones costs twice its size: smoothing hides only small ones.
    private const float DoublingStep = 5;

    // A voice without junctions pays for the spectrum by its LSFs, whose distances are larger by about this factor.
    private const float LsfsPerMismatch = 6;

    private readonly PhoneSet _phones;
    private readonly EdgeTable _ends;
    private readonly EdgeTable _starts;
    private readonly float[] _classWeights = new float[WeightCatalog.Classes * WeightCatalog.JoinTerms];
    private readonly float[] _weights = new float[WeightCatalog.JoinTerms];
    private readonly float _naturalChange;
    private readonly bool _wholeDiphones;
    private readonly bool _usesLsfs;

    public JoinCost(Weights weights, SpeakerScales scales, PhoneSet phones, int capacity, bool hasJunctions)
    {
        _phones = phones;
        _naturalChange = (float)weights[Setting.NaturalChange];
        _wholeDiphones = weights[Setting.WholeDiphones] > 0;
        for (int c = 0; c < WeightCatalog.Classes; c++)
        {
            for (int term = 0; term < WeightCatalog.JoinTerms; term++)
            {
                _weights[term] = weights.Of((JoinTerm)term, (PhoneClass)c);
            }

            // The weights take up the units of the table's rows.
            Weight(JoinTerm.Lsf) += hasJunctions ? 0 : Weight(JoinTerm.Spectrum) / LsfsPerMismatch;
            Weight(JoinTerm.Spectrum) /= Junction.CodesPerMismatch * Junction.CodesPerMismatch;
            Weight(JoinTerm.Slope) /= Junction.CodesPerSlope;
            Weight(JoinTerm.F0) /= scales.PitchDeviation;
            _usesLsfs |= Weight(JoinTerm.Lsf) > 0;
            _weights.CopyTo(_classWeights, c * WeightCatalog.JoinTerms);
        }

        _ends = new EdgeTable(scales, capacity, _usesLsfs);
        _starts = new EdgeTable(scales, capacity, _usesLsfs);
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
        _ends.Load(edges, junctions, before, 1);
        _starts.Load(edges, junctions, candidates, 0);
        _classWeights.AsSpan((int)target.Class * WeightCatalog.JoinTerms, WeightCatalog.JoinTerms).CopyTo(_weights);

        float spectrumEase = MathF.Exp(-_naturalChange * target.Change[0]);
        float pitchEase = MathF.Exp(-_naturalChange * target.Change[1]);
        Weight(JoinTerm.Lsf) *= spectrumEase;
        Weight(JoinTerm.Spectrum) *= spectrumEase;
        Weight(JoinTerm.F0) *= pitchEase;
        Weight(JoinTerm.Pitch) *= pitchEase;
        Weight(JoinTerm.Power) *= MathF.Exp(-_naturalChange * target.Change[2]);

        Weight(JoinTerm.Word) *= target.WordHold;
        bool isInsidePhone = target.Half == 1;
        Weight(JoinTerm.Triphone) *= isInsidePhone && _phones[target.Phone].Is(PhoneFeatures.HardToCut) ? 1 : 0;
        if (isInsidePhone)
        {
            Weight(JoinTerm.Boundary) = 0;
        }
        else if (_wholeDiphones && target.Diphone.Total > 0)
        {
            Weight(JoinTerm.Boundary) = TargetCost.Excluded;
        }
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
        Vector<float> constant = new(
            Weight(JoinTerm.Triphone) + Weight(JoinTerm.Word) + Weight(JoinTerm.Any) + Weight(JoinTerm.Boundary)
        );
        Vector<float> pitch = new(Weight(JoinTerm.F0) + Weight(JoinTerm.Pitch));
        Vector<float> squaredPitch = new(Weight(JoinTerm.Pitch) / DoublingStep);
        Vector<float> slope = new(Weight(JoinTerm.Slope));
        Vector<float> power = new(Weight(JoinTerm.Power));
        Vector<float> voicing = new(Weight(JoinTerm.Voicing));
        Vector<float> spectrum = new(Weight(JoinTerm.Spectrum));
        for (int candidate = 0; candidate < costs.Length; candidate += Vector<float>.Count)
        {
            ref float starts = ref _starts.Entry(candidate);
            Vector<float> pitchStep = Gap(ref end, ref starts, EdgeTable.Pitch);
            Vector<float> bothVoiced = One(ref end, EdgeTable.Voiced) * Many(ref starts, EdgeTable.Voiced);
            Vector<float> ifVoiced = slope * Gap(ref end, ref starts, Junction.Slope);
            ifVoiced = Vector.MultiplyAddEstimate(squaredPitch, pitchStep * pitchStep, ifVoiced);

            Vector<float> cost = Vector.MultiplyAddEstimate(pitch, pitchStep, constant);
            cost = Vector.MultiplyAddEstimate(power, Gap(ref end, ref starts, EdgeTable.Power), cost);
            cost = Vector.MultiplyAddEstimate(voicing, Gap(ref end, ref starts, EdgeTable.Voiced), cost);
            cost = Vector.MultiplyAddEstimate(bothVoiced, ifVoiced, cost);
            cost = Vector.MultiplyAddEstimate(spectrum, JunctionDistance(ref end, ref starts), cost);
            if (_usesLsfs)
            {
                cost += Weight(JoinTerm.Lsf) * LsfDistance(ref end, ref starts);
            }

            Vector<int> areNeighbours = Vector.Equals(
                One(ref end, EdgeTable.Number).As<float, int>(),
                Many(ref starts, EdgeTable.Number).As<float, int>()
            );
            Vector.AndNot(cost, areNeighbours.As<int, float>()).CopyTo(costs[candidate..]);
        }
    }

    /// <summary>One join's cost without vectors, and each weighted subcost.</summary>
    public float Explain(int path, int candidate, Span<float> terms)
    {
        terms.Clear();
        int successor = BitConverter.SingleToInt32Bits(_ends[path, EdgeTable.Number]);
        if (successor == BitConverter.SingleToInt32Bits(_starts[candidate, EdgeTable.Number]))
        {
            return 0;
        }

        float Gap(int row) => Math.Abs(_ends[path, row] - _starts[candidate, row]);
        for (int n = 0; n < Junction.Directions; n++)
        {
            terms[(int)JoinTerm.Spectrum] += Gap(n) * Gap(n);
        }

        for (int n = 0; _usesLsfs && n < Edge.LsfOrder; n++)
        {
            float weight = Math.Max(_ends[path, EdgeTable.LsfWeight + n], _starts[candidate, EdgeTable.LsfWeight + n]);
            terms[(int)JoinTerm.Lsf] += weight * Gap(EdgeTable.Lsf + n) * Gap(EdgeTable.Lsf + n);
        }

        float bothVoiced = _ends[path, EdgeTable.Voiced] * _starts[candidate, EdgeTable.Voiced];
        float pitchStep = Gap(EdgeTable.Pitch);
        terms[(int)JoinTerm.F0] = pitchStep;
        terms[(int)JoinTerm.Pitch] = pitchStep + (bothVoiced * pitchStep * pitchStep / DoublingStep);
        terms[(int)JoinTerm.Slope] = bothVoiced * Gap(Junction.Slope);
        terms[(int)JoinTerm.Power] = Gap(EdgeTable.Power);
        terms[(int)JoinTerm.Voicing] = Gap(EdgeTable.Voiced);
        terms[(int)JoinTerm.Triphone..].Fill(1);
        float total = 0;
        for (int term = 0; term < WeightCatalog.JoinTerms; term++)
        {
            terms[term] *= _weights[term];
            total += terms[term];
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> One(ref float entry, nuint row) => new(Unsafe.Add(ref entry, row * EdgeTable.Width));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Many(ref float entries, nuint row) =>
        Vector.LoadUnsafe(ref entries, row * EdgeTable.Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Gap(ref float end, ref float starts, nuint row) =>
        Vector.Abs(One(ref end, row) - Many(ref starts, row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> AddSquare(Vector<float> sum, ref float end, ref float starts, nuint row)
    {
        Vector<float> step = One(ref end, row) - Many(ref starts, row);
        return Vector.MultiplyAddEstimate(step, step, sum);
    }

    // Two sums, so that each addition need not wait for the one before. The number of directions is odd.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> JunctionDistance(ref float end, ref float starts)
    {
        Vector<float> even = AddSquare(default, ref end, ref starts, 0);
        Vector<float> odd = default;
        for (nuint row = 1; row < Junction.Directions; row += 2)
        {
            odd = AddSquare(odd, ref end, ref starts, row);
            even = AddSquare(even, ref end, ref starts, row + 1);
        }

        return even + odd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> LsfDistance(ref float end, ref float starts)
    {
        Vector<float> a = default,
            b = default,
            c = default,
            d = default;
        for (nuint n = 0; n < Edge.LsfOrder; n += 4)
        {
            a = AddLsf(a, ref end, ref starts, n);
            b = AddLsf(b, ref end, ref starts, n + 1);
            c = AddLsf(c, ref end, ref starts, n + 2);
            d = AddLsf(d, ref end, ref starts, n + 3);
        }

        return a + b + (c + d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> AddLsf(Vector<float> sum, ref float end, ref float starts, nuint n)
    {
        Vector<float> step = One(ref end, EdgeTable.Lsf + n) - Many(ref starts, EdgeTable.Lsf + n);
        Vector<float> weight = Vector.MaxNative(
            One(ref end, EdgeTable.LsfWeight + n),
            Many(ref starts, EdgeTable.LsfWeight + n)
        );
        return Vector.MultiplyAddEstimate(step * step, weight, sum);
    }

    private ref float Weight(JoinTerm term) => ref _weights[(int)term];
}
