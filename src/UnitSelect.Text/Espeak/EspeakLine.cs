using System.Globalization;
using UnitSelect.Files;
using UnitSelect.Text.Letters;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Espeak;

/// <summary>The line that asks eSpeak NG for a word, and the line of IPA that answers it.</summary>
internal static class EspeakLine
{
    public const char Separator = '_';

    /// <summary>Stands in for a word or a sound that eSpeak NG has no IPA for.</summary>
    public const string NeutralVowel = "ə";

    /// <summary>
    /// Leaves out what could start phonemes, markup or a command. A letter alone would be named, so a number follows
    /// it: then it is read as a word, like the Russian preposition в.
    /// </summary>
    public static string Ask(string word) =>
        string.Concat(
            word.Where(character => !char.IsControl(character) && character is not ('[' or ']' or '<' or '>'))
        ) + (IsLetter(word) ? " 2\n" : "\n");

    /// <summary>
    /// Drops tones and language switches such as (en), and parts the vowel of a phoneme such as "ja" from its
    /// consonant.
    /// </summary>
    public static IpaPhone[] Read(string word, string answer)
    {
        string[] said = answer.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        List<IpaPhone> phones = [];
        foreach (
            string phoneme in said.Take(IsLetter(word) ? Math.Max(1, said.Length - 1) : said.Length)
                .SelectMany(part => part.Split(Separator))
                .Where(phoneme => phoneme is not ['(', ..])
        )
        {
            Stress stress =
                phoneme.Contains('ˈ') ? Stress.Primary
                : phoneme.Contains('ˌ') ? Stress.Secondary
                : Stress.None;
            string letters = string.Concat(
                phoneme.Replace("??", NeutralVowel, StringComparison.Ordinal).Where(Alphabet.IsLetterOfAnyScript)
            );
            bool? wasVowel = null;
            foreach (IpaSound sound in IpaChart.Split(IpaPhone.Decompose(letters)))
            {
                bool isDiacritic =
                    char.GetUnicodeCategory(sound.Text[0]) is not UnicodeCategory.LowercaseLetter
                    && sound.Features == PhoneFeatures.None;
                if (
                    phones.Count > 0
                    && (sound.IsVowel == wasVowel || isDiacritic)
                    && phones[^1].Ipa.Length + sound.Text.Length <= Phonology.MaxNameLength
                )
                {
                    phones[^1] = phones[^1] with { Ipa = phones[^1].Ipa + sound.Text };
                }
                else if (!isDiacritic && sound.Text.Length <= Phonology.MaxNameLength)
                {
                    phones.Add(new IpaPhone(sound.Text, sound.IsVowel ? stress : Stress.None));
                    wasVowel = sound.IsVowel;
                }
            }
        }

        return phones.Count == 0
            ? [new IpaPhone(NeutralVowel)]
            : [.. phones.Select(phone => phone with { Ipa = Accents.Compose(phone.Ipa) })];
    }

    private static bool IsLetter(string word) => word is [char only] && char.IsLetter(only);
}
