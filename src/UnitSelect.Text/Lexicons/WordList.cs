using System.Globalization;
using UnitSelect.Files;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Lexicons;

/// <summary>One pronunciation of a word, which is in lower case. The phones are named as in the file.</summary>
internal sealed record WordEntry(string Word, string[] Phones, string File, int Line)
{
    public InputException Error(string cause) => InputException.At(File, Line, cause);
}

/// <summary>
/// Reads pronunciation lists in the form of a <see cref="FestivalLexicon"/>, a <see cref="TableLexicon"/> or a
/// <see cref="LineLexicon"/>. A repeated word, or "word(2)", is another pronunciation.
/// </summary>
internal static class WordList
{
    /// <summary>
    /// From this many entries a list is a dictionary from elsewhere, not the user's own corrections, and a bad entry is
    /// only left out.
    /// </summary>
    public const int LargeList = 100;
    public const int MaxPhones = 120;

    public static readonly string TooLong =
        $"an entry has at most {WordQueue.MaxWordLength} letters and {MaxPhones} phones";

    /// <summary>
    /// An entry without phones, too long or of several words is an error, unless <paramref name="warn"/> is there to be
    /// told that it is left out.
    /// </summary>
    public static List<WordEntry> Read(string path, Action<string>? warn = null) =>
        ParseSome(TextFile.Read(path), path, warn);

    /// <summary>As <see cref="Parse"/>, but a list without entries is an error.</summary>
    public static List<WordEntry> ParseSome(string text, string file, Action<string>? warn = null) =>
        Parse(text, file, warn) is { Count: > 0 } entries
            ? entries
            : throw InputException.In(file, "no words: each line needs a word and its phones");

    public static List<WordEntry> Parse(string text, string file, Action<string>? warn = null)
    {
        List<WordEntry> entries = [];
        foreach (WordEntry entry in AsWritten(text, file))
        {
            string word = WithoutVariantNumber(entry.Word);
            if (FaultOf(word, entry.Phones) is not { } fault)
            {
                entries.Add(entry with { Word = Spelling(word) });
            }
            else if (warn is not null)
            {
                warn($"{entry.Error(fault).Message}; left out");
            }
            else
            {
                throw entry.Error(fault);
            }
        }

        return entries;
    }

    /// <summary>A word as its entry has it.</summary>
    public static string Spelling(string word) => word.Replace('’', '\'').ToLowerInvariant();

    /// <summary>
    /// If most entries have no space between their phones, the list is unspaced IPA: cuts it into phones.
    /// </summary>
    public static List<WordEntry> SplitIpa(List<WordEntry> entries)
    {
        bool isSpaced = 2 * entries.Count(entry => entry.Phones.Length > 1) >= entries.Count;
        return isSpaced
            ? entries
            : entries.ConvertAll(entry => entry with { Phones = IpaPhones(string.Concat(entry.Phones)) });
    }

    private static IEnumerable<WordEntry> AsWritten(string text, string file)
    {
        if (FestivalLexicon.Recognises(text))
        {
            return FestivalLexicon.Parse(text, file);
        }

        return TableLexicon.Recognises(text) ? TableLexicon.Parse(text, file) : LineLexicon.Parse(text, file);
    }

    /// <summary>Why an entry cannot be used, or null if it can.</summary>
    private static string? FaultOf(string word, string[] phones) =>
        (word.Length, phones.Length) switch
        {
            _ when word.Length > WordQueue.MaxWordLength || phones.Length > MaxPhones => TooLong,
            (0, _) => "the word is missing",
            (_, 0) => $"'{word}' has no pronunciation: write the word, a space and its phones",
            _ when word.Any(char.IsWhiteSpace) => $"'{word}' is several words: give each its own entry",
            _ => null,
        };

    private static string WithoutVariantNumber(string word)
    {
        int open = word.LastIndexOf('(');
        if (open <= 0 || word[^1] != ')')
        {
            return word;
        }

        ReadOnlySpan<char> number = word.AsSpan()[(open + 1)..^1];
        return number.ContainsAnyExceptInRange('0', '9') ? word : word[..open];
    }

    /// <summary>Diacritics and length marks stay with their letter, and a tie bar joins two letters.</summary>
    private static string[] IpaPhones(string ipa)
    {
        List<string> phones = [];
        foreach (char symbol in ipa.Trim('/'))
        {
            if (phones.Count > 0 && (ContinuesPhone(symbol) || phones[^1][^1] == IpaMarks.TieAbove))
            {
                phones[^1] += symbol;
            }
            else
            {
                phones.Add(symbol.ToString());
            }
        }

        return [.. phones];
    }

    private static bool ContinuesPhone(char symbol)
    {
        bool isDiacritic =
            char.GetUnicodeCategory(symbol) is UnicodeCategory.NonSpacingMark or UnicodeCategory.ModifierLetter;
        return symbol == ':' || char.IsLowSurrogate(symbol) || (isDiacritic && !ProsodyMarks.IsMark(symbol));
    }
}
