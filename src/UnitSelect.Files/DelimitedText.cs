using System.Text;
using System.Text.RegularExpressions;

namespace UnitSelect.Files;

/// <summary>
/// Trimmed cells, of which the last is not empty. <paramref name="Line"/> is where the row starts, from 1.
/// </summary>
internal sealed record TableRow(int Line, string[] Cells)
{
    /// <summary>Whether the line has a separator, even if only empty cells follow it.</summary>
    public bool HasSeparator { get; init; } = Cells.Length > 1;

    /// <summary>
    /// Why the row is malformed, if it is. Its cells are then its first line, cut at every separator.
    /// </summary>
    public string? Fault { get; init; }

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The columns headed by one of the names, in the names' order. Only letters count, in any case.</summary>
    public int[] ColumnsNamed(string names)
    {
        string[] headings = Array.ConvertAll(Cells, cell =>
            string.Concat(cell.Split('(')[0].Where(char.IsLetter)).ToLowerInvariant()
        );
        return
        [
            .. names
                .Split(' ')
                .SelectMany(name => Enumerable.Range(0, headings.Length).Where(column => headings[column] == name)),
        ];
    }
}

/// <summary>The rows that are not empty of a table with <c>|</c>, tab, semicolon or comma between its cells.</summary>
internal sealed partial record DelimitedText(char Separator, List<TableRow> Rows)
{
    public const string Separators = "|\t;,";
    public const int MaxRows = 1_000_000;
    public const int MaxColumns = 1000;

    /// <summary>How far down a header may be.</summary>
    public const int TopRows = 20;

    private const string BrokenQuotes =
        "a cell that starts with a quote mark must end with one, and have those inside it doubled";

    /// <summary>Whether running text often holds the separator, so that it has to be quoted.</summary>
    public bool SeparatorIsPunctuation => Separator is ',' or ';';

    /// <summary>Takes the separator from a <c>sep=</c> line, from a header, or else from the first rows.</summary>
    public static DelimitedText Parse(string text, string path, Func<TableRow, bool> isHeader)
    {
        string[] top = TopLines(text);
        char? declared = top is [string first, ..] ? Declared(first) : null;
        char separator = declared ?? HeaderSeparator(text, isHeader) ?? Commonest(top);

        List<TableRow> rows = separator is ',' or ';'
            ? Split(text, path, separator, quotes: true)
            : SplitUnpunctuated(text, path, separator);
        return new DelimitedText(separator, declared is null ? rows : [.. rows.Skip(1)]);
    }

    /// <summary>Null if none of the first lines is a header.</summary>
    public static char? HeaderSeparator(string text, Func<TableRow, bool> isHeader) =>
        TopLines(text)
            .Take(TopRows)
            .SelectMany(line =>
                Separators.Where(separator =>
                    line.Contains(separator) && isHeader(new TableRow(0, line.Split(separator, MaxColumns)))
                )
            )
            .Select(separator => (char?)separator)
            .FirstOrDefault();

    /// <summary>The separator that a line such as <c>sep=;</c> names.</summary>
    public static char? Declared(string line) =>
        line.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char separator, ..]
        && Separators.Contains(separator)
            ? separator
            : null;

    private static string[] TopLines(string text) =>
        [
            .. text[..Math.Min(text.Length, 1 << 16)]
                .Split('\n')
                .Where(line => line.AsSpan().ContainsAnyExcept(Separators + " \"")),
        ];

    private static char Commonest(string[] lines)
    {
        int LinesWith(char separator) => lines.Count(line => line.Trim().Contains(separator));
        int LinesLedBy(char separator) =>
            lines.Count(line => line.FirstOrDefault(letter => letter is ';' or ',') == separator);
        return "|\t"
            .Where(separator =>
                2 * LinesWith(separator) >= lines.Length
                || LinesWith(separator) >= Math.Max(LinesWith(';'), LinesWith(','))
            )
            .Where(separator => LinesWith(separator) > 0)
            .Concat(";,".Where(separator => LinesWith(separator) > 0).OrderByDescending(LinesLedBy))
            .FirstOrDefault('|');
    }

    // Quote marks in LJSpeech and in many tab-separated lists are part of the text.
    private static List<TableRow> SplitUnpunctuated(string text, string path, char separator)
    {
        // A spreadsheet that does not know the separator holds each line in one cell, and quotes that when it saves.
        string Unquoted(Match row) =>
            row.Value.Contains(separator)
                ? row.Groups[1].Value.Replace("\"\"", "\"", StringComparison.Ordinal)
                : row.Value;
        text = text.Contains('"') ? QuotedLine().Replace(text, Unquoted) : text;

        bool mayQuote =
            separator != '|'
            || TopLines(text).Any(line => line.StartsWith('"') || (line.Contains("|\"") && line.Contains("\"\"")));
        List<TableRow>? quoted = mayQuote ? Split(text, path, separator, quotes: true) : null;
        return quoted?.TrueForAll(row => row.Fault is null) == true
            ? quoted
            : Split(text, path, separator, quotes: false);
    }

    private static List<TableRow> Split(string text, string path, char separator, bool quotes)
    {
        List<TableRow> rows = [];
        for (int at = 0, line = 1; at <= text.Length; at++, line++)
        {
            int start = at;
            List<string>? cells = ReadRow(text, ref at, separator, quotes);
            string? fault = cells is null ? BrokenQuotes : null;
            if (cells is null)
            {
                at = start;
                cells = ReadRow(text, ref at, separator, quotes: false)!;
            }

            int filled = cells.FindLastIndex(cell => cell.Length > 0) + 1;
            if (filled > MaxColumns || (filled > 0 && rows.Count >= MaxRows))
            {
                throw InputException.At(path, line, $"a table has at most {MaxRows} rows and {MaxColumns} columns");
            }

            if (filled > 0)
            {
                rows.Add(new TableRow(line, [.. cells[..filled]]) { HasSeparator = cells.Count > 1, Fault = fault });
            }

            line += text.AsSpan(start..at).Count('\n');
        }

        return rows;
    }

    /// <summary>Leaves <paramref name="at"/> on what ends the row. Null if its quoting is broken.</summary>
    private static List<string>? ReadRow(string text, ref int at, char separator, bool quotes)
    {
        List<string> cells = [];
        for (; ReadCell(text, ref at, separator, quotes) is { } cell; at++)
        {
            // One filled cell beyond the limit is kept, to show that the row is too wide.
            if (cells.Count < MaxColumns || (cells.Count == MaxColumns && cell.Length > 0))
            {
                cells.Add(cell);
            }

            if (at == text.Length || text[at] == '\n')
            {
                return cells;
            }
        }

        return null;
    }

    /// <summary>Leaves <paramref name="at"/> on what ends the cell. Null if its quoting is broken.</summary>
    private static string? ReadCell(string text, ref int at, char separator, bool quotes)
    {
        string rest = ReadToSeparator(text, ref at, separator, out int start);
        if (!quotes || !rest.StartsWith('"'))
        {
            return rest;
        }

        var cell = new StringBuilder();
        at = text.IndexOf('"', start);
        do
        {
            int close = text.IndexOf('"', at + 1);
            if (close < 0)
            {
                return null;
            }

            cell.Append(text.AsSpan(at..close));
            at = close + 1;
        } while (at < text.Length && text[at] == '"');

        // Two unbalanced quote marks on different lines would swallow the rows between them.
        string quoted = cell.ToString(1, cell.Length - 1);
        bool swallowsRows = separator is '|' or '\t' && quoted.Contains('\n') && quoted.Contains(separator);
        return ReadToSeparator(text, ref at, separator, out _).Length == 0 && !swallowsRows ? quoted.Trim() : null;
    }

    private static string ReadToSeparator(string text, ref int at, char separator, out int start)
    {
        start = at;
        int length = text.AsSpan(at).IndexOfAny(separator, '\n');
        at = length < 0 ? text.Length : at + length;
        return text.AsSpan(start..at).Trim().ToString();
    }

    [GeneratedRegex("""^"((?>[^"\n]+|"")*)"[,;]*$""", RegexOptions.Multiline)]
    private static partial Regex QuotedLine();
}
