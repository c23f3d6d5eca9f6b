using System.Numerics;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// The family of target subcosts on a unit's <see cref="UnitTraits"/>, which share one kernel. Each is paid where its
/// trait differs from the target's. Holds one target at a time; not thread-safe.
/// </summary>
internal sealed class TargetTraits(ClassWeights classWeights, bool wholeDiphones, bool syllableSplit)
{
    public static readonly Subcost SyllablePosition = new()
    {
        Key = "target.syllable_position",
        Meaning = "another position in the syllable: initial, medial, final or inter",
        Default = 0.1,
    };

    public static readonly Subcost WordPosition = new()
    {
        Key = "target.word_position",
        Meaning = "another position in the word",
        Default = 0.2,
    };

    public static readonly Subcost SentencePosition = new()
    {
        Key = "target.sentence_position",
        Meaning = "another position of the word in the sentence",
        Default = 0.15,
    };

    public static readonly Subcost Stress = new()
    {
        Key = "target.stress",
        Meaning = "another stress",
        Default = 0.3,
    };

    public static readonly Subcost LeftContext = new()
    {
        Key = "target.left_context",
        Meaning = "another phone before the diphone",
        Default = 0.15,
    };

    public static readonly Subcost RightContext = new()
    {
        Key = "target.right_context",
        Meaning = "another phone after the diphone",
        Default = 0.15,
    };

    public static readonly Subcost Diphone = new()
    {
        Key = "target.diphone",
        Meaning = "half of another diphone; less if the other phone is alike",
        Default = 5.5,
    };

    public static readonly Subcost Pause = new()
    {
        Key = "target.pause",
        Meaning = "recorded beside a pause where none is wanted, or the reverse",
        Default = 1.5,
    };

    // Both halves of a diphone pay for its positions and stress, so each pays half.
    private const float HalfShare = 0.5f;

    // The weight of another diphone is shared between the other phone itself, its manner and its place.
    private const float PhoneShare = 0.5f;
    private const float ArticulationShare = 0.25f;

    // A unit is across the syllable split if it has the right diphone, but on the wrong side of a syllable's edge.
    private const uint SplitMask = UnitTraits.Near | UnitTraits.BetweenSyllables;
    private const int LeastInstancesToSplit = 5;

    private uint _wanted;
    private Subcost _farSubcost = RightContext;

    // What a unit pays for each trait that differs.
    private float _near;
    private float _nearArticulation;
    private float _nearPause;
    private float _far;
    private float _syllablePosition;
    private float _wordPosition;
    private float _sentencePosition;
    private float _stress;
    private float _split;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> InfinityIfEmpty(Vector<int> differing) =>
        IfAny(differing, UnitTraits.Empty, float.PositiveInfinity);

    public void Aim(in Target target)
    {
        ReadOnlySpan<float> weights = classWeights.In(target.Class);
        _wanted = target.Traits;

        // A phone's second half starts a diphone, so its far neighbour is that diphone's left context.
        _farSubcost = target.Half == 1 ? LeftContext : RightContext;
        _far = weights[_farSubcost.Index];
        _near = PhoneShare * weights[Diphone.Index];
        _nearArticulation = ArticulationShare * weights[Diphone.Index];
        _nearPause = weights[Pause.Index];
        _syllablePosition = HalfShare * weights[SyllablePosition.Index];
        _wordPosition = HalfShare * weights[WordPosition.Index];
        _sentencePosition = HalfShare * weights[SentencePosition.Index];
        _stress = HalfShare * weights[Stress.Index];
        _split = syllableSplit && CanSplit(target) ? TargetCost.Excluded : 0;
        if (wholeDiphones && target.Diphone.Total > 0)
        {
            _near += TargetCost.Excluded;
        }
    }

    /// <summary>The scalar form.</summary>
    public void Explain(uint traits, ref Tally tally)
    {
        uint differing = traits ^ _wanted;
        tally.Add(Diphone, IfAny(differing, UnitTraits.Near, _near));
        tally.Add(Diphone, IfAny(differing, UnitTraits.NearManner, _nearArticulation));
        tally.Add(Diphone, IfAny(differing, UnitTraits.NearPlace, _nearArticulation));
        tally.Add(Pause, IfAny(differing, UnitTraits.NearPause, _nearPause));
        tally.Add(_farSubcost, IfAny(differing, UnitTraits.Far, _far));
        tally.Add(SyllablePosition, IfAny(differing, UnitTraits.SyllablePosition, _syllablePosition));
        tally.Add(WordPosition, IfAny(differing, UnitTraits.WordPosition, _wordPosition));
        tally.Add(SentencePosition, IfAny(differing, UnitTraits.SentencePosition, _sentencePosition));
        tally.Add(Stress, IfAny(differing, UnitTraits.Stress, _stress));
        tally.Add(SyllablePosition, (differing & SplitMask) == UnitTraits.BetweenSyllables ? _split : 0);
    }

    /// <summary>The bits in which each unit's traits differ from the target's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> Differing(UnitLanes units) => units.Row(UnitBlock.TraitRow) ^ new Vector<int>((int)_wanted);

    /// <summary>The vector form. It adds in pairs, so that fewer additions wait for each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Of(Vector<int> differing)
    {
        Vector<float> cost =
            IfAny(differing, UnitTraits.Near, _near) + IfAny(differing, UnitTraits.NearManner, _nearArticulation);
        cost +=
            IfAny(differing, UnitTraits.NearPlace, _nearArticulation)
            + IfAny(differing, UnitTraits.NearPause, _nearPause);
        cost +=
            IfAny(differing, UnitTraits.Far, _far) + IfAny(differing, UnitTraits.SyllablePosition, _syllablePosition);
        cost +=
            IfAny(differing, UnitTraits.WordPosition, _wordPosition)
            + IfAny(differing, UnitTraits.SentencePosition, _sentencePosition);
        cost += IfAny(differing, UnitTraits.Stress, _stress) + IfAcrossSplit(differing, _split);
        return cost;
    }

    // The diphone must be common enough, and have been recorded on the target's side of the split.
    private static bool CanSplit(in Target target)
    {
        bool isBetweenSyllables = (target.Traits & UnitTraits.BetweenSyllables) != 0;
        int onOwnSide = isBetweenSyllables ? target.Diphone.Between : target.Diphone.Within;
        return target.Diphone.Total >= LeastInstancesToSplit && onOwnSide > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float IfAny(uint bits, uint mask, float cost) => (bits & mask) != 0 ? cost : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> IfAny(Vector<int> bits, uint mask, float cost)
    {
        Vector<int> hasNone = Vector.Equals(bits & new Vector<int>((int)mask), Vector<int>.Zero);
        return Vector.AndNot(new Vector<float>(cost), hasNone.As<int, float>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> IfAcrossSplit(Vector<int> differing, float cost)
    {
        Vector<int> isAcross = Vector.Equals(
            differing & new Vector<int>((int)SplitMask),
            new Vector<int>((int)UnitTraits.BetweenSyllables)
        );
        return isAcross.As<int, float>() & new Vector<float>(cost);
    }
}
