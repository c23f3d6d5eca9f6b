using UnitSelect.Files;
using UnitSelect.Text.Letters;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Learning.Packs;

/// <summary>A word and its phones, in a user's list or in the lexicon of a generated pack.</summary>
internal sealed record ListedWord(string Word, IpaPhone[] Phones)
{
    private const string PauseName = "pau";

    /// <summary>
    /// Reads IPA, spaced or not. Stress and other signs are dropped. Bad entries are reported when the list is added to
    /// the pack.
    /// </summary>
    public static ListedWord[] Read(string path) =>
        [
            .. WordList
                .SplitIpa(WordList.Read(path, _ => { }))
                .Select(entry => new ListedWord(entry.Word, PhonesOf(entry)))
                .Where(entry => entry.Phones.Length > 0),
        ];

    private static IpaPhone[] PhonesOf(WordEntry entry)
    {
        List<IpaPhone> phones = [];
        foreach (string label in entry.Phones)
        {
            string ipa = BareIpa(label);
            if (ipa.Length > Phonology.MaxNameLength || ipa == PauseName)
            {
                throw entry.Error(
                    $"'{label}' cannot be a phone: put a space between phones, or none in the whole list"
                );
            }

            if (ipa.Length > 0)
            {
                phones.Add(new IpaPhone(ipa));
            }
        }

        return [.. phones];
    }

    /// <summary>Only the letters of a label, in lower case. Unicode counts the stress marks as letters.</summary>
    private static string BareIpa(string label)
    {
        static bool IsKept(char sign) => Alphabet.IsLetterOfAnyScript(sign) && sign is not ('ˈ' or 'ˌ');
        string letters = string.Concat(label.Replace(':', 'ː').Where(IsKept));
        return Accents.Compose(letters.ToLowerInvariant());
    }
}
