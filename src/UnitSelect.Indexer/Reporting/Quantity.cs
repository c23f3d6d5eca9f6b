using System.Globalization;

namespace UnitSelect.Indexer.Reporting;

/// <summary>Amounts as a report words them.</summary>
internal static class Quantity
{
    public static string Of(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>With their length, if they have any.</summary>
    public static string Recordings(int count, double seconds) =>
        Of(count, "recording") + (seconds > 0 ? $", {Time(seconds)}" : "");

    public static string Time(double seconds) =>
        seconds < 60
            ? string.Create(CultureInfo.InvariantCulture, $"{seconds:F1} s")
            : string.Create(CultureInfo.InvariantCulture, $"{seconds / 60:F1} min");
}
