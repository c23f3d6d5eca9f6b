using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// How badly a unit fits a target: a weight for each trait that differs, plus Σ weight × ((feature − mean) ×
/// precision)², averaged within each acoustic term. Holds one target at a time; not thread-safe.
/// </summary>
internal sealed class TargetCost
{
    /// <summary>Loses to any real cost, yet leaves a path where nothing else is available.</summary>
    public const float Excluded = 1e4f;

    private const int Checks = 9;
    private const uint SplitMask = UnitTraits.Near | UnitTraits.BetweenSyllables;

    // Both halves of a diphone pay for its positions and stress, so each pays half.
    private static readonly (uint Mask, TargetTerm Term, float Share)[] TraitChecks =
    [
        (UnitTraits.Near, TargetTerm.Diphone, 0.5f),
        (UnitTraits.NearManner, TargetTerm.Diphone, 0.25f),
        (UnitTraits.NearPlace, TargetTerm.Diphone, 0.25f),
        (UnitTraits.NearPause, TargetTerm.Pause, 1),
        (UnitTraits.Far, TargetTerm.RightContext, 1),
        (UnitTraits.SyllablePosition, TargetTerm.SyllablePosition, 0.5f),
        (UnitTraits.WordPosition, TargetTerm.WordPosition, 0.5f),
        (UnitTraits.SentencePosition, TargetTerm.SentencePosition, 0.5f),
        (UnitTraits.Stress, TargetTerm.Stress, 0.5f),
    ];

    private readonly float[] _rootWeights = new float[WeightCatalog.Classes * UnitFeatures.Count];
    private readonly float[] _traitWeights = new float[WeightCatalog.Classes * 2 * Checks];
    private readonly float[] _unpack = new float[UnitFeatures.Count];
    private readonly bool _wholeDiphones;
    private readonly bool _syllableSplit;

    private Target.FeatureValues _slopes;
    private Target.FeatureValues _packedSlopes;
    private Target.FeatureValues _offsets;
    private CheckWeights _checkWeights;
    private float _splitCost;
    private uint _traits;
    private int _half;

    public TargetCost(Weights weights)
    {
        _wholeDiphones = weights[Setting.WholeDiphones] > 0;
        _syllableSplit = weights[Setting.SyllableSplit] > 0;
        for (int c = 0; c < WeightCatalog.Classes; c++)
        {
            for (int feature = 0; feature < UnitFeatures.Count; feature++)
            {
                (TargetTerm term, int width) = TermOf(feature);
                _rootWeights[(c * UnitFeatures.Count) + feature] = MathF.Sqrt(weights.Of(term, (PhoneClass)c) / width);
                UsesPrediction |= term != TargetTerm.Flaw && weights.Of(term, (PhoneClass)c) > 0;
                _unpack[feature] = feature % 4 == 3 ? 1 : 1f / (1 << (8 * (feature % 4)));
            }

            for (int i = 0; i < 2 * Checks; i++)
            {
                _traitWeights[(c * 2 * Checks) + i] =
                    weights.Of(TermOf(i % Checks, i / Checks), (PhoneClass)c) * TraitChecks[i % Checks].Share;
            }
        }
    }

    public bool UsesPrediction { get; }

    /// <summary>
    /// For each class, what a unit from the right context is expected to cost: it lies one standard deviation from
    /// each prediction.
    /// </summary>
    public static float[] UsualCosts(Weights weights)
    {
        float[] costs = new float[WeightCatalog.Classes];
        for (int c = 0; c < costs.Length; c++)
        {
            for (TargetTerm term = TargetTerm.Spectrum; term <= TargetTerm.Duration; term++)
            {
                costs[c] += weights.Of(term, (PhoneClass)c);
            }
        }

        return costs;
    }

    public void Aim(in Target target)
    {
        const int LeastToSplit = 5;
        ReadOnlySpan<Vector<float>> roots = Vectors(
            _rootWeights.AsSpan((int)target.Class * UnitFeatures.Count, UnitFeatures.Count)
        );
        for (int v = 0; v < roots.Length; v++)
        {
            int at = v * Vector<float>.Count;
            Vector<float> slope = roots[v] * Vectors(target.Precision)[v];
            slope.CopyTo(_slopes[at..]);
            (slope * Vectors(_unpack)[v]).CopyTo(_packedSlopes[at..]);
            (-slope * Vectors(target.Mean)[v]).CopyTo(_offsets[at..]);
        }

        (_traits, _half) = (target.Traits, target.Half);
        _traitWeights.AsSpan(((2 * (int)target.Class) + _half) * Checks, Checks).CopyTo(_checkWeights);
        _checkWeights[0] += _wholeDiphones && target.Diphone.Total > 0 ? Excluded : 0;
        int ownGroup = (_traits & UnitTraits.BetweenSyllables) != 0 ? target.Diphone.Between : target.Diphone.Within;
        _splitCost = _syllableSplit && target.Diphone.Total >= LeastToSplit && ownGroup > 0 ? Excluded : 0;
    }

    /// <summary>
    /// One cost for each lane, infinite where it is empty. Without <paramref name="withTraits"/>, the acoustic terms
    /// alone.
    /// </summary>
    public void Evaluate(ReadOnlySpan<UnitBlock> blocks, Span<float> costs, bool withTraits = true)
    {
        costs = costs[..(blocks.Length * UnitBlock.Lanes)];
        if (!Lanes.FitBlock)
        {
            for (int i = 0; i < costs.Length; i++)
            {
                costs[i] = Explain(blocks[i / UnitBlock.Lanes], i % UnitBlock.Lanes, 1, [], withTraits);
            }

            return;
        }

        for (int b = 0; b < blocks.Length; b++)
        {
            for (int lane = 0; lane < UnitBlock.Lanes; lane += Vector<int>.Count)
            {
                ref int words = ref Unsafe.Add(ref Unsafe.As<UnitBlock, int>(ref Unsafe.AsRef(in blocks[b])), lane);
                Vector<int> differing =
                    Vector.LoadUnsafe(ref words, UnitBlock.FeatureRows * UnitBlock.Lanes)
                    ^ new Vector<int>((int)_traits);
                Vector<float> cost = Acoustic(ref words) + IfAny(differing, UnitTraits.Empty, float.PositiveInfinity);
                (withTraits ? cost + Linguistic(differing) : cost).StoreUnsafe(
                    ref MemoryMarshal.GetReference(costs),
                    (nuint)((b * UnitBlock.Lanes) + lane)
                );
            }
        }
    }

    /// <summary>
    /// One unit's cost without vectors, with the predicted terms scaled by <paramref name="trust"/>.
    /// Adds each weighted subcost to <paramref name="terms"/>, unless that is empty.
    /// </summary>
    public float Explain(in UnitBlock block, int lane, float trust, Span<float> terms, bool withTraits = true)
    {
        uint differing = block.Traits(lane) ^ _traits;
        float total = (differing & UnitTraits.Empty) != 0 ? float.PositiveInfinity : 0;
        for (int feature = 0; feature < UnitFeatures.Count; feature++)
        {
            float error = (block.Feature(lane, feature) * _slopes[feature]) + _offsets[feature];
            total += Record(terms, TermOf(feature).Term, error * error * (feature == UnitFeatures.Flaw ? 1 : trust));
        }

        for (int check = 0; withTraits && check < Checks; check++)
        {
            total += Record(
                terms,
                TermOf(check, _half),
                (differing & TraitChecks[check].Mask) != 0 ? _checkWeights[check] : 0
            );
        }

        return total
            + Record(
                terms,
                TargetTerm.SyllablePosition,
                withTraits && (differing & SplitMask) == UnitTraits.BetweenSyllables ? _splitCost : 0
            );
    }

    /// <summary>Returns the cost, and adds it to its term unless <paramref name="terms"/> is empty.</summary>
    public static float Record(Span<float> terms, TargetTerm term, float cost)
    {
        if (!terms.IsEmpty)
        {
            terms[(int)term] += cost;
        }

        return cost;
    }

    private static (TargetTerm Term, int Width) TermOf(int feature) =>
        feature switch
        {
            < UnitFeatures.Power => (TargetTerm.Spectrum, 2 * UnitFeatures.CepstrumOrder),
            < UnitFeatures.Voicing => (TargetTerm.Power, 2),
            < UnitFeatures.Pitch => (TargetTerm.Voicing, 2),
            < UnitFeatures.Duration => (TargetTerm.F0, 2),
            UnitFeatures.Duration => (TargetTerm.Duration, 1),
            _ => (TargetTerm.Flaw, 1),
        };

    // A phone's second half starts a diphone, so its far neighbour is that diphone's left context.
    private static TargetTerm TermOf(int check, int half) =>
        TraitChecks[check].Mask == UnitTraits.Far && half == 1 ? TargetTerm.LeftContext : TraitChecks[check].Term;

    private static ReadOnlySpan<Vector<float>> Vectors(ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> IfAny(Vector<int> bits, uint mask, float cost) =>
        Vector.AndNot(
            new Vector<float>(cost),
            Vector.Equals(bits & new Vector<int>((int)mask), Vector<int>.Zero).As<int, float>()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Linguistic(Vector<int> differing)
    {
        Vector<int> split = Vector.Equals(
            differing & new Vector<int>((int)SplitMask),
            new Vector<int>((int)UnitTraits.BetweenSyllables)
        );
        return (
                IfAny(differing, UnitTraits.Near, _checkWeights[0])
                + IfAny(differing, UnitTraits.NearManner, _checkWeights[1])
            )
            + (
                IfAny(differing, UnitTraits.NearPlace, _checkWeights[2])
                + IfAny(differing, UnitTraits.NearPause, _checkWeights[3])
            )
            + (
                IfAny(differing, UnitTraits.Far, _checkWeights[4])
                + IfAny(differing, UnitTraits.SyllablePosition, _checkWeights[5])
            )
            + (
                IfAny(differing, UnitTraits.WordPosition, _checkWeights[6])
                + IfAny(differing, UnitTraits.SentencePosition, _checkWeights[7])
            )
            + (
                IfAny(differing, UnitTraits.Stress, _checkWeights[8])
                + (split.As<int, float>() & new Vector<float>(_splitCost))
            );
    }

    // The three low bytes of a word are masked but not shifted: their slopes are divided instead.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Acoustic(ref int words)
    {
        Vector<float> a = default,
            b = default,
            c = default,
            d = default;
        for (nuint row = 0; row < UnitBlock.FeatureRows; row++)
        {
            Vector<int> word = Vector.LoadUnsafe(ref words, row * UnitBlock.Lanes);
            a = AddSquare(a, word & new Vector<int>(0xFF), 4 * row);
            b = AddSquare(b, word & new Vector<int>(0xFF00), (4 * row) + 1);
            c = AddSquare(c, word & new Vector<int>(0xFF0000), (4 * row) + 2);
            d = AddSquare(d, word >>> 24, (4 * row) + 3);
        }

        return a + b + (c + d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> AddSquare(Vector<float> sum, Vector<int> codes, nuint feature)
    {
        Vector<float> error = Vector.MultiplyAddEstimate(
            Vector.ConvertToSingle(codes),
            new Vector<float>(Unsafe.Add(ref _packedSlopes[0], feature)),
            new Vector<float>(Unsafe.Add(ref _offsets[0], feature))
        );
        return Vector.MultiplyAddEstimate(error, error, sum);
    }

    [InlineArray(Checks)]
    private struct CheckWeights
    {
        private float _first;
    }
}
