using UnitSelect.Engine.Contexts;
using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// Points for exact and broad matches between the phones around a unit and those around a target: appendix A of the
/// Verbmobil report on English synthesis. A match counts only if every nearer phone matches too. Immutable.
/// </summary>
/// <remarks>
/// Three things in the appendix are read as misprints. One exact match to the left earns 2 + 1, not 4 + 1: that
/// continues the series 4 + 3, 3 + 2, and gives the 2.98 of section 5.3. The phrase-final branch refuses right context,
/// not left, which it goes on to reward. The last broad term on the left is that of the third phone, not the second
/// again.
/// </remarks>
internal sealed class ContextScore(PhoneSet phones)
{
    /// <summary>The points for three exact matches on each side, inside a phrase.</summary>
    public const float FullMatch = 25 + 7;

    // Outweighs any other score: a unit must share the edges of a phrase with its target.
    private const float Decisive = 100;

    // The report gives this to a demisyllable of the right kind, as whatever was recorded at that edge of a phrase is.
    private const float AtEdge = 30;

    private const PhoneFeatures Manner =
        PhoneFeatures.Plosive
        | PhoneFeatures.Affricate
        | PhoneFeatures.Fricative
        | PhoneFeatures.Nasal
        | PhoneFeatures.Lateral
        | PhoneFeatures.Rhotic
        | PhoneFeatures.Glide;

    private const PhoneFeatures Place =
        PhoneFeatures.Labial
        | PhoneFeatures.Dental
        | PhoneFeatures.Alveolar
        | PhoneFeatures.Postalveolar
        | PhoneFeatures.Palatal
        | PhoneFeatures.Velar
        | PhoneFeatures.Glottal;

    private const PhoneFeatures Height = PhoneFeatures.Close | PhoneFeatures.Mid | PhoneFeatures.Open;
    private const PhoneFeatures Backness = PhoneFeatures.Front | PhoneFeatures.Central | PhoneFeatures.Back;

    private readonly float[] _broad = BroadMatches(phones);

    public float Of(Neighbours wanted, Neighbours unit)
    {
        int left = unit.Left.Length;
        int right = unit.Right.Length;
        float size = (1 + left + right) / 100f;
        return (wanted.Left.First, wanted.Right.First) switch
        {
            (PhoneSet.Pause, PhoneSet.Pause) => left + right > 0 ? -Decisive : Decisive,
            (PhoneSet.Pause, _) when left > 0 => -Decisive,
            (PhoneSet.Pause, _) => AtEdge + Inward(wanted.Right, unit.Right, isFinal: false) - size,
            (_, PhoneSet.Pause) when right > 0 => -Decisive,
            (_, PhoneSet.Pause) => AtEdge + Inward(wanted.Left, unit.Left, isFinal: true) - size,
            _ => Right(wanted.Right, unit.Right) + Left(wanted.Left, unit.Left) - size,
        };
    }

    private static float[] BroadMatches(PhoneSet phones)
    {
        float[] matches = new float[phones.Count * phones.Count];
        for (int first = 0; first < phones.Count; first++)
        {
            for (int second = 0; second < phones.Count; second++)
            {
                matches[(first * phones.Count) + second] = Similarity(phones[first], phones[second]);
            }
        }

        return matches;
    }

    // The report leaves these scores to another paper, but its example needs 0.5 for s against t and 0 for n against t.
    // So each of manner, place and voicing that differs takes off a half, as do height, backness and rounding in
    // vowels.
    private static float Similarity(Phone first, Phone second)
    {
        PhoneFeatures differing = first.Features ^ second.Features;
        int Differs(PhoneFeatures group) => (differing & group) != 0 ? 1 : 0;

        if (first.Is(PhoneFeatures.Silence) || Differs(PhoneFeatures.Silence | PhoneFeatures.Vowel) > 0)
        {
            return 0;
        }

        int differences = first.Is(PhoneFeatures.Vowel)
            ? Differs(Height) + Differs(Backness) + Differs(PhoneFeatures.Rounded)
            : Differs(Manner) + Differs(Place) + Differs(PhoneFeatures.Voiced);
        return Math.Max(0, 1 - (differences / 2f));
    }

    // How many phones match exactly, from the nearest outwards. Pauses do not count.
    private static int Exact(Side wanted, Side unit)
    {
        int matches = unit switch
        {
            _ when unit.First != wanted.First => 0,
            _ when unit.Second != wanted.Second => 1,
            _ when unit.Third != wanted.Third => 2,
            _ => 3,
        };
        return Math.Min(wanted.Length, matches);
    }

    private float Broad(byte wanted, byte unit) => _broad[(wanted * phones.Count) + unit];

    // A broad match at the second phone, with its bonus, and then one at the third.
    private float Outer(Side wanted, Side unit, float bonus, float secondShare = 1, float thirdShare = 1)
    {
        float second = Broad(wanted.Second, unit.Second);
        return second > 0 ? bonus + (secondShare * second) + (thirdShare * Broad(wanted.Third, unit.Third)) : 0;
    }

    // The points here and below are those of the appendix, by the number of exact matches.
    private float Right(Side wanted, Side unit)
    {
        float first = Broad(wanted.First, unit.First);
        return Exact(wanted, unit) switch
        {
            3 => 25,
            2 => 15 + Broad(wanted.Third, unit.Third),
            1 => 10 + Outer(wanted, unit, bonus: 1),
            _ when first > 0 => 4 + first + Outer(wanted, unit, bonus: 0),
            _ => 0,
        };
    }

    private float Left(Side wanted, Side unit)
    {
        float first = Broad(wanted.First, unit.First);
        return Exact(wanted, unit) switch
        {
            3 => 7,
            2 => 5 + Broad(wanted.Third, unit.Third),
            1 => 3 + Outer(wanted, unit, bonus: 0),
            _ when first > 0 => 1 + first + Outer(wanted, unit, bonus: 0, secondShare: 1 / 10f, thirdShare: 1 / 20f),
            _ => 0,
        };
    }

    // The one side that a phone has at the edge of a phrase. At the start, the appendix stops counting at two exact
    // matches.
    private float Inward(Side wanted, Side unit, bool isFinal)
    {
        float first = Broad(wanted.First, unit.First);
        return Exact(wanted, unit) switch
        {
            > 1 when !isFinal => 15,
            3 => 25,
            2 => 15 + Broad(wanted.Third, unit.Third),
            1 => 10 + Outer(wanted, unit, bonus: 3),
            _ when first > 0 => 4 + first + Outer(wanted, unit, bonus: 1),
            _ => Math.Min(unit.Length, 1),
        };
    }
}
