using UnitSelect.Files;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Lexicons;

/// <summary>A pronunciation list in a table, whose header names a column of words and one of phones.</summary>
internal static class TableLexicon
{
    private const string WordHeadings = "word words headword spelling orthography grapheme graphemes term";
    private const string PhoneHeadings = "phones phonemes pronunciation pron transcription arpabet ipa sampa";

    public static bool Recognises(string text) => DelimitedText.HeaderSeparator(text, IsHeader) is not null;

    public static IEnumerable<WordEntry> Parse(string text, string file)
    {
        List<TableRow> rows = DelimitedText.Parse(text, file, IsHeader).Rows;
        if (rows.Find(row => row.Fault is not null) is { } broken)
        {
            throw InputException.At(file, broken.Line, broken.Fault!);
        }

        TableRow header = rows.Find(IsHeader)
            ?? throw InputException.In(file, "the header does not have the separator of the other lines");
        int word = header.ColumnsNamed(WordHeadings)[0];
        int phones = header.ColumnsNamed(PhoneHeadings)[0];
        return rows.Where(row => IsEntry(row, header))
            .Select(row => new WordEntry(row[word], SourceLine.Split(row[phones]), file, row.Line));
    }

    private static bool IsHeader(TableRow row) =>
        !LineLexicon.IsComment(row[0])
        && row.ColumnsNamed(WordHeadings).Length > 0
        && row.ColumnsNamed(PhoneHeadings).Length > 0;

    /// <summary>Tables that were joined repeat their header.</summary>
    private static bool IsEntry(TableRow row, TableRow header) =>
        row.Line > header.Line && !row[0].StartsWith('#') && !row.Cells.SequenceEqual(header.Cells);
}
