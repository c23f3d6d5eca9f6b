using System.Text.RegularExpressions;

namespace UnitSelect.Files;

/// <summary>The rows that are not empty of a table with <c>|</c>, tab, semicolon or comma between its cells.</summary>
internal sealed partial record DelimitedText(char Separator, List<TableRow> Rows)
{
    public const string Separators = "|\t;,";
    public const int MaxRows = 1_000_000;
    public const int MaxColumns = 1000;

    /// <summary>How far down a header may be.</summary>
    public const int TopRows = 20;

    // The separator is guessed from this much of the text.
    private const int SampleCharacters = 1 << 16;

    /// <summary>Whether running text often holds the separator, so that it has to be quoted.</summary>
    public bool SeparatorIsPunctuation => IsPunctuation(Separator);

    /// <summary>Takes the separator from a <c>sep=</c> line, from a header, or else from the first rows.</summary>
    public static DelimitedText Parse(string text, string path, Func<TableRow, bool> isHeader)
    {
        string[] top = TopLines(text);
        char? declared = top is [string first, ..] ? Declared(first) : null;
        char separator = declared ?? HeaderSeparator(text, isHeader) ?? Commonest(top);

        List<TableRow> rows = IsPunctuation(separator)
            ? Split(text, path, separator, quotes: true)
            : SplitUnpunctuated(text, path, separator);
        return new DelimitedText(separator, declared is null ? rows : [.. rows.Skip(1)]);
    }

    /// <summary>Null if none of the first lines is a header.</summary>
    public static char? HeaderSeparator(string text, Func<TableRow, bool> isHeader)
    {
        foreach (string line in TopLines(text).Take(TopRows))
        {
            foreach (char separator in Separators.Where(line.Contains))
            {
                if (isHeader(new TableRow(Line: 0, line.Split(separator, MaxColumns))))
                {
                    return separator;
                }
            }
        }

        return null;
    }

    /// <summary>The separator that a line such as <c>sep=;</c> names.</summary>
    public static char? Declared(string line) =>
        line.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char separator, ..]
        && Separators.Contains(separator)
            ? separator
            : null;

    private static bool IsPunctuation(char separator) => separator is ',' or ';';

    // Lines of nothing but empty cells are left out.
    private static string[] TopLines(string text)
    {
        string sample = text[..Math.Min(text.Length, SampleCharacters)];
        return [.. sample.Split('\n').Where(line => line.AsSpan().ContainsAnyExcept(Separators + " \""))];
    }

    private static char Commonest(string[] lines)
    {
        // A bar or a tab wins if half of the lines have it, or as many as have either punctuation mark.
        int punctuated = Math.Max(LinesWith(';'), LinesWith(','));
        foreach (char separator in "|\t")
        {
            int count = LinesWith(separator);
            if (count > 0 && (2 * count >= lines.Length || count >= punctuated))
            {
                return separator;
            }
        }

        if (punctuated == 0)
        {
            return '|';
        }

        // The first cell is seldom running text, so the mark that comes first in more lines is the separator.
        return LinesLedBy(';') >= LinesLedBy(',') ? ';' : ',';

        int LinesWith(char separator) => lines.Count(line => line.Trim().Contains(separator));

        int LinesLedBy(char separator) => lines.Count(line => line.FirstOrDefault(IsPunctuation) == separator);
    }

    // Quote marks in LJSpeech and in many tab-separated lists are part of the text. So they count as quoting only if
    // every row then makes sense.
    private static List<TableRow> SplitUnpunctuated(string text, string path, char separator)
    {
        text = UnquoteWholeLines(text, separator);
        if (separator != '|' || TopLines(text).Any(ShowsQuotingBetweenBars))
        {
            List<TableRow> rows = Split(text, path, separator, quotes: true);
            if (rows.TrueForAll(row => row.Fault is null))
            {
                return rows;
            }
        }

        return Split(text, path, separator, quotes: false);
    }

    private static bool ShowsQuotingBetweenBars(string line) =>
        line.StartsWith('"') || (line.Contains("|\"") && line.Contains("\"\""));

    // A spreadsheet that does not know the separator holds each line in one cell, and quotes that when it saves.
    private static string UnquoteWholeLines(string text, char separator)
    {
        return text.Contains('"') ? QuotedLine().Replace(text, Unquoted) : text;

        string Unquoted(Match row) =>
            row.Value.Contains(separator)
                ? row.Groups[1].Value.Replace("\"\"", "\"", StringComparison.Ordinal)
                : row.Value;
    }

    private static List<TableRow> Split(string text, string path, char separator, bool quotes)
    {
        List<TableRow> rows = [];
        var reader = new RowReader(text, separator, MaxColumns);
        while (!reader.IsAtEnd)
        {
            TableRow row = reader.Read(quotes);
            if (row.Cells.Length == 0)
            {
                continue;
            }

            if (row.Cells.Length > MaxColumns || rows.Count >= MaxRows)
            {
                throw InputException.At(path, row.Line, $"a table has at most {MaxRows} rows and {MaxColumns} columns");
            }

            rows.Add(row);
        }

        return rows;
    }

    [GeneratedRegex("""^"((?>[^"\n]+|"")*)"[,;]*$""", RegexOptions.Multiline)]
    private static partial Regex QuotedLine();
}
