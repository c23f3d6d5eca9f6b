using System.Globalization;
using UnitSelect.Text.Files;
using UnitSelect.Text.Packs;

namespace UnitSelect.Text.Lexicons;

/// <summary>One pronunciation of a word, which is in lower case. The phones are named as in the file.</summary>
internal sealed record WordEntry(string Word, string[] Phones, string File, int Line)
{
    public InputException Error(string cause) => InputException.At(File, Line, cause);
}

/// <summary>
/// Reads pronunciation lists: a word and its phones on each line, as in the CMU dictionary, in a two-column table,
/// or in the JavaScript module that npm carries. A repeated word, or "word(2)", is another pronunciation.
/// </summary>
internal static class WordList
{
    public const int MaxWordLength = 60;
    public const int MaxPhones = 120;

    private const string ModuleOpening = "export const dictionary";

    public static List<WordEntry> Read(string path)
    {
        List<WordEntry> entries = Parse(TextFile.Read(path), path);
        return entries.Count > 0 ? entries : throw InputException.In(path, "no words: each line needs a word and its phones");
    }

    public static List<WordEntry> Parse(string text, string file)
    {
        bool isModule = text.Contains(ModuleOpening, StringComparison.Ordinal);
        List<WordEntry> entries = [];
        int number = 0;
        foreach (string line in text.Split('\n', StringSplitOptions.TrimEntries))
        {
            number++;
            if (line is "" or ['#', ..] or [';', ';', ..] || (isModule && line[0] != '"'))
            {
                continue;
            }

            string[] fields = Fields(isModule ? line.Replace("\":", " ") : line);
            if (fields.Length == 1)
            {
                throw InputException.At(file, number, $"'{fields[0]}' has no pronunciation: write the word, a space and its phones");
            }

            if (fields.Length > 1)
            {
                var entry = new WordEntry(WithoutVariantNumber(fields[0]).ToLowerInvariant(), fields[1..], file, number);
                entries.Add(entry.Word.Length <= MaxWordLength && entry.Phones.Length <= MaxPhones
                    ? entry
                    : throw entry.Error($"an entry has at most {MaxWordLength} letters and {MaxPhones} phones"));
            }
        }

        return entries;
    }

    /// <summary>If most entries have no space between their phones, the list is unspaced IPA: cuts it into phones.</summary>
    public static List<WordEntry> SplitIpa(List<WordEntry> entries) =>
        2 * entries.Count(entry => entry.Phones.Length > 1) >= entries.Count
            ? entries
            : entries.ConvertAll(entry => entry with { Phones = IpaPhones(string.Concat(entry.Phones)) });

    /// <summary>Commas, semicolons and quotes come from spreadsheets.</summary>
    private static string[] Fields(string line)
    {
        int comment = line.Replace('\t', ' ').IndexOf(" #", StringComparison.Ordinal);
        return SourceLine.Split((comment < 0 ? line : line[..comment]).Replace('"', ' ').Replace(',', ' ').Replace(';', ' '));
    }

    private static string WithoutVariantNumber(string word)
    {
        int open = word.LastIndexOf('(');
        return open > 0 && word[^1] == ')' && !word.AsSpan()[(open + 1)..^1].ContainsAnyExceptInRange('0', '9') ? word[..open] : word;
    }

    /// <summary>Diacritics and length marks stay with their letter, and a tie bar joins two letters.</summary>
    private static string[] IpaPhones(string ipa)
    {
        List<string> phones = [];
        foreach (char symbol in ipa.Trim('/'))
        {
            bool modifies = symbol is not ('ˈ' or 'ˌ') && char.GetUnicodeCategory(symbol) is UnicodeCategory.NonSpacingMark or UnicodeCategory.ModifierLetter;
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
