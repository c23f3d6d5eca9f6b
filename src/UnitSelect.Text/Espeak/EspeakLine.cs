using UnitSelect.Files;
using UnitSelect.Text.Letters;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Espeak;

/// <summary>The line that asks eSpeak NG for a word, and the line of IPA that answers it.</summary>
internal static class EspeakLine
{
    public const char Separator = '_';

    /// <summary>Stands in for a word or a sound that eSpeak NG has no IPA for.</summary>
    public const string NeutralVowel = "ə";

    // What eSpeak NG writes for such a sound.
    private const string UnknownSound = "??";

    /// <summary>
    /// Leaves out what could start phonemes, markup or a command. A letter alone would be named, so a number follows
    /// it: then it is read as a word, like the Russian preposition в.
    /// </summary>
    public static string Ask(string word)
    {
        string plain = string.Concat(word.Where(IsSafe));
        return IsLetter(word) ? $"{plain} 2\n" : $"{plain}\n";
    }

    /// <summary>
    /// Drops tones and language switches such as (en), and parts the vowel of a phoneme such as "ja" from its
    /// consonant.
    /// </summary>
    public static IpaPhone[] Read(string word, string answer)
    {
        List<IpaPhone> phones = [];
        foreach (string phoneme in Phonemes(word, answer))
        {
            AddPhoneme(phoneme, phones);
        }

        return phones.Count == 0
            ? [new IpaPhone(NeutralVowel)]
            : [.. phones.Select(phone => phone with { Ipa = Accents.Compose(phone.Ipa) })];
    }

    private static IEnumerable<string> Phonemes(string word, string answer)
    {
        string[] said = SourceLine.Split(answer);
        bool endsInAddedNumber = IsLetter(word) && said.Length > 1;
        return said.SkipLast(endsInAddedNumber ? 1 : 0)
            .SelectMany(part => part.Split(Separator))
            .Where(phoneme => !IsLanguageSwitch(phoneme));
    }

    /// <summary>
    /// Each run of vowels or of consonants becomes a phone. A stray diacritic goes to the phone before it.
    /// </summary>
    private static void AddPhoneme(string phoneme, List<IpaPhone> phones)
    {
        string known = phoneme.Replace(UnknownSound, NeutralVowel, StringComparison.Ordinal);
        string letters = string.Concat(known.Where(Alphabet.IsLetterOfAnyScript));
        bool? wasVowel = null;
        foreach (IpaSound sound in IpaPhone.SoundsOf(letters))
        {
            bool isDiacritic = !sound.IsOnChart && !char.IsLower(sound.Letter);
            bool continuesPhone = phones.Count > 0 && (sound.IsVowel == wasVowel || isDiacritic);
            if (continuesPhone && phones[^1].Ipa.Length + sound.Text.Length <= Phonology.MaxNameLength)
            {
                phones[^1] = phones[^1] with { Ipa = phones[^1].Ipa + sound.Text };
            }
            else if (!isDiacritic && sound.Text.Length <= Phonology.MaxNameLength)
            {
                phones.Add(new IpaPhone(sound.Text, sound.IsVowel ? StressOf(phoneme) : Stress.None));
                wasVowel = sound.IsVowel;
            }
        }
    }

    private static Stress StressOf(string phoneme)
    {
        if (phoneme.Contains('ˈ'))
        {
            return Stress.Primary;
        }

        return phoneme.Contains('ˌ') ? Stress.Secondary : Stress.None;
    }

    private static bool IsSafe(char character) =>
        !char.IsControl(character) && character is not ('[' or ']' or '<' or '>');

    private static bool IsLanguageSwitch(string phoneme) => phoneme.StartsWith('(');

    private static bool IsLetter(string word) => word is [char only] && char.IsLetter(only);
}
