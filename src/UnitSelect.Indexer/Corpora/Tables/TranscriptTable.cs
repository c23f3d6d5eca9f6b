using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Tables;

/// <summary>
/// Turns the rows of a table into entries. Its columns are found by their header, or by what they hold.
/// </summary>
internal sealed class TranscriptTable
{
    private const string TooManyCells =
        "this row has more cells than expected; "
        + "put quote marks around a text that holds the separator, or name every column in a header";

    private readonly DelimitedText _table;
    private readonly string _path;
    private readonly AudioFiles _audio;

    private TranscriptTable(DelimitedText table, string path, AudioFiles audio)
    {
        _table = table;
        _path = path;
        _audio = audio;
    }

    private string Expected =>
        _table.Separator == '\t' ? "expected an id, a tab and the text" : $"expected id{_table.Separator}text";

    public static DelimitedText Split(string text, string path, AudioFiles audio) =>
        DelimitedText.Parse(text, path, row => IsHeader(row, audio));

    public static Transcript Read(DelimitedText table, string path, AudioFiles audio)
    {
        var reader = new TranscriptTable(table, path, audio);
        TableRow? header = table.Rows.Take(DelimitedText.TopRows).FirstOrDefault(row => IsHeader(row, audio));
        return header is null ? reader.WithoutHeader() : reader.Below(header);
    }

    private static bool IsHeader(TableRow row, AudioFiles audio)
    {
        if (row.Cells.Length <= 1 || row.Cells.Any(audio.Fits) || row.ColumnsNamed(Headings.Text).Length == 0)
        {
            return false;
        }

        // On the first line of a corpus the id may have any heading, since the recordings tell which column it is.
        bool opensCorpus = audio.Names.Count > 0 && row.Line <= 1 && !row.Cells.Any(cell => cell.Any(char.IsDigit));
        return opensCorpus || row.ColumnsNamed(Headings.Id).Length > 0;
    }

    private static string? CellOf(TableRow row, int? column) => column is int at && row[at] != "" ? row[at] : null;

    /// <summary>Whether a header that names the id is followed only by such things as durations or scores.</summary>
    private static bool IsHeadedTableOfNumbers(List<TableRow> rows, int idColumn)
    {
        bool HasWords(TableRow row) => row.Cells.Where((_, at) => at != idColumn).Any(cell => cell.Any(char.IsLetter));
        return rows.Count > 1 && rows[0].ColumnsNamed(Headings.Id).Contains(idColumn) && !rows.Skip(1).Any(HasWords);
    }

    private bool NamesAudio(TableRow row) => row.Cells.Any(_audio.Fits);

    private bool IsComment(TableRow row) => row[0] is "#" or ['#', ' ', ..] && !NamesAudio(row);

    private bool IsTitle(TableRow row) => _audio.Names.Count > 0 && row.Cells.Length == 1 && !NamesAudio(row);

    private Transcript Below(TableRow header)
    {
        // Files joined with cat repeat the header.
        List<TableRow> rows = _table.Rows.FindAll(row =>
            row.Line > header.Line && !IsComment(row) && !row.Cells.SequenceEqual(header.Cells)
        );
        int[] texts = header.ColumnsNamed(Headings.Text);
        IEnumerable<int> otherColumns = Enumerable.Range(0, header.Cells.Length).Except(texts);
        IEnumerable<int> ids = header.ColumnsNamed(Headings.Id).Union(otherColumns);

        // A normalised text may be given only where it differs.
        int normalised = texts.Count(column => header[column].Contains("normali", StringComparison.OrdinalIgnoreCase));
        var columns = new Columns(
            Id: ColumnChooser.NamingMost(rows, ids.DefaultIfEmpty(), _audio),
            Texts: [.. texts.Take(normalised + 1)],
            Speaker: header.ColumnsNamed(Headings.Speaker) is [int speaker, ..] ? speaker : null
        );
        bool Spills(TableRow row) => row.Cells.Length > header.Cells.Length;
        return new Transcript(
            columns.Describe(column => $"'{header[column]}'"),
            rows.ConvertAll(row => Entry(row, columns, Spills(row)))
        );
    }

    private Transcript WithoutHeader()
    {
        List<TableRow> rows = [.. _table.Rows.Where(row => !IsComment(row)).SkipWhile(IsTitle)];
        List<TableRow> wellFormed = rows.FindAll(row => row.Fault is null && row.HasSeparator);
        Columns columns = ColumnChooser.Choose(wellFormed, _table.Separator, _audio);
        if (IsHeadedTableOfNumbers(rows, columns.Id))
        {
            const string Fault = "the header has no column named 'text'";
            return new Transcript("a table", [TranscriptEntry.Odd("", _path, rows[0].Line, Fault)]);
        }

        int narrowest = wellFormed.Select(row => row.Cells.Length).Where(width => width > 1).DefaultIfEmpty().Min();
        return new Transcript(
            columns.Describe(column => $"column {column + 1}"),
            rows.ConvertAll(row => UnheadedEntry(row, columns, narrowest))
        )
        {
            IsGuess = columns.Id > 0 || wellFormed.Exists(row => row.Cells.Length > 2),
        };
    }

    /// <summary>
    /// After a comma or a semicolon, the next cell may be the rest of a text that lacks its quote marks.
    /// </summary>
    private TranscriptEntry UnheadedEntry(TableRow row, Columns columns, int narrowest)
    {
        int last = columns.Texts.DefaultIfEmpty().Max();
        int next = last + 1;
        bool isOpen = _table.SeparatorIsPunctuation && next != columns.Id && !ColumnContent.EndsSentence(row[last]);
        bool spills = isOpen && row[next] != "" && (next >= narrowest || row[next].Any(char.IsLetter));

        // OpenSLR's "line, id, text" quotes nothing. The aligner will check the reading, so there must be recordings.
        if (spills && columns.Id > 0 && last > columns.Id && _audio.Names.Count > 0)
        {
            string text = string.Join($"{_table.Separator} ", row.Cells[last..]);
            return Entry(row with { Cells = [.. row.Cells[..last], text] }, columns, spills: false);
        }

        return Entry(row, columns, spills);
    }

    private TranscriptEntry Entry(TableRow row, Columns columns, bool spills)
    {
        string? fault = row switch
        {
            { Fault: not null } => row.Fault,
            { HasSeparator: false } => Expected,
            _ when spills => TooManyCells,
            _ when row[columns.Id] == "" => "the id is missing",
            _ => null,
        };
        if (fault is not null)
        {
            string likelyId = row.HasSeparator ? row[columns.Id] : row[0].Split(' ')[0];
            return TranscriptEntry.Odd(likelyId, _path, row.Line, fault);
        }

        string text = columns.Texts.Select(column => row[column]).FirstOrDefault(cell => cell.Length > 0, "");
        return new TranscriptEntry(row[columns.Id], text, _path, row.Line)
        {
            Speaker = CellOf(row, columns.Speaker),
            Tag = CellOf(row, columns.Tag),
        };
    }
}
