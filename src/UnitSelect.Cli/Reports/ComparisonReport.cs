using System.Globalization;
using System.Text.Json;
using UnitSelect.Engine.Output;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Cli.Reports;

/// <summary>Two systems side by side, with the difference and its confidence interval.</summary>
internal static class ComparisonReport
{
    public static string Number(double value, string format = "F3") =>
        double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "-";

    public static void WriteText(TextWriter output, Comparison[] rows, string first, string second)
    {
        static string Signed(double value) => Number(value, "+0.000;-0.000;0.000");
        output.WriteLine($"{"", -20}{first, 9}{second, 9}{"change", 9}  95% interval");
        foreach (Comparison row in rows)
        {
            string values = $"{Number(row.First), 9}{Number(row.Second), 9}{Signed(row.Difference), 9}";
            output.WriteLine($"{row.Measure.Label, -20}{values}  {Signed(row.Low)} to {Signed(row.High)}");
        }
    }

    public static void WriteJson(Utf8JsonWriter json, Comparison[] rows)
    {
        json.WriteStartObject("comparison");
        foreach (Comparison row in rows)
        {
            json.WriteStartObject(row.Measure.Key);
            json.WriteRounded("first", row.First);
            json.WriteRounded("second", row.Second);
            json.WriteRounded("change", row.Difference);
            json.WriteRounded("low", row.Low);
            json.WriteRounded("high", row.High);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
