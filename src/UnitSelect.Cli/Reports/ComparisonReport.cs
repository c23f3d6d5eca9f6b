using System.Globalization;
using System.Text.Json;
using UnitSelect.Engine.Output;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Cli.Reports;

/// <summary>Two systems side by side, with the difference and its confidence interval.</summary>
internal static class ComparisonReport
{
    private const int LabelWidth = 20;
    private const int CellWidth = 9;

    /// <summary>A label and its figures, each in its column.</summary>
    public static string Row(string label, params string[] cells) =>
        label.PadRight(LabelWidth) + string.Concat(cells.Select(cell => cell.PadLeft(CellWidth)));

    public static string Number(double value, string format = "F3") =>
        double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "-";

    public static void WriteText(TextWriter output, Comparison[] rows, string first, string second)
    {
        static string Signed(double value) => Number(value, "+0.000;-0.000;0.000");
        output.WriteLine(Row("", first, second, "change") + "  95% interval");
        foreach (Comparison row in rows)
        {
            string values = Row(row.Measure.Label, Number(row.First), Number(row.Second), Signed(row.Difference));
            output.WriteLine($"{values}  {Signed(row.Low)} to {Signed(row.High)}");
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
