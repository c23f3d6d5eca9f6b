using System.Globalization;
using System.Text.RegularExpressions;

namespace UnitSelect.Text.Markup;

/// <summary>Says a date or a part of one, with the number sets <c>ordinal</c>, <c>month</c> and <c>year</c>.</summary>
internal sealed partial class SayAsDate(SayAsWriter writer)
{
    private const string MonthSet = "month";
    private const string YearSet = "year";

    // Google's detail for "the first of May".
    private const string DayFirstDetail = "1";

    /// <summary>False, with nothing added, if the content does not fit the format or there is no such day.</summary>
    public bool TrySay(string format, string detail, string content)
    {
        string order = OrderOf(format, content);
        if (order.Length == 0 || content.Any(char.IsLetter))
        {
            // The pack's patterns read a date that has words in it, or no format.
            writer.AddText(content);
            return true;
        }

        if (WrittenDate.Parse(order, content) is not { } date)
        {
            return false;
        }

        if (date is { Year: int year, Month: int month, Day: int day } && detail != DayFirstDetail)
        {
            // Every pack reads the ISO form in one way.
            writer.AddText(new DateOnly(year, month, day).ToString("O", CultureInfo.InvariantCulture));
            return true;
        }

        if (!writer.HasNumberSet(MonthSet))
        {
            return false;
        }

        bool isDayFirst = detail == DayFirstDetail || order.IndexOf('d') < order.IndexOf('m');
        SayFields(date, isDayFirst);
        return true;
    }

    /// <summary>"dmy" for "dd/mm/yyyy". Eight digits without a format start with the year.</summary>
    private static string OrderOf(string format, string content) =>
        format.Length == 0 && CompactDate().IsMatch(content)
            ? "ymd"
            : string.Concat(format.Where("ymd".Contains).Distinct());

    private void SayFields(WrittenDate date, bool isDayFirst)
    {
        switch (date)
        {
            case { Month: int month, Day: int day }:
                writer.AddText(WriteDayOfMonth(day, month, isDayFirst));
                break;
            case { Month: int month }:
                writer.AddNumber(month, MonthSet);
                break;
            case { Day: int day }:
                writer.AddNumber(day, SayAsWriter.Ordinal);
                break;
        }

        if (date.Year is int year)
        {
            writer.AddNumber(year, YearSet);
        }
    }

    /// <summary>
    /// Languages write "May 3", "3 May", "3 may" or "3. may". The one that the pack knows for a date is that
    /// in which it says the day as an ordinal.
    /// </summary>
    private string WriteDayOfMonth(int day, int month, bool isDayFirst)
    {
        string name = string.Join(' ', writer.WordsOf(month, MonthSet));
        string digits = day.ToString(CultureInfo.InvariantCulture);
        string capitalized = CultureInfo.InvariantCulture.TextInfo.ToTitleCase(name);
        string plain = $"{digits} {name}";
        string[] forms =
        [
            isDayFirst ? $"{digits} {capitalized}" : $"{capitalized} {digits}",
            plain,
            $"{digits}. {name}",
        ];
        List<string> ordinal = writer.WordsOf(day, SayAsWriter.Ordinal);
        return forms.FirstOrDefault(form => ordinal.TrueForAll(writer.WordsOf(form).Contains), plain);
    }

    [GeneratedRegex(@"\A\s*[0-9?]{8}\s*\z")]
    private static partial Regex CompactDate();
}
