using System.Globalization;
using UnitSelect.Files;
using UnitSelect.Text.Letters;
using UnitSelect.Text.Phones;

namespace UnitSelect.Learning.Packs;

/// <summary>The text that every generated pack has in its files.</summary>
internal static class CommonFiles
{
    public const string StressMarks = """
        # Text may mark a stressed vowel, with + before it or a combining acute after it.
        stress-marks = yes
        """;

    private const string CharactersHeading =
        "# A replacement, in which _ is a space, and the characters that are read as it. "
        + "Capitals follow their small letters.";

    /// <summary>patterns.txt, with further <paramref name="rules"/> for its main set.</summary>
    public static string Patterns(Spelling spelling, string rules) =>
        $$"""
            # How words, numbers and symbols are read. docs/language-packs.md gives the syntax.
            [main]
            # Every run of letters is one word. Without this line, acronyms and words with no vowel are spelled.
            {word} => $1:word
            {{rules}}

            # Punctuation. characters.txt turns that of other scripts into these marks.
            ?! | !? | ?{{(spelling.IsGreek ? " | ;" : "")}} => ?
            ! => !
            {dots} {?Word} => .
            {dots} => ,
            . => .
            -- | {<any} -{!any} | , | ; | : | ( | ) | \[ | ] => ,
            " | ' | - | _ | * | ¿ | ¡ =>

            [dots]
            .{dots} | .. =>

            """;

    /// <summary>
    /// characters.txt. An accented letter that is not among <paramref name="letters"/> is read as the plain one that
    /// is.
    /// </summary>
    public static string Characters(string letters, string vowels) =>
        $"""
            {CharactersHeading}
            '  ‘ ’ ‚ ‛ ʼ ׳ ‹ ›
            "  “ ” „ ‟ « » 「 」 『 』 《 》
            -  ‐ ‑ ‒ – − ־ ་
            --  — ―
            ...  …
            ._  。 । ॥ ۔ ։ ። ။ ។ ། ᠃ ᙮ ᱾
            ,_  、 ، ؛ ՝ ፣ ፤ ፥ ၊ ᠂ {'\u0387'}
            ?_  ؟ ፧ {'\u037E'}
            _  ፡
            I  İ
            {Alphabet.StressMark}  ՛ ՜ ՞

            # The digits of other scripts.
            {Lines(DigitLines())}

            # Letters with accents. An acute on a vowel is taken for a stress mark.
            {Lines(AccentLines(letters, vowels))}

            """;

    /// <summary>phones.txt, with onsets that rise in sonority.</summary>
    public static string Phones(IReadOnlyList<Phone> phones) =>
        $"""
            # The features tell the aligner where to start, and which phone can stand in for a missing one.
            [phones]
            # name  IPA  features
            {Lines(phones.Select(PhoneLine))}

            # A syllable starts with consonants from ever later lines.
            [sonority]
            {Lines(SonorityLines(phones))}

            """;

    /// <summary>lexicon.txt.</summary>
    public static string Lexicon(IEnumerable<ListedWord> entries) =>
        $"""
            # Each word and its phones. A 1 or 2 after a vowel is its stress, and "b." is the name of the letter b.
            {Lines(entries.Select(LexiconLine))}

            """;

    public static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    private static IEnumerable<char> Range(char first, char last) =>
        Enumerable.Range(first, last - first + 1).Select(code => (char)code);

    private static IEnumerable<string> DigitLines() =>
        from digit in Range('\u0080', '\uFEFF')
        where char.IsDigit(digit)
        group digit by CharUnicodeInfo.GetDecimalDigitValue(digit) into same
        select $"{same.Key}  {string.Concat(same)}";

    private static IEnumerable<string> AccentLines(string letters, string vowels)
    {
        IEnumerable<char> latinGreekAndCyrillic = Range('\u00C0', '\u04FF');
        IEnumerable<char> moreLatin = Range('\u1E00', '\u1EFF');
        IEnumerable<string> lines =
            from letter in latinGreekAndCyrillic.Concat(moreLatin)
            where char.IsLower(letter) && !letters.Contains(letter)
            group letter by ReadAs(letter, letters, vowels) into same
            where same.Key is not null
            select $"{same.Key}  {string.Concat(same)}";
        return lines;
    }

    /// <summary>Takes accents off until one of the pack's letters is left. Null if that never happens.</summary>
    private static string? ReadAs(char letter, string letters, string vowels) =>
        Accents.Split(letter) switch
        {
            null => null,
            var (plain, _) when !letters.Contains(plain) => ReadAs(plain, letters, vowels),
            (char plain, Alphabet.StressMark) when vowels.Contains(plain) => $"+{plain}",
            var (plain, _) => $"{plain}",
        };

    private static string PhoneLine(Phone phone)
    {
        string features = phone.Features.ToString().Replace(",", "", StringComparison.Ordinal).ToLowerInvariant();
        return $"{phone.Name}  {phone.Ipa}  {features}";
    }

    private static IEnumerable<string> SonorityLines(IEnumerable<Phone> phones) =>
        from phone in phones
        where !phone.Is(PhoneFeatures.Vowel)
        group phone.Name by Sonority(phone) into level
        orderby level.Key
        select string.Join(' ', level);

    /// <summary>Glides are the most sonorous consonants, and liquids come next.</summary>
    private static int Sonority(Phone phone)
    {
        if (phone.Is(PhoneFeatures.Glide))
        {
            return 2;
        }

        return phone.Is(PhoneFeatures.Lateral | PhoneFeatures.Rhotic) ? 1 : 0;
    }

    private static string LexiconLine(ListedWord entry) =>
        $"{entry.Word}\t{string.Join(' ', entry.Phones.Select(phone => phone.Label))}";
}
