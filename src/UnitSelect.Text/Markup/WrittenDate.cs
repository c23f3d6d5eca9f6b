using System.Globalization;
using System.Text.RegularExpressions;

namespace UnitSelect.Text.Markup;

/// <summary>The fields of a date in digits. Any may be missing.</summary>
internal sealed partial record WrittenDate(int? Year, int? Month, int? Day)
{
    private const int LongField = 4;
    private const int ShortField = 2;
    private const int MonthsOfYear = 12;

    // These stand in for missing fields, since they have every day that there is.
    private const int LeapYear = 2000;
    private const int LongMonth = 1;

    /// <summary>Null if the text does not fit the order, or there is no such day.</summary>
    /// <param name="order">Each of y, m and d at most once.</param>
    /// <param name="text">The fields, with or without separators. Question marks fill one that is left out.</param>
    public static WrittenDate? Parse(string order, string text)
    {
        string[] fields = [.. Field().Matches(text).Select(field => field.Value)];
        if (fields is [string joined] && order.Length > 1)
        {
            fields = Divide(joined, order);
        }

        if (fields.Length != order.Length || !Array.TrueForAll(fields, WholeField().IsMatch))
        {
            return null;
        }

        string Named(char name) => fields.ElementAtOrDefault(order.IndexOf(name)) ?? "";
        var date = new WrittenDate(YearOf(Named('y')), NumberOf(Named('m')), NumberOf(Named('d')));
        return date.Exists() ? date : null;
    }

    // Without separators, each field has two digits, but a year may have four.
    private static string[] Divide(string digits, string order)
    {
        int yearWidth = digits.Length == ShortField * order.Length ? ShortField : LongField;
        int[] widths = [.. order.Select(name => name == 'y' ? yearWidth : ShortField)];
        return widths.Sum() == digits.Length
            ? [.. widths.Select((width, index) => digits.Substring(widths.Take(index).Sum(), width))]
            : [];
    }

    private static int? NumberOf(string field) =>
        int.TryParse(field, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static int? YearOf(string field) =>
        field.Length == ShortField && NumberOf(field) is int year
            ? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year)
            : NumberOf(field);

    private bool Exists()
    {
        if ((Year ?? Month ?? Day) is null || Year == 0 || Month is 0 or > MonthsOfYear || Day == 0)
        {
            return false;
        }

        return Day is null || Day <= DateTime.DaysInMonth(Year ?? LeapYear, Month ?? LongMonth);
    }

    [GeneratedRegex("[0-9?]+")]
    private static partial Regex Field();

    [GeneratedRegex(@"\A(?:[0-9]{1,4}|\?+)\z")]
    private static partial Regex WholeField();
}
