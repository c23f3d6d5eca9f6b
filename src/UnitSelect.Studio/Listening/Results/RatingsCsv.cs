using System.Globalization;
using System.Text;

namespace UnitSelect.Studio.Listening.Results;

/// <summary>Every answer as a row of RFC 4180, in UTF-8 with the byte-order mark that spreadsheets need.</summary>
internal static class RatingsCsv
{
    private const string ByteOrderMark = "\uFEFF";

    private static readonly string[] Columns =
    [
        "listener",
        "step",
        "time",
        "kind",
        "item",
        "system",
        .. Answer.Scales,
        "system_a",
        "system_b",
        "preferred",
    ];

    public static byte[] Format(ListeningTest test, IReadOnlyList<Listener> listeners)
    {
        var csv = new StringBuilder(ByteOrderMark);
        AppendRow(csv, Columns);
        foreach (Listener listener in listeners)
        {
            foreach ((int[] samples, Answer answer) in listener.Answered)
            {
                Dictionary<string, string> cells = Cells(test, listener, samples, answer);
                AppendRow(csv, Columns.Select(column => cells.GetValueOrDefault(column, "")));
            }
        }

        return Encoding.UTF8.GetBytes(csv.ToString());
    }

    private static void AppendRow(StringBuilder csv, IEnumerable<string> cells) =>
        csv.AppendJoin(',', cells).Append("\r\n");

    // By column. Those that do not apply to this kind of answer are left out.
    private static Dictionary<string, string> Cells(ListeningTest test, Listener listener, int[] samples, Answer answer)
    {
        string SystemOf(int sample) => Quote(test.SystemName(test.SystemOf(sample)));

        var cells = new Dictionary<string, string>
        {
            ["listener"] = Quote(listener.Name),
            ["step"] = answer.Step.ToString(CultureInfo.InvariantCulture),
            ["time"] = string.Create(CultureInfo.InvariantCulture, $"{answer.Time.UtcDateTime:s}Z"),
            ["item"] = Quote(test.ItemOf(samples[0])),
        };
        if (Listener.IsRating(samples))
        {
            cells["kind"] = "rating";
            cells["system"] = SystemOf(samples[0]);
            foreach ((string scale, int score) in Answer.Scales.Zip(answer.Scores))
            {
                cells[scale] = score.ToString(CultureInfo.InvariantCulture);
            }
        }
        else
        {
            cells["kind"] = "preference";
            cells["system_a"] = SystemOf(samples[0]);
            cells["system_b"] = SystemOf(samples[1]);
            cells["preferred"] = answer.Preferred(samples) is { } preferred ? SystemOf(preferred) : "";
        }

        return cells;
    }

    // In many locales a spreadsheet also starts a cell at each semicolon, so a formula could begin at any of them.
    private static string Quote(string text)
    {
        string harmless = string.Join(';', text.Split(';').Select(EscapeFormula));
        return '"' + harmless.Replace("\"", "\"\"") + '"';
    }

    // An apostrophe keeps a cell from being run as a formula.
    private static string EscapeFormula(string cell)
    {
        bool isFormula = cell.AsSpan().TrimStart(" \t\r\n\"") is ['=' or '+' or '-' or '@', ..];
        return isFormula ? $"'{cell}" : cell;
    }
}
