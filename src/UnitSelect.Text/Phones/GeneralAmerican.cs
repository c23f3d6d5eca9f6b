namespace UnitSelect.Text.Phones;

/// <summary>
/// The sounds of the English pack. A pack is known by them and not by its tag, so a copy under another name counts,
/// and an English pack with other sounds does not.
/// </summary>
internal static class GeneralAmerican
{
    private const string Sounds =
        "ɑ æ ʌ ɔ aʊ ə aɪ ɛ ɚ eɪ ɪ i oʊ ɔɪ ʊ u b d ɡ p t k tʃ dʒ f v θ ð s z ʃ ʒ h m n ŋ l ɹ w j";

    /// <summary>Whether a set has just these sounds, apart from allophones.</summary>
    public static bool Matches(PhoneSet phones) =>
        phones
            .Speech.Where(phone => !phone.Is(PhoneFeatures.Allophone))
            .Select(phone => phone.Ipa)
            .ToHashSet()
            .SetEquals(Sounds.Split(' '));
}
