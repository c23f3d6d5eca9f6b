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

    private const float Decisive = 100;

    // The report gives this to a demisyllable of the right kind, as whatever was recorded at that edge of a phrase is.
    private const float AtEdge = 30;

    private const PhoneFeatures ProsodyControls =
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

    private readonly float[] _broad =
    [
        .. Enumerable
            .Range(0, phones.Count * phones.Count)
            .Select(pair => Similarity(phones[pair / phones.Count], phones[pair % phones.Count])),
    ];

    public float Of(Neighbours wanted, Neighbours unit)
    {
        (int left, int right) = (unit.Left.Length, unit.Right.Length);
        float size = (1 + left + right) / 100f;
        return (wanted.Left.First, wanted.Right.First) switch
        {
            (PhoneSet.Pause, PhoneSet.Pause) => left + right > 0 ? -Decisive : Decisive,
            (PhoneSet.Pause, _) => left > 0
                ? -Decisive
                : AtEdge + Inward(wanted.Right, unit.Right, isFinal: false) - size,
            (_, PhoneSet.Pause) => right > 0
                ? -Decisive
                : AtEdge + Inward(wanted.Left, unit.Left, isFinal: true) - size,
            _ => Right(wanted.Right, unit.Right) + Left(wanted.Left, unit.Left) - size,
        };
    }

    // The report leaves these scores to another paper, but its example needs 0.5 for s against t and 0 for n against t.
    // So each of manner, place and voicing that differs takes off a half, as do height, backness and rounding in
    // vowels.
    private static float Similarity(Phone first, Phone second)
    {
        PhoneFeatures differing = first.Features ^ second.Features;
        int Differs(PhoneFeatures group) => (differing & group) != 0 ? 1 : 0;
        int differences = first.Is(PhoneFeatures.Vowel)
            ? Differs(Height) + Differs(Backness) + Differs(PhoneFeatures.Rounded)
            : Differs(ProsodyControls) + Differs(Place) + Differs(PhoneFeatures.Voiced);
        return first.Is(PhoneFeatures.Silence) || Differs(PhoneFeatures.Silence | PhoneFeatures.Vowel) > 0
            ? 0
            : Math.Max(0, 1 - (differences / 2f));
    }

    private static int Exact(Side wanted, Side unit) =>
        Math.Min(
            wanted.Length,
            wanted.First != unit.First ? 0
                : wanted.Second != unit.Second ? 1
                : wanted.Third != unit.Third ? 2
                : 3
        );

    private float Broad(byte wanted, byte unit) => _broad[(wanted * phones.Count) + unit];

    // A broad match at the second phone, with its bonus, and then one at the third.
    private float Outer(Side wanted, Side unit, float bonus, float secondShare = 1, float thirdShare = 1) =>
        Broad(wanted.Second, unit.Second) is > 0 and float second
            ? bonus + (secondShare * second) + (thirdShare * Broad(wanted.Third, unit.Third))
            : 0;

    private float Right(Side wanted, Side unit) =>
        Exact(wanted, unit) switch
        {
            3 => 25,
            2 => 15 + Broad(wanted.Third, unit.Third),
            1 => 10 + Outer(wanted, unit, 1),
            _ => Broad(wanted.First, unit.First) is > 0 and float first ? 4 + first + Outer(wanted, unit, 0) : 0,
        };

    private float Left(Side wanted, Side unit) =>
        Exact(wanted, unit) switch
        {
            3 => 7,
            2 => 5 + Broad(wanted.Third, unit.Third),
            1 => 3 + Outer(wanted, unit, 0),
            _ => Broad(wanted.First, unit.First) is > 0 and float first
                ? 1 + first + Outer(wanted, unit, 0, 1 / 10f, 1 / 20f)
                : 0,
        };

    // The one side that a phone has at the edge of a phrase. At the start, the appendix stops counting at two exact
    // matches.
    private float Inward(Side wanted, Side unit, bool isFinal) =>
        Exact(wanted, unit) switch
        {
            > 1 when !isFinal => 15,
            3 => 25,
            2 => 15 + Broad(wanted.Third, unit.Third),
            1 => 10 + Outer(wanted, unit, 3),
            _ => Broad(wanted.First, unit.First) is > 0 and float first
                ? 4 + first + Outer(wanted, unit, 1)
                : Math.Min(unit.Length, 1),
        };
}
