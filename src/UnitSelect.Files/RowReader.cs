using System.Text;

namespace UnitSelect.Files;

/// <summary>
/// Cuts a table into rows and cells. A quoted cell may hold separators, line feeds and doubled quote marks. Of a row
/// that is wider than <paramref name="maxColumns"/>, one more filled cell is kept, to show that it is too wide.
/// </summary>
internal sealed class RowReader(string text, char separator, int maxColumns)
{
    private const string BrokenQuotes =
        "a cell that starts with a quote mark must end with one, and have those inside it doubled";

    private int _at;
    private int _line = 1;

    public bool IsAtEnd => _at > text.Length;

    /// <summary>
    /// Reads the next row, which has no cells if it is blank. Without <paramref name="quotes"/>, quote marks are text.
    /// </summary>
    public TableRow Read(bool quotes)
    {
        int start = _at;
        string? fault = null;
        List<string>? cells = ReadCells(quotes);
        if (cells is null)
        {
            fault = BrokenQuotes;
            _at = start;
            cells = ReadCells(quotes: false)!;
        }

        int filled = cells.FindLastIndex(cell => cell.Length > 0) + 1;
        var row = new TableRow(_line, [.. cells[..filled]]) { HasSeparator = cells.Count > 1, Fault = fault };
        _line += text.AsSpan(start.._at).Count('\n') + 1;
        _at++;
        return row;
    }

    // Stops on what ends the row. Returns null if its quoting is broken.
    private List<string>? ReadCells(bool quotes)
    {
        List<string> cells = [];
        while (ReadCell(quotes) is { } cell)
        {
            if (cells.Count < maxColumns || (cells.Count == maxColumns && cell.Length > 0))
            {
                cells.Add(cell);
            }

            if (_at == text.Length || text[_at] == '\n')
            {
                return cells;
            }

            _at++;
        }

        return null;
    }

    // Stops on what ends the cell. Returns null if its quoting is broken.
    private string? ReadCell(bool quotes)
    {
        int start = _at;
        string plain = ReadToSeparator();
        if (!quotes || !plain.StartsWith('"'))
        {
            return plain;
        }

        _at = text.IndexOf('"', start);
        if (ReadQuoted() is not { } quoted)
        {
            return null;
        }

        // Two unbalanced quote marks on different lines would swallow the rows between them.
        bool swallowsRows = separator is '|' or '\t' && quoted.Contains('\n') && quoted.Contains(separator);
        bool hasTextAfter = ReadToSeparator().Length > 0;
        return swallowsRows || hasTextAfter ? null : quoted.Trim();
    }

    // Goes from an opening quote mark to just after the closing one. Returns null if there is none.
    private string? ReadQuoted()
    {
        // Each stretch is taken with the mark before it, so a doubled mark leaves one.
        var cell = new StringBuilder();
        do
        {
            int close = text.IndexOf('"', _at + 1);
            if (close < 0)
            {
                return null;
            }

            cell.Append(text.AsSpan(_at..close));
            _at = close + 1;
        } while (_at < text.Length && text[_at] == '"');

        return cell.ToString(1, cell.Length - 1);
    }

    private string ReadToSeparator()
    {
        int start = _at;
        int length = text.AsSpan(start).IndexOfAny(separator, '\n');
        _at = length < 0 ? text.Length : start + length;
        return text.AsSpan(start.._at).Trim().ToString();
    }
}
