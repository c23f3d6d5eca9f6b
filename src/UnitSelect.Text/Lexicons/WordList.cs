using System.Globalization;
using UnitSelect.Files;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Lexicons;

/// <summary>One pronunciation of a word, which is in lower case. The phones are named as in the file.</summary>
internal sealed record WordEntry(string Word, string[] Phones, string File, int Line)
{
    public InputException Error(string cause) => InputException.At(File, Line, cause);
}

/// <summary>
/// Reads pronunciation lists: a word and its phones on each line, as in the CMU dictionary, in a table, in Festival's
/// form, or in the JavaScript module that npm carries. A repeated word, or "word(2)", is another pronunciation.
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

    private const string ModuleOpening = "export const dictionary";
    private const string WordHeadings = "word words headword spelling orthography grapheme graphemes term";
    private const string PhoneHeadings = "phones phonemes pronunciation pron transcription arpabet ipa sampa";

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
        IEnumerable<WordEntry> written =
            FestivalLexicon.Recognises(text) ? FestivalLexicon.Parse(text, file)
            : DelimitedText.HeaderSeparator(text, IsHeader) is not null ? FromTable(text, file)
            : FromLines(text, file);
        List<WordEntry> entries = [];
        foreach (WordEntry entry in written)
        {
            string word = WithoutVariantNumber(entry.Word);
            string? fault =
                word.Length > WordQueue.MaxWordLength || entry.Phones.Length > MaxPhones ? TooLong
                : word.Length == 0 ? "the word is missing"
                : entry.Phones.Length == 0 ? $"'{word}' has no pronunciation: write the word, a space and its phones"
                : word.Any(char.IsWhiteSpace) ? $"'{word}' is several words: give each its own entry"
                : null;
            if (fault is null)
            {
                entries.Add(entry with { Word = Spelling(word) });
            }
            else
            {
                (warn ?? throw entry.Error(fault))($"{entry.Error(fault).Message}; left out");
            }
        }

        return entries;
    }

    /// <summary>A word as its entry has it.</summary>
    public static string Spelling(string word) => word.Replace('’', '\'').ToLowerInvariant();

    /// <summary>
    /// If most entries have no space between their phones, the list is unspaced IPA: cuts it into phones.
    /// </summary>
    public static List<WordEntry> SplitIpa(List<WordEntry> entries) =>
        2 * entries.Count(entry => entry.Phones.Length > 1) >= entries.Count
            ? entries
            : entries.ConvertAll(entry => entry with { Phones = IpaPhones(string.Concat(entry.Phones)) });

    private static bool IsHeader(TableRow row) =>
        row[0] is not (['#', ..] or [';', ';', ..])
        && row.ColumnsNamed(WordHeadings).Length > 0
        && row.ColumnsNamed(PhoneHeadings).Length > 0;

    private static IEnumerable<WordEntry> FromTable(string text, string file)
    {
        List<TableRow> rows = DelimitedText.Parse(text, file, IsHeader).Rows;
        if (rows.Find(row => row.Fault is not null) is { } broken)
        {
            throw InputException.At(file, broken.Line, broken.Fault!);
        }

        TableRow header = rows.Find(IsHeader)
            ?? throw InputException.In(file, "the header does not have the separator of the other lines");
        (int word, int phones) = (header.ColumnsNamed(WordHeadings)[0], header.ColumnsNamed(PhoneHeadings)[0]);
        return rows.Where(row =>
                row.Line > header.Line && !row[0].StartsWith('#') && !row.Cells.SequenceEqual(header.Cells)
            )
            .Select(row => new WordEntry(row[word], SourceLine.Split(row[phones]), file, row.Line));
    }

    private static IEnumerable<WordEntry> FromLines(string text, string file)
    {
        bool isModule = text.Contains(ModuleOpening, StringComparison.Ordinal);
        string[] lines = text.Split('\n');

        // Where spaces part the phones, a second tab starts another column.
        bool hasMoreColumns = lines
            .Take(100)
            .Any(line => line.Split('\t') is [_, string phones, _, ..] && phones.Trim().Contains(' '));
        int number = 0;
        foreach (string whole in lines)
        {
            number++;
            string line = whole.Trim();
            if (
                line is "" or ['#', ..] or [';', ';', ..]
                || (isModule && line[0] != '"')
                || DelimitedText.Declared(whole) is not null
            )
            {
                continue;
            }

            int comment = line.Replace('\t', ' ').IndexOf(" #", StringComparison.Ordinal);
            line = comment < 0 ? line : line[..comment].TrimEnd();
            if (
                line.Split('\t', hasMoreColumns ? 3 : 2, StringSplitOptions.RemoveEmptyEntries)
                is [string word, string said, ..]
            )
            {
                // The lists of ipa-dict put a comma between alternatives.
                foreach (string phones in said.Split(", "))
                {
                    yield return new WordEntry(word.Trim(' ', '"'), Fields(phones), file, number);
                }
            }
            else if (Fields(isModule ? line.Replace("\":", " ") : line) is [string first, .. string[] phones])
            {
                yield return new WordEntry(first, phones, file, number);
            }
        }
    }

    /// <summary>Separators and quotes come from spreadsheets.</summary>
    private static string[] Fields(string line) =>
        SourceLine.Split(line.Replace('"', ' ').Replace(',', ' ').Replace(';', ' ').Replace('|', ' '));

    private static string WithoutVariantNumber(string word)
    {
        int open = word.LastIndexOf('(');
        return open > 0 && word[^1] == ')' && !word.AsSpan()[(open + 1)..^1].ContainsAnyExceptInRange('0', '9')
            ? word[..open]
            : word;
    }

    /// <summary>Diacritics and length marks stay with their letter, and a tie bar joins two letters.</summary>
    private static string[] IpaPhones(string ipa)
    {
        List<string> phones = [];
        foreach (char symbol in ipa.Trim('/'))
        {
            bool modifies =
                symbol == ':'
                || (
                    !ProsodyMarks.IsMark(symbol)
                    && char.GetUnicodeCategory(symbol)
                        is UnicodeCategory.NonSpacingMark
                            or UnicodeCategory.ModifierLetter
                );
            if (phones.Count > 0 && (modifies || char.IsLowSurrogate(symbol) || phones[^1][^1] == '\u0361'))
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
}
