using UnitSelect.Text.Files;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Phones;

namespace UnitSelect.Text.Generating;

/// <summary>An entry of a list that brings its own phones.</summary>
internal sealed record ListedWord(string Word, IpaPhone[] Phones)
{
    /// <summary>Reads IPA, spaced or not. Stress comes from a mark before the syllable or a digit after the vowel; other signs are dropped.</summary>
    public static ListedWord[] Read(string path) =>
        [.. WordList.SplitIpa(WordList.Read(path)).Select(entry => new ListedWord(entry.Word, PhonesOf(entry))).Where(entry => entry.Phones.Length is > 0 and <= WordList.MaxPhones)];

    private static IpaPhone[] PhonesOf(WordEntry entry)
    {
        List<IpaPhone> phones = [];
        Stress stress = Stress.None;
        foreach (string label in entry.Phones)
        {
            stress = label.AsSpan().ContainsAny("ˈ'1") ? Stress.Primary : label.AsSpan().ContainsAny("ˌ2") ? Stress.Secondary : stress;
            string ipa = Accents.Compose(string.Concat(label.Replace(':', 'ː').Where(sign => Alphabet.IsLetterOfAnyScript(sign) && sign is not ('ˈ' or 'ˌ'))).ToLowerInvariant());
            if (ipa.Length > Phonology.MaxNameLength || ipa == "pau")
            {
                throw entry.Error($"'{label}' cannot be a phone: put a space between phones, or none in the whole list");
            }

            if (ipa.Length > 0)
            {
                bool isVowel = IpaPhone.FeaturesOf(ipa).HasFlag(PhoneFeatures.Vowel);
                phones.Add(new IpaPhone(ipa, isVowel ? stress : Stress.None));
                stress = isVowel || char.IsAsciiDigit(label[^1]) ? Stress.None : stress;
            }
        }

        return [.. phones];
    }
}
