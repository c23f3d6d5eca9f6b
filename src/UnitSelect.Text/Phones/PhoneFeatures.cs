namespace UnitSelect.Text.Phones;

/// <summary>What a phone is like. The values are stored in voices: add new ones at the end.</summary>
[Flags]
internal enum PhoneFeatures : uint
{
    None = 0,
    Silence = 1 << 0,
    Vowel = 1 << 1,
    Plosive = 1 << 2,
    Affricate = 1 << 3,
    Fricative = 1 << 4,
    Nasal = 1 << 5,
    Lateral = 1 << 6,
    Rhotic = 1 << 7,
    Glide = 1 << 8,
    Voiced = 1 << 9,
    Labial = 1 << 10,
    Dental = 1 << 11,
    Alveolar = 1 << 12,
    Postalveolar = 1 << 13,
    Palatal = 1 << 14,
    Velar = 1 << 15,
    Glottal = 1 << 16,
    Front = 1 << 17,
    Central = 1 << 18,
    Back = 1 << 19,
    Close = 1 << 20,
    Mid = 1 << 21,
    Open = 1 << 22,
    Rounded = 1 << 23,
    Long = 1 << 24,
    Diphthong = 1 << 25,
    Reduced = 1 << 26,

    /// <summary>
    /// Too short or too fused with its neighbours to be split: a join inside it pays the triphone cost.
    /// </summary>
    HardToCut = 1 << 27,

    /// <summary>Written only by the optional allophone rules, so no voice needs it.</summary>
    Allophone = 1 << 28,
    Aspirated = 1 << 29,
}
