using UnitSelect.Text.Files;

namespace UnitSelect.Indexer.Corpora;

/// <summary>LJSpeech's and Piper's <c>metadata.csv</c>, and spreadsheet exports: finds the columns by their header, or by what they hold.</summary>
internal sealed class TranscriptTable
{
    // In order of preference.
    private const string IdHeadings = "filename file audiofile audiofilename audiofilepath audiopath filepath wavfilename wavfile wav audio path recording clip "
        + "id fileid audioid recordingid utteranceid uttid promptid sentenceid lineid name key datei dateiname fichier archivo";

    private const string TextHeadings = "normalisedtext normalizedtext textnormalized normalisedtranscription normalizedtranscription normalised normalized "
        + "text transcript transcription sentence prompttext script utterance prompt phrase dialogue words line satz texte texto testo tekst teksti текст";

    private const string SpeakerHeadings = "speaker speakerid speakername clientid";

    private readonly DelimitedText _table;
    private readonly string _path;
    private readonly Func<string, bool>? _namesAudio;

    private TranscriptTable(string text, string path, Func<string, bool>? namesAudio)
    {
        (_path, _namesAudio) = (path, namesAudio);
        _table = DelimitedText.Parse(text, path, IsHeader);
    }

    private string Expected => _table.Separator == '\t' ? "expected an id, a tab and the text" : $"expected id{_table.Separator}text";

    public static List<TranscriptEntry> Parse(string text, string path, Func<string, bool>? namesAudio)
    {
        var table = new TranscriptTable(text, path, namesAudio);
        return table._table.Rows.Take(DelimitedText.TopRows).FirstOrDefault(table.IsHeader) is { } header ? table.Below(header, text) : table.WithoutHeader(text);
    }

    private bool IsHeader(TableRow row) => row.Cells.Length > 1 && !NamesAudio(row) && row.ColumnsNamed(TextHeadings).Length > 0
        && (row.ColumnsNamed(IdHeadings).Length > 0 || (_namesAudio is not null && row.Cells.All(cell => !cell.Any(char.IsDigit)) && row.Line <= 1));

    private bool NamesAudio(TableRow row) => _namesAudio is not null && row.Cells.Any(_namesAudio);

    private bool IsComment(TableRow row) => row[0] is "#" or ['#', ' ', ..] && !NamesAudio(row);

    private List<TranscriptEntry> Below(TableRow header, string text)
    {
        // Files joined with cat repeat the header.
        List<TableRow> rows = _table.Rows.FindAll(row => row.Line > header.Line && !IsComment(row) && !row.Cells.SequenceEqual(header.Cells));
        int[] texts = header.ColumnsNamed(TextHeadings), speakers = header.ColumnsNamed(SpeakerHeadings);
        int id = IdColumn(rows, header.ColumnsNamed(IdHeadings).Union(Enumerable.Range(0, header.Cells.Length).Except(texts)).DefaultIfEmpty());
        RequireSeparators(rows, text);
        if (rows.Find(row => row.Cells.Length > header.Cells.Length) is { } wide)
        {
            throw TooManyCells(wide);
        }

        // A normalised text may be given only where it differs.
        int normalised = texts.Count(column => header[column].Contains("normali", StringComparison.OrdinalIgnoreCase));
        return Entries(rows, id, [.. texts.Take(normalised + 1)], speakers is [int speaker, ..] ? speaker : null);
    }

    private List<TranscriptEntry> WithoutHeader(string text)
    {
        List<TableRow> rows = [.. _table.Rows.Where(row => !IsComment(row)).SkipWhile(row => _namesAudio is not null && row.Cells.Length == 1 && !NamesAudio(row))];
        int width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        int[] filled = [.. Enumerable.Range(0, width).Where(column => rows.Exists(row => row[column].Length > 0))];
        int id = filled.Length > 1 ? IdColumn(rows, filled) : 0;
        int[] others = [.. filled.Where(column => column != id)];
        RequireSeparators(rows, text);
        if (rows.Count > 1 && rows[0].ColumnsNamed(IdHeadings).Contains(id) && !rows.Skip(1).Any(row => others.Any(column => row[column].Any(char.IsLetter))))
        {
            throw InputException.At(_path, rows[0].Line, "the header has no column named 'text'");
        }

        if (others.Length <= 1)
        {
            return Entries(rows, id, others, null);
        }

        if (_table.SeparatorIsPunctuation && rows.Exists(row => row.Cells.Length == 2))
        {
            throw TooManyCells(rows.First(row => row.Cells.Length > 2));
        }

        if (_table.Separator == '|' && others is [int second, int third])
        {
            return IsLabel(rows, second, third) ? Entries(rows, id, [third], second)
                : IsLabel(rows, third, second) ? Entries(rows, id, [second], third)
                : Entries(rows, id, [third, second], null);
        }

        // After a comma, what repeats may be the rest of an unquoted text.
        int[] worded = [.. others.Where(column => rows.Exists(row => row[column].Any(char.IsLetter)))];
        int[] texts = [.. worded.Where(column => !worded.Any(other => (column < other || !_table.SeparatorIsPunctuation) && IsLabel(rows, column, other)))];
        return texts is [_] || (texts is [int plain, int normalised] && rows.Exists(row => row[plain] == row[normalised]))
            ? Entries(rows, id, [.. Enumerable.Reverse(texts)], null)
            : throw InputException.At(_path, rows[0].Line, "cannot tell which column is the text; add a header row that names the columns 'id' and 'text'");
    }

    /// <summary>An id alone is an entry without text only if a separator follows it.</summary>
    private void RequireSeparators(List<TableRow> rows, string text)
    {
        string[] lines = rows.Exists(row => row.Cells.Length == 1) ? text.Split('\n') : [];
        if (rows.Find(row => row.Cells.Length == 1 && !lines[row.Line - 1].Contains(_table.Separator)) is { } lone)
        {
            throw InputException.At(_path, lone.Line, Expected);
        }
    }

    /// <summary>The first of the columns that name the most recordings.</summary>
    private int IdColumn(List<TableRow> rows, IEnumerable<int> columns) =>
        columns.MaxBy(column => _namesAudio is null ? 0 : rows.Take(1000).Select(row => row[column]).Distinct().Count(_namesAudio));

    /// <summary>Whether a column holds something like a speaker's name: it repeats where the other does not, or is one plain word beside sentences.</summary>
    private bool IsLabel(List<TableRow> rows, int column, int other)
    {
        int Kinds(int of) => rows.Select(row => row[of]).Distinct().Count();
        bool IsName(string cell) => cell is [_, ..] && char.IsLetter(cell[0]) && cell.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-');
        return rows.TrueForAll(row => row[column].Length > 0 && row[column] != row[other])
            && ((2 * Kinds(column) <= rows.Count && Kinds(column) < Kinds(other))
                || (!_table.SeparatorIsPunctuation && rows.TrueForAll(row => IsName(row[column]) && !IsName(row[other]))));
    }

    private List<TranscriptEntry> Entries(List<TableRow> rows, int id, int[] texts, int? speaker) => rows.ConvertAll(row => row[id].Length == 0
        ? throw InputException.At(_path, row.Line, "the id is missing")
        : new TranscriptEntry(row[id], texts.Select(column => row[column]).FirstOrDefault(cell => cell.Length > 0, ""), _path, row.Line)
        {
            Speaker = speaker is int column && row[column].Length > 0 ? row[column] : null,
        });

    private InputException TooManyCells(TableRow row) =>
        InputException.At(_path, row.Line, "this row has more cells than expected; put quote marks around a text that holds the separator, or name every column in a header");
}
