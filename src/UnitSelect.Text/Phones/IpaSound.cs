namespace UnitSelect.Text.Phones;

/// <summary>One letter of the International Phonetic Alphabet with its diacritics.</summary>
/// <param name="Text">As written.</param>
/// <param name="Features">None if the letter is not on the chart.</param>
/// <param name="Height">Of a vowel, from 0 for close to 6 for open.</param>
/// <param name="Place">
/// Of a vowel, from 0 for front to 4 for back; of a consonant, from 0 at the lips to 10 at the glottis.
/// </param>
internal readonly record struct IpaSound(string Text, PhoneFeatures Features, float Height, float Place)
{
    private const PhoneFeatures Manners =
        PhoneFeatures.Plosive
        | PhoneFeatures.Fricative
        | PhoneFeatures.Nasal
        | PhoneFeatures.Lateral
        | PhoneFeatures.Rhotic
        | PhoneFeatures.Glide;

    public bool IsVowel => Is(PhoneFeatures.Vowel);

    private bool Hisses => "szʃʒʂʐɕʑɧ".Contains(Text[0]);

    public bool Is(PhoneFeatures any) => (Features & any) != 0;

    /// <summary>
    /// How unlike two sounds are, length aside: 0 for the same letter, about 1 for neighbours on the chart.
    /// </summary>
    public float DistanceTo(IpaSound other)
    {
        PhoneFeatures differing = Features ^ other.Features;
        float Cost(PhoneFeatures any, float cost) => (differing & any) != 0 ? cost : 0;
        float written = Text[0] == other.Text[0] ? 0
            : Hisses == other.Hisses ? 0.2f
            : 1.5f,
            place = Math.Abs(Place - other.Place);
        return written
            + (
                IsVowel != other.IsVowel ? 20
                : IsVowel
                    ? (0.6f * Math.Abs(Height - other.Height))
                        + (0.6f * place)
                        + Cost(PhoneFeatures.Rounded, 1.2f)
                        + Cost(PhoneFeatures.Rhotic, 1)
                : (Is(PhoneFeatures.Rhotic) ? 0.2f : 0.6f) * place
                    + Cost(Manners, 2.5f)
                    + Cost(PhoneFeatures.Nasal | PhoneFeatures.Plosive, 1)
                    + Cost(PhoneFeatures.Voiced, 1)
            );
    }
}
