using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Tables;

/// <summary>Tells the columns of a table without a header by what they hold.</summary>
internal static class ColumnChooser
{
    private const int RowsToJudgeBy = 1000;

    public static Columns Choose(List<TableRow> rows, char separator, AudioFiles audio)
    {
        List<ColumnContent> columns = Contents(rows).FindAll(column => column.Cells.Any(cell => cell.Length > 0));
        ColumnContent? id = columns.Count > 1 ? IdColumn(columns, audio) : columns.Find(column => column.Index == 0);
        List<ColumnContent> others = columns.FindAll(column => column != id);
        if (others.Count <= 1)
        {
            return new Columns(id?.Index ?? 0, [.. others.Select(column => column.Index)]);
        }

        ColumnContent text = TextColumn(others, separatorIsPunctuation: separator is ',' or ';');
        ColumnContent? normalised = others.Find(column => column.Index > text.Index && column.Rewords(text));
        ColumnContent? label = others.Find(column => column != text && column != normalised && IsLabel(column, text));
        int[] texts = normalised is null ? [text.Index] : [normalised.Index, text.Index];

        // Piper's id|speaker|text. In other tables, a label may as well be a session or a style.
        return separator == '|' && others.Count == 2
            ? new Columns(id!.Index, texts, Speaker: label?.Index)
            : new Columns(id!.Index, texts, Tag: label?.Index);
    }

    /// <summary>The first of the columns that name the most recordings.</summary>
    public static int NamingMost(List<TableRow> rows, IEnumerable<int> columns, AudioFiles audio) =>
        columns.MaxBy(column => rows.Take(RowsToJudgeBy).Select(row => row[column]).Distinct().Count(audio.Fits));

    private static List<ColumnContent> Contents(List<TableRow> rows)
    {
        // A column may be filled in only where a long table needs it, so the widest row is always judged.
        int stride = 1 + (rows.Count / RowsToJudgeBy);
        int width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        int widest = rows.FindIndex(row => row.Cells.Length == width);
        TableRow[] sample = [.. rows.Where((_, i) => i % stride == 0 || i == widest)];
        return
        [
            .. Enumerable.Range(0, width).Select(at => new ColumnContent(at, Array.ConvertAll(sample, row => row[at]))),
        ];
    }

    private static ColumnContent IdColumn(List<ColumnContent> columns, AudioFiles audio)
    {
        ColumnContent naming = columns.MaxBy(column => column.Cells.Distinct().Count(audio.Fits))!;
        if (naming.Cells.Any(audio.Fits) || !naming.HoldsProse)
        {
            return naming;
        }

        // A list that is to be spoken has no recordings to go by, and may have its text first.
        List<ColumnContent> keys = columns.FindAll(column => column.HoldsKeys);
        return keys.Find(column => column.HasLetters) ?? keys.FirstOrDefault(naming);
    }

    // The first column that is none of the things that tables keep beside a text.
    private static ColumnContent TextColumn(List<ColumnContent> columns, bool separatorIsPunctuation)
    {
        List<ColumnContent> lettered = Prefer(columns, column => column.HasLetters);
        List<ColumnContent> worded = Prefer(lettered, column => !column.HoldsCodes);
        int mostFilled = worded.Max(column => column.Filled);
        List<ColumnContent> filled = Prefer(worded, column => 2 * column.Filled > mostFilled);
        bool Repeats(ColumnContent column) => column.IsFull && filled.Exists(column.RepeatsBeside);
        List<ColumnContent> varied = Prefer(filled, column => !Repeats(column));

        // After a comma, a later column may be the rest of a text that lacks its quote marks.
        if (separatorIsPunctuation)
        {
            return varied[0];
        }

        List<ColumnContent> left = Prefer(varied, column => !varied.Exists(other => IsLabel(column, other)));
        bool IsReworded(ColumnContent column) => left.Exists(other => other != column && other.Rewords(column));
        return Prefer(left, column => column.HoldsSentences || IsReworded(column))[0];
    }

    /// <summary>The columns that pass the test, or all of them if none does.</summary>
    private static List<ColumnContent> Prefer(List<ColumnContent> columns, Predicate<ColumnContent> test) =>
        columns.Exists(test) ? columns.FindAll(test) : columns;

    /// <summary>Whether a column holds something like a speaker's name.</summary>
    private static bool IsLabel(ColumnContent column, ColumnContent text)
    {
        if (!column.IsFull || !column.HoldsNames || column.Measures(text) || text.Rewords(column))
        {
            return false;
        }

        // A different word after each text is a remark.
        bool isRemark = column.Index > text.Index && column.AreAllDifferent;
        return column.RepeatsBeside(text) || (column.IsOneWordBeside(text) && !isRemark);
    }
}
