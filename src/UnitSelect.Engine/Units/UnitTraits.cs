using System.Numerics;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Contexts;
using UnitSelect.Text.Phones;

namespace UnitSelect.Engine.Units;

/// <summary>
/// The linguistic side of a half-phone in 32 bits, so that one exclusive-or compares a unit with a target.
/// The near neighbour is the phone that the half touches, and with which it forms a diphone.
/// </summary>
internal static class UnitTraits
{
    public const uint Near = 0xFF;
    public const uint Far = 0xFF << 8;
    public const uint SyllablePosition = 3 << 16;
    public const uint WordPosition = 3 << 18;
    public const uint SentencePosition = 3 << 20;
    public const uint Stress = 3 << 22;
    public const uint NearManner = 7 << 24;
    public const uint NearPlace = 3 << 27;
    public const uint NearPause = 1 << 29;
    public const uint BetweenSyllables = 1 << 30;

    /// <summary>Marks a lane that holds no unit.</summary>
    public const uint Empty = 1u << 31;

    // Voices store the values of these three enums.
    private enum Position : uint
    {
        Initial,
        Medial,
        Final,

        /// <summary>The diphone spans two syllables, or two words.</summary>
        Inter,
    }

    private enum Manner : uint
    {
        Silence,
        Vowel,
        Nasal,
        Closure,
        Fricative,
        Rhotic,
        Lateral,
        Other,
    }

    private enum Place : uint
    {
        Lips,
        TongueTip,
        Palate,
        Back,
    }

    public static uint Of(in PhoneContext context, int half, PhoneSet phones)
    {
        byte near = context[half == 0 ? ContextField.Previous : ContextField.Next];
        byte far = context[half == 0 ? ContextField.Next : ContextField.Previous];
        Position inSyllable = DiphonePosition(context[ContextField.InSyllable], half);
        Position inWord = DiphonePosition(context[ContextField.InWord], half);
        Phone neighbour = phones[near];
        return Pack(Near, near)
            | Pack(Far, far)
            | Pack(SyllablePosition, (uint)inSyllable)
            | Pack(WordPosition, (uint)inWord)
            | Pack(SentencePosition, context[ContextField.WordInSentence])
            | Pack(Stress, context[ContextField.Stress])
            | Pack(NearManner, (uint)MannerOf(neighbour))
            | Pack(NearPlace, (uint)PlaceOf(neighbour))
            | (near == PhoneSet.Pause ? NearPause : 0)
            | (inSyllable == Position.Inter ? BetweenSyllables : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Pack(uint mask, uint value) => value << BitOperations.TrailingZeroCount(mask);

    // Both halves of a diphone get the same value, as the phones are counted from the boundary inside the diphone.
    private static Position DiphonePosition(byte place, int half)
    {
        (int before, int after) = PhoneContext.SplitPlace(place);
        if (half == 0)
        {
            after++;
        }
        else
        {
            before++;
        }

        return (before, after) switch
        {
            (0, _) or (_, 0) => Position.Inter,
            (1, _) => Position.Initial,
            (_, 1) => Position.Final,
            _ => Position.Medial,
        };
    }

    private static Manner MannerOf(Phone phone) =>
        phone switch
        {
            _ when phone.Is(PhoneFeatures.Silence) => Manner.Silence,
            _ when phone.Is(PhoneFeatures.Vowel) => Manner.Vowel,
            _ when phone.Is(PhoneFeatures.Nasal) => Manner.Nasal,
            _ when phone.HasClosure => Manner.Closure,
            _ when phone.Is(PhoneFeatures.Fricative) => Manner.Fricative,
            _ when phone.Is(PhoneFeatures.Rhotic) => Manner.Rhotic,
            _ when phone.Is(PhoneFeatures.Lateral) => Manner.Lateral,
            _ => Manner.Other,
        };

    // A vowel shares a place with the consonants that shape the mouth most like it.
    private static Place PlaceOf(Phone phone) =>
        phone switch
        {
            _ when phone.Is(PhoneFeatures.Labial | PhoneFeatures.Rounded) => Place.Lips,
            _ when phone.Is(PhoneFeatures.Dental | PhoneFeatures.Alveolar | PhoneFeatures.Central) => Place.TongueTip,
            _ when phone.Is(PhoneFeatures.Postalveolar | PhoneFeatures.Palatal | PhoneFeatures.Front) => Place.Palate,
            _ => Place.Back,
        };
}
