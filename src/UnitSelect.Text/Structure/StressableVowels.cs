using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Structure;

internal static class StressableVowels
{
    /// <summary>Whether it is a vowel that can carry stress, as schwa cannot.</summary>
    public static bool IsFullVowel(this Phone phone) =>
        phone.Is(PhoneFeatures.Vowel) && !phone.Is(PhoneFeatures.Reduced);
}
