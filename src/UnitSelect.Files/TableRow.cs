namespace UnitSelect.Files;

/// <summary>
/// A row of trimmed cells, of which the last is not empty. It starts on <paramref name="Line"/>, counted from 1.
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

    /// <summary>
    /// The columns headed by one of <paramref name="names"/>, in the order of the names, which are parted by spaces.
    /// </summary>
    public int[] ColumnsNamed(string names)
    {
        string[] headings = Array.ConvertAll(Cells, Heading);
        return [.. names.Split(' ').SelectMany(ColumnsOf)];

        IEnumerable<int> ColumnsOf(string name) =>
            Enumerable.Range(0, headings.Length).Where(column => headings[column] == name);
    }

    // Only the letters before any parenthesis count, in any case.
    private static string Heading(string cell) =>
        string.Concat(cell.Split('(')[0].Where(char.IsLetter)).ToLowerInvariant();
}
