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
    /// <summary>Without its diacritics.</summary>
    public char Letter => Text[0];

    public bool IsOnChart => Features != PhoneFeatures.None;

    public bool IsVowel => Is(PhoneFeatures.Vowel);

    public bool IsSibilant => "szʃʒʂʐɕʑɧ".Contains(Letter);

    public bool Is(PhoneFeatures any) => (Features & any) != 0;
}
