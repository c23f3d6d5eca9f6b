using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>A subcost on a run of <see cref="UnitFeatures"/>. Each feature belongs to exactly one.</summary>
internal sealed class AcousticSubcost(int firstFeature, int featureCount) : Subcost
{
    public int FirstFeature => firstFeature;

    public int FeatureCount => featureCount;

    /// <summary>Whether the wanted values come from the predictor.</summary>
    public bool IsPredicted { get; init; } = true;
}

/// <summary>
/// The family of target subcosts on a unit's feature bytes, which share one kernel. Each is its weight times the mean
/// of ((feature − wanted) × precision)² over its features. Holds one target at a time; not thread-safe.
/// </summary>
internal sealed class TargetAcoustics
{
    public static readonly AcousticSubcost Spectrum = new(UnitFeatures.Spectrum, 2 * UnitFeatures.CepstrumOrder)
    {
        Key = "target.spectrum",
        Meaning = "squared distance from the predicted cepstra, in standard deviations",
        Default = 3.8,
        DefaultFactors = [(PhoneClass.Fricative, 2.3), (PhoneClass.Plosive, 2.3)],
    };

    public static readonly AcousticSubcost Power = new(UnitFeatures.Power, featureCount: 2)
    {
        Key = "target.power",
        Meaning = "the same for level",
        Default = 0.45,
    };

    public static readonly AcousticSubcost Voicing = new(UnitFeatures.Voicing, featureCount: 2)
    {
        Key = "target.voicing",
        Meaning = "the same for voicing",
        Default = 0.4,
    };

    public static readonly AcousticSubcost F0 = new(UnitFeatures.Pitch, featureCount: 2)
    {
        Key = "target.f0",
        Meaning = "the same for pitch",
        Default = 0.4,
    };

    public static readonly AcousticSubcost Duration = new(UnitFeatures.Duration, featureCount: 1)
    {
        Key = "target.duration",
        Meaning = "the same for duration",
        Default = 0.8,
    };

    public static readonly AcousticSubcost Flaw = new(UnitFeatures.Flaw, featureCount: 1)
    {
        Key = "target.flaw",
        Meaning = "doubtful alignment, odd length, pitch errors or creak",
        Default = 0.05,
        IsPredicted = false,
    };

    private readonly AcousticSubcost[] _subcostOfFeature = new AcousticSubcost[UnitFeatures.Count];
    private readonly float[] _rootWeights = new float[PhoneClasses.Count * UnitFeatures.Count];
    private readonly float[] _usualCosts = new float[PhoneClasses.Count];

    // The kernel masks the three low bytes of a word but does not shift them, so their slopes are divided instead.
    private readonly float[] _unshift = new float[UnitFeatures.Count];

    // A feature's weighted error is its code × slope + offset.
    private Target.FeatureValues _slopes;
    private Target.FeatureValues _unshiftedSlopes;
    private Target.FeatureValues _offsets;

    public TargetAcoustics(ClassWeights weights)
    {
        foreach (Subcost subcost in SubcostList.Target)
        {
            if (subcost is AcousticSubcost acoustic)
            {
                Include(acoustic, weights);
                UsesPrediction |= acoustic.IsPredicted && weights.Uses(acoustic);
            }
        }

        ReadOnlySpan<float> unshiftOfByte = [1, 1f / 0x100, 1f / 0x10000, 1];
        for (int feature = 0; feature < UnitFeatures.Count; feature++)
        {
            _unshift[feature] = unshiftOfByte[feature % UnitBlock.FeaturesPerWord];
        }
    }

    /// <summary>Whether any predicted feature has a weight.</summary>
    public bool UsesPrediction { get; }

    /// <summary>
    /// What a unit from the right context is expected to cost: it lies one standard deviation from each prediction.
    /// </summary>
    public float UsualCost(PhoneClass phoneClass) => _usualCosts[(int)phoneClass];

    public void Aim(in Target target)
    {
        ReadOnlySpan<Vector<float>> roots = Vectors(RootWeights((int)target.Class));
        for (int v = 0; v < roots.Length; v++)
        {
            int at = v * Vector<float>.Count;
            Vector<float> slope = roots[v] * Vectors(target.Precision)[v];
            slope.CopyTo(_slopes[at..]);
            (slope * Vectors(_unshift)[v]).CopyTo(_unshiftedSlopes[at..]);
            (-slope * Vectors(target.Mean)[v]).CopyTo(_offsets[at..]);
        }
    }

    /// <summary>The scalar form. The predicted subcosts are scaled by <paramref name="trust"/>.</summary>
    public void Explain(in UnitBlock block, int lane, float trust, ref Tally tally)
    {
        for (int feature = 0; feature < UnitFeatures.Count; feature++)
        {
            AcousticSubcost subcost = _subcostOfFeature[feature];
            float error = (block.Feature(lane, feature) * _slopes[feature]) + _offsets[feature];
            tally.Add(subcost, error * error * (subcost.IsPredicted ? trust : 1));
        }
    }

    /// <summary>The vector form. Each byte of a word has its own sum, so that no addition waits for another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Of(UnitLanes units)
    {
        Vector<float> sum0 = default;
        Vector<float> sum1 = default;
        Vector<float> sum2 = default;
        Vector<float> sum3 = default;
        for (nuint row = 0; row < UnitBlock.FeatureRows; row++)
        {
            Vector<int> word = units.Row(row);
            nuint feature = UnitBlock.FeaturesPerWord * row;
            sum0 = AddSquare(sum0, word & new Vector<int>(0xFF), feature);
            sum1 = AddSquare(sum1, word & new Vector<int>(0xFF00), feature + 1);
            sum2 = AddSquare(sum2, word & new Vector<int>(0xFF0000), feature + 2);
            sum3 = AddSquare(sum3, word >>> 24, feature + 3);
        }

        return sum0 + sum1 + (sum2 + sum3);
    }

    private static ReadOnlySpan<Vector<float>> Vectors(ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> AddSquare(Vector<float> sum, Vector<int> codes, nuint feature)
    {
        Vector<float> error = Vector.MultiplyAddEstimate(
            Vector.ConvertToSingle(codes),
            new Vector<float>(Unsafe.Add(ref _unshiftedSlopes[0], feature)),
            new Vector<float>(Unsafe.Add(ref _offsets[0], feature))
        );
        return Vector.MultiplyAddEstimate(error, error, sum);
    }

    private Span<float> RootWeights(int phoneClass) =>
        _rootWeights.AsSpan(phoneClass * UnitFeatures.Count, UnitFeatures.Count);

    private void Include(AcousticSubcost subcost, ClassWeights weights)
    {
        Array.Fill(_subcostOfFeature, subcost, subcost.FirstFeature, subcost.FeatureCount);
        for (int phoneClass = 0; phoneClass < PhoneClasses.Count; phoneClass++)
        {
            float weight = weights.In((PhoneClass)phoneClass)[subcost.Index];
            Span<float> roots = RootWeights(phoneClass).Slice(subcost.FirstFeature, subcost.FeatureCount);
            roots.Fill(MathF.Sqrt(weight / subcost.FeatureCount));
            if (subcost.IsPredicted)
            {
                _usualCosts[phoneClass] += weight;
            }
        }
    }
}
