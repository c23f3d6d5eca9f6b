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

    private const uint Inter = 3;

    public static uint Of(in PhoneContext context, int half, PhoneSet phones)
    {
        byte near = context[half == 0 ? ContextField.Previous : ContextField.Next];
        byte far = context[half == 0 ? ContextField.Next : ContextField.Previous];
        uint inSyllable = DiphonePosition(context[ContextField.InSyllable], half);
        Phone neighbour = phones[near];
        return near
            | ((uint)far << 8)
            | (inSyllable << 16)
            | (DiphonePosition(context[ContextField.InWord], half) << 18)
            | ((uint)context[ContextField.WordInSentence] << 20)
            | ((uint)context[ContextField.Stress] << 22)
            | (ProsodyControls(neighbour) << 24)
            | (Place(neighbour) << 27)
            | (near == PhoneSet.Pause ? NearPause : 0)
            | (inSyllable == Inter ? BetweenSyllables : 0);
    }

    // Initial, medial, final or inter. Both halves of a diphone get the same value.
    private static uint DiphonePosition(byte place, int half)
    {
        (int before, int after) = PhoneContext.SplitPlace(place);
        (before, after) = half == 0 ? (before, after + 1) : (before + 1, after);
        return before == 0 || after == 0 ? Inter
            : before == 1 ? 0u
            : after == 1 ? 2u
            : 1u;
    }

    private static uint ProsodyControls(Phone phone) =>
        phone.Is(PhoneFeatures.Silence) ? 0u
        : phone.Is(PhoneFeatures.Vowel) ? 1u
        : phone.Is(PhoneFeatures.Nasal) ? 2u
        : phone.HasClosure ? 3u
        : phone.Is(PhoneFeatures.Fricative) ? 4u
        : phone.Is(PhoneFeatures.Rhotic) ? 5u
        : phone.Is(PhoneFeatures.Lateral) ? 6u
        : 7u;

    private static uint Place(Phone phone) =>
        phone.Is(PhoneFeatures.Labial | PhoneFeatures.Rounded) ? 0u
        : phone.Is(PhoneFeatures.Dental | PhoneFeatures.Alveolar | PhoneFeatures.Central) ? 1u
        : phone.Is(PhoneFeatures.Postalveolar | PhoneFeatures.Palatal | PhoneFeatures.Front) ? 2u
        : 3u;
}
