using UnitSelect.Files;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Lexicons;

/// <summary>
/// A pronunciation list with a word and its phones on each line, as in the CMU dictionary or in the JavaScript module
/// that npm carries.
/// </summary>
internal static class LineLexicon
{
    private const string ModuleOpening = "export const dictionary";
    private const int SampledLines = 100;

    public static bool IsComment(string line) => line is ['#', ..] or [';', ';', ..];

    public static IEnumerable<WordEntry> Parse(string text, string file)
    {
        bool isModule = text.Contains(ModuleOpening, StringComparison.Ordinal);
        string[] lines = text.Split('\n');
        int columns = lines.Take(SampledLines).Any(HasThirdColumn) ? 3 : 2;
        for (int number = 1; number <= lines.Length; number++)
        {
            if (!IsEntry(lines[number - 1], isModule))
            {
                continue;
            }

            string line = WithoutRemark(lines[number - 1].Trim());
            if (line.Split('\t', columns, StringSplitOptions.RemoveEmptyEntries) is [string word, string said, ..])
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

    /// <summary>Where spaces part the phones, a second tab starts another column.</summary>
    private static bool HasThirdColumn(string line) =>
        line.Split('\t') is [_, string phones, _, ..] && phones.Trim().Contains(' ');

    private static bool IsEntry(string line, bool isModule)
    {
        string trimmed = line.Trim();
        if (trimmed.Length == 0 || IsComment(trimmed))
        {
            return false;
        }

        bool isJavaScript = isModule && trimmed[0] != '"';
        return !isJavaScript && DelimitedText.Declared(line) is null;
    }

    private static string WithoutRemark(string line)
    {
        int remark = line.Replace('\t', ' ').IndexOf(" #", StringComparison.Ordinal);
        return remark < 0 ? line : line[..remark].TrimEnd();
    }

    /// <summary>Separators and quotes come from spreadsheets.</summary>
    private static string[] Fields(string line) =>
        SourceLine.Split(line.Replace('"', ' ').Replace(',', ' ').Replace(';', ' ').Replace('|', ' '));
}
