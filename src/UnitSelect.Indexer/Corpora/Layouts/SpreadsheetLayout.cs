using System.Globalization;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Tables;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// An Excel workbook. Each sheet that names recordings is a table, and its row numbers stand for lines. If none
/// does, as in a list that is to be spoken, the first sheet is read.
/// </summary>
internal sealed class SpreadsheetLayout : ILayout
{
    public bool IsFallback => true;

    // Excel keeps a lock file of this name beside an open workbook.
    public bool Recognises(CandidateFile file) =>
        file.Extension is ".xlsx" or ".xls" && !file.Name.StartsWith("~$", StringComparison.Ordinal);

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) => files.SelectMany(ReadWorkbook);

    private static IEnumerable<Transcript> ReadWorkbook(CandidateFile file)
    {
        List<List<TableRow>> sheets = InputFile.Read(file.Path, stream => Sheets(stream, file.Path));
        List<List<TableRow>> naming = sheets.FindAll(rows => rows.Exists(row => row.Cells.Any(file.Audio.Fits)));
        IEnumerable<List<TableRow>> chosen = naming.Count > 0 ? naming : sheets.Where(rows => rows.Count > 0).Take(1);
        return chosen.Select(rows => TranscriptTable.Read(new DelimitedText('\t', rows), file.Path, file.Audio));
    }

    private static List<List<TableRow>> Sheets(Stream stream, string path)
    {
        // The library asks for Windows-1252 even where it does not use it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using IExcelDataReader workbook = ExcelReaderFactory.CreateReader(stream);
            List<List<TableRow>> sheets = [];
            do
            {
                sheets.Add(Rows(workbook, path));
            } while (workbook.NextResult());
            return sheets;
        }
        catch (Exception failure) when (IsUnreadable(failure))
        {
            throw new InputException($"{path}: the workbook is damaged or locked; save it again, or as CSV", failure);
        }
    }

    // The library reports damage with whatever its parsing runs into.
    private static bool IsUnreadable(Exception failure) =>
        failure
            is ExcelReaderException
                or InvalidDataException
                or XmlException
                or FormatException
                or ArgumentException
                or InvalidOperationException
                or IndexOutOfRangeException
                or OverflowException
                or EndOfStreamException
                or NotSupportedException;

    private static List<TableRow> Rows(IExcelDataReader sheet, string path)
    {
        List<TableRow> rows = [];
        for (int line = 1; sheet.Read(); line++)
        {
            int width = Math.Min(sheet.FieldCount, DelimitedText.MaxColumns);
            string[] cells = [.. Enumerable.Range(0, width).Select(column => TextOf(sheet.GetValue(column)))];
            int filled = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
            if (filled > 0)
            {
                rows.Add(new TableRow(line, cells[..filled]) { HasSeparator = true });
            }

            if (rows.Count > DelimitedText.MaxRows)
            {
                throw InputException.At(path, line, $"a table has at most {DelimitedText.MaxRows} rows");
            }
        }

        return rows;
    }

    private static string TextOf(object? cell) =>
        Accents.Compose(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "").Trim();
}
