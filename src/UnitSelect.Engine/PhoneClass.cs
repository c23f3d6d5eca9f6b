using UnitSelect.Text.Phones;

namespace UnitSelect;

/// <summary>The kinds of phone that can have <see cref="Weights"/> of their own.</summary>
internal enum PhoneClass
{
    Vowel,
    Approximant,
    Nasal,
    Fricative,
    Plosive,
}

internal static class PhoneClasses
{
    public const int Count = (int)PhoneClass.Plosive + 1;

    public static PhoneClass Class(this Phone phone) =>
        phone switch
        {
            _ when phone.Is(PhoneFeatures.Vowel) => PhoneClass.Vowel,
            _ when phone.HasClosure => PhoneClass.Plosive,
            _ when phone.Is(PhoneFeatures.Fricative) => PhoneClass.Fricative,
            _ when phone.Is(PhoneFeatures.Nasal) => PhoneClass.Nasal,
            _ => PhoneClass.Approximant,
        };

    /// <summary>The name of its table in a weights file.</summary>
    public static string Name(this PhoneClass phoneClass) =>
        phoneClass switch
        {
            PhoneClass.Vowel => "vowel",
            PhoneClass.Approximant => "approximant",
            PhoneClass.Nasal => "nasal",
            PhoneClass.Fricative => "fricative",
            PhoneClass.Plosive => "plosive",
            _ => throw new ArgumentOutOfRangeException(nameof(phoneClass)),
        };
}
