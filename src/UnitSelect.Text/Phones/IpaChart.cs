using System.Globalization;
using static UnitSelect.Text.Phones.PhoneFeatures;

namespace UnitSelect.Text.Phones;

/// <summary>What the letters and diacritics of the International Phonetic Alphabet stand for.</summary>
internal static class IpaChart
{
    // A row for each height. Each of five columns, front to back, has an unrounded and a rounded letter.
    private static readonly string[] Vowels =
    [
        "iy  ɨʉ  ɯu",
        "  ɪʏᵻ  ʊ  ",
        "eø  ɘɵ  ɤo",
        "    ə     ",
        "ɛœ  ɜɞʌ  ɔ",
        "æ   ɐ     ",
        " ɶ  a   ɑɒ",
    ];

    // A column for each place, each with a voiceless and a voiced letter.
    private static readonly PhoneFeatures[] Places =
    [
        Labial,
        Labial,
        Dental,
        Alveolar,
        Postalveolar,
        Postalveolar,
        Palatal,
        Velar,
        Velar,
        Glottal,
        Glottal,
    ];
    private static readonly (PhoneFeatures Manner, string Letters)[] Consonants =
    [
        (Plosive, "pb    td  ʈɖcɟkɡqɢ  ʔ "),
        (Nasal, " m ɱ   n   ɳ ɲ ŋ ɴ"),
        (Fricative, "ɸβfvθðszʃʒʂʐçʝxɣχ ħʕhɦ"),
        (Fricative, "   ʋ    ɕʑɧ"),
        (Rhotic, " ʙ     r   ɽ     ʀ"),
        (Rhotic, "       ɾ   ɻ     ʁ"),
        (Rhotic, "       ɹ"),
        (Lateral, "      ɬl   ɭ ʎ ʟ"),
        (Lateral, "       ɫ"),
        (Glide, "             j ɰ"),
        (Glide | Rounded, "ʍw           ɥ"),
    ];

    /// <summary>
    /// The sounds of a phone or a word in turn: two for a diphthong or an affricate. Marks of stress and ties are left
    /// out.
    /// </summary>
    public static IpaSound[] Split(string ipa)
    {
        List<IpaSound> sounds = [];
        foreach (
            char next in ipa.Where(character =>
                character is not ('ˈ' or 'ˌ' or '.' or '\u0361' or '\u035C' or '\u200D' or ' ')
            )
        )
        {
            if (
                sounds.Count > 0
                && (
                    next == ':'
                    || char.GetUnicodeCategory(next)
                        is UnicodeCategory.NonSpacingMark
                            or UnicodeCategory.ModifierLetter
                            or UnicodeCategory.ModifierSymbol
                )
            )
            {
                sounds[^1] = sounds[^1] with { Text = sounds[^1].Text + next, Features = Modified(sounds[^1], next) };
            }
            else
            {
                sounds.Add(Letter(next));
            }
        }

        return [.. sounds];
    }

    /// <summary>The features that a pack would give the phone.</summary>
    public static PhoneFeatures FeaturesOf(string ipa) =>
        Split(ipa) switch
        {
            [] => None,
            [{ IsVowel: true } first, { IsVowel: true }, ..] => first.Features | Diphthong | PhoneFeatures.Long,
            [var first, var second] when first.Is(Plosive) && second.Is(Fricative) => (second.Features & ~Fricative)
                | Affricate,
            [var first, ..] => first.Features,
        };

    private static PhoneFeatures Modified(IpaSound sound, char diacritic) =>
        diacritic switch
        {
            'ː' or ':' => sound.Features | PhoneFeatures.Long,
            '\u0325' or '\u030A' => sound.Features & ~Voiced,
            '\u0303' or 'ⁿ' when sound.IsVowel => sound.Features | Nasal,
            'ʲ' => sound.Features | Palatal,
            '˞' => sound.Features | Rhotic,
            _ => sound.Features,
        };

    private static IpaSound Letter(char written)
    {
        (char letter, PhoneFeatures extra) = written switch
        {
            'g' => ('ɡ', None),
            'ɚ' or 'ɝ' => ('ə', Rhotic),
            'ə' => ('ə', Reduced),
            _ => "ãẽĩõũỹ".IndexOf(written) is >= 0 and int nasal ? ("aeiouy"[nasal], Nasal) : (written, None),
        };
        if (Array.FindIndex(Vowels, row => row.Contains(letter)) is >= 0 and int height)
        {
            (int column, int rounded) = Math.DivRem(Vowels[height].IndexOf(letter), 2);
            PhoneFeatures features =
                (
                    height < 2 ? Close
                    : height < 5 ? Mid
                    : Open
                )
                | (
                    column < 2 ? Front
                    : column == 2 ? Central
                    : Back
                )
                | (rounded == 1 ? Rounded : None);
            return new IpaSound($"{written}", Vowel | Voiced | features | extra, height, letter == 'a' ? 2.5f : column);
        }

        if (Array.Find(Consonants, row => row.Letters.Contains(letter)) is { Letters: not null } found)
        {
            (int place, int voiced) = Math.DivRem(found.Letters.IndexOf(letter), 2);
            return new IpaSound($"{written}", found.Manner | Places[place] | (voiced == 1 ? Voiced : None), 0, place);
        }

        return new IpaSound($"{written}", None, 0, 0);
    }
}
