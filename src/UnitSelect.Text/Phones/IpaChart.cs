using System.Globalization;
using static UnitSelect.Text.Phones.PhoneFeatures;

namespace UnitSelect.Text.Phones;

/// <summary>What the letters and diacritics of the International Phonetic Alphabet stand for.</summary>
internal static class IpaChart
{
    // The first rows of the mid and the open vowels, and the column of the central ones.
    private const int FirstMidRow = 2;
    private const int FirstOpenRow = 5;
    private const int CentralColumn = 2;

    // Languages write "a" for any open vowel, so it lies between the central and the back ones.
    private const float PlaceOfA = 2.5f;

    private const string NasalVowels = "ãẽĩõũỹ";
    private const string OralVowels = "aeiouy";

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
        foreach (char symbol in ipa.Where(symbol => !IsLeftOut(symbol)))
        {
            if (sounds.Count > 0 && IsDiacritic(symbol))
            {
                IpaSound last = sounds[^1];
                sounds[^1] = last with { Text = last.Text + symbol, Features = Modified(last, symbol) };
            }
            else
            {
                sounds.Add(SoundOf(symbol));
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
            [var first, var second] when first.Is(Plosive) && second.Is(Fricative) => AsAffricate(second.Features),
            [var first, ..] => first.Features,
        };

    private static PhoneFeatures AsAffricate(PhoneFeatures fricative) => (fricative & ~Fricative) | Affricate;

    private static bool IsLeftOut(char symbol) =>
        symbol is 'ˈ' or 'ˌ' or '.' or ' ' or IpaMarks.TieAbove or IpaMarks.TieBelow or IpaMarks.Joiner;

    private static bool IsDiacritic(char symbol) =>
        symbol == ':'
        || char.GetUnicodeCategory(symbol)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.ModifierLetter
                or UnicodeCategory.ModifierSymbol;

    private static PhoneFeatures Modified(IpaSound sound, char diacritic) =>
        diacritic switch
        {
            'ː' or ':' => sound.Features | PhoneFeatures.Long,
            IpaMarks.VoicelessBelow or IpaMarks.VoicelessAbove => sound.Features & ~Voiced,
            IpaMarks.Nasalized or 'ⁿ' when sound.IsVowel => sound.Features | Nasal,
            'ʲ' => sound.Features | Palatal,
            '˞' => sound.Features | Rhotic,
            _ => sound.Features,
        };

    private static IpaSound SoundOf(char written)
    {
        string text = $"{written}";
        (char letter, PhoneFeatures added) = OnChart(written);
        return FindVowel(text, letter, added) ?? FindConsonant(text, letter) ?? new IpaSound(text, None, 0, 0);
    }

    /// <summary>The letter under which the chart lists a written one, and what the written one adds to it.</summary>
    private static (char Letter, PhoneFeatures Added) OnChart(char written) =>
        written switch
        {
            'g' => ('ɡ', None),
            'ɚ' or 'ɝ' => ('ə', Rhotic),
            'ə' => ('ə', Reduced),
            _ when NasalVowels.Contains(written) => (OralVowels[NasalVowels.IndexOf(written)], Nasal),
            _ => (written, None),
        };

    private static IpaSound? FindVowel(string text, char letter, PhoneFeatures added)
    {
        int row = Array.FindIndex(Vowels, letters => letters.Contains(letter));
        if (row < 0)
        {
            return null;
        }

        (int column, int side) = Math.DivRem(Vowels[row].IndexOf(letter), 2);
        PhoneFeatures height = row switch
        {
            < FirstMidRow => Close,
            < FirstOpenRow => Mid,
            _ => Open,
        };
        PhoneFeatures backness = column switch
        {
            < CentralColumn => Front,
            CentralColumn => Central,
            _ => Back,
        };
        PhoneFeatures rounding = side == 1 ? Rounded : None;
        float place = letter == 'a' ? PlaceOfA : column;
        return new IpaSound(text, Vowel | Voiced | height | backness | rounding | added, row, place);
    }

    private static IpaSound? FindConsonant(string text, char letter)
    {
        foreach ((PhoneFeatures manner, string letters) in Consonants)
        {
            if (letters.Contains(letter))
            {
                (int column, int side) = Math.DivRem(letters.IndexOf(letter), 2);
                PhoneFeatures voicing = side == 1 ? Voiced : None;
                return new IpaSound(text, manner | Places[column] | voicing, Height: 0, Place: column);
            }
        }

        return null;
    }
}
