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
        # A replacement, in which _ is a space, and the characters that are read as it. Capitals follow their small letters.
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
        {Lines(Range('\u0080', '\uFEFF').Where(char.IsDigit).GroupBy(CharUnicodeInfo.GetDecimalDigitValue).Select(same => $"{same.Key}  {string.Concat(same)}"))}

        # Letters with accents. An acute on a vowel is taken for a stress mark.
        {Lines(Range('\u00C0', '\u04FF').Concat(Range('\u1E00', '\u1EFF')).Where(letter => char.IsLower(letter) && !letters.Contains(letter))
            .GroupBy(letter => ReadAs(letter, letters, vowels)).Where(same => same.Key is not null).Select(same => $"{same.Key}  {string.Concat(same)}"))}

        """;

    /// <summary>phones.txt, with onsets that rise in sonority.</summary>
    public static string Phones(IReadOnlyList<Phone> phones) =>
        $"""
            # The features tell the aligner where to start, and which phone can stand in for a missing one.
            [phones]
            # name  IPA  features
            {Lines(
                phones.Select(phone =>
                    $"{phone.Name}  {phone.Ipa}  {phone.Features.ToString().Replace(",", "", StringComparison.Ordinal).ToLowerInvariant()}"
                )
            )}

            # A syllable starts with consonants from ever later lines.
            [sonority]
            {Lines(
                phones.Where(phone => !phone.Is(PhoneFeatures.Vowel)).GroupBy(Sonority).OrderBy(level =>
                    level.Key
                ).Select(level => string.Join(' ', level.Select(phone => phone.Name)))
            )}

            """;

    /// <summary>lexicon.txt.</summary>
    public static string Lexicon(IEnumerable<(string Word, IEnumerable<IpaPhone> Phones)> entries) =>
        $"""
            # Each word and its phones. A 1 or 2 after a vowel is its stress, and "b." is the name of the letter b.
            {Lines(
                entries.Select(entry => $"{entry.Word}\t{string.Join(' ', entry.Phones.Select(phone => phone.Label))}")
            )}

            """;

    public static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    private static IEnumerable<char> Range(char first, char last) =>
        Enumerable.Range(first, last - first + 1).Select(code => (char)code);

    private static string? ReadAs(char letter, string letters, string vowels) =>
        Accents.Split(letter) switch
        {
            null => null,
            var (plain, _) when !letters.Contains(plain) => ReadAs(plain, letters, vowels),
            (char plain, Alphabet.StressMark) when vowels.Contains(plain) => $"+{plain}",
            var (plain, _) => $"{plain}",
        };

    private static int Sonority(Phone phone) =>
        phone.Is(PhoneFeatures.Glide) ? 2
        : phone.Is(PhoneFeatures.Lateral | PhoneFeatures.Rhotic) ? 1
        : 0;
}
