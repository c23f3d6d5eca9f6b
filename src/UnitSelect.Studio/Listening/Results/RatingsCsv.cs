using System.Globalization;
using System.Text;

namespace UnitSelect.Studio.Listening.Results;

/// <summary>Every answer as a row of RFC 4180, in UTF-8 with the byte-order mark that spreadsheets need.</summary>
internal static class RatingsCsv
{
    public static byte[] Format(ListeningTest test, IReadOnlyList<Listener> listeners)
    {
        var csv = new StringBuilder(
            $"\uFEFFlistener,step,time,kind,item,system,{string.Join(',', Answer.Scales)},system_a,system_b,preferred\r\n"
        );
        string System(int? sample) => sample is { } known ? Cell(test.SystemName(test.SystemOf(known))) : "";
        foreach (Listener listener in listeners)
        {
            foreach ((int[] samples, Answer answer) in listener.Answered)
            {
                csv.Append(
                        CultureInfo.InvariantCulture,
                        $"{Cell(listener.Name)},{answer.Step},{answer.Time.UtcDateTime:s}Z,"
                    )
                    .Append(
                        samples is [int a, int b]
                            ? $"preference,{Cell(test.ItemOf(a))},,,,,{System(a)},{System(b)},{System(answer.Preferred(samples))}\r\n"
                            : $"rating,{Cell(test.ItemOf(samples[0]))},{System(samples[0])},{string.Join(',', answer.Scores)},,,\r\n"
                    );
            }
        }

        return Encoding.UTF8.GetBytes(csv.ToString());
    }

    // An apostrophe keeps a cell from being run as a formula. In many locales a spreadsheet also starts a cell at each
    // semicolon.
    private static string Cell(string text) =>
        $"\"{string.Join(';', text.Split(';').Select(part => part.AsSpan().TrimStart(" \t\r\n\"") is ['=' or '+' or '-' or '@', ..] ? $"'{part}" : part)).Replace("\"", "\"\"")}\"";
}
