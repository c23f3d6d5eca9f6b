using System.Globalization;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>
/// Something read from a fixture: a name, and values between spaces. Numbers may be off by the tolerance, as processors
/// round differently.
/// </summary>
internal sealed record Reading(string Name, string Values, double Tolerance = 0)
{
    public string Line => $"{Name}: {Values}";

    /// <summary>Numbers are written with a decimal more than the tolerance has.</summary>
    public static Reading Of(string name, IEnumerable<float> values, double tolerance) =>
        new(
            name,
            string.Join(
                ' ',
                values.Select(value =>
                    Math.Round(value, 1 - (int)Math.Floor(Math.Log10(tolerance))).ToString(CultureInfo.InvariantCulture)
                )
            ),
            tolerance
        );

    /// <summary>
    /// Every line must be among the readings. There may be more of those, such as a weight that was added later.
    /// </summary>
    public static void AssertAll(IEnumerable<string> lines, IEnumerable<Reading> readings)
    {
        Dictionary<string, Reading> byName = readings.ToDictionary(reading => reading.Name);
        string[][] expected = [.. lines.Select(line => line.Split(": ", 2))];
        Assert.NotEmpty(expected);
        Assert.All(expected, line =>
        {
            Reading actual = Assert.Contains(line[0], byName);
            Assert.True(actual.Matches(line[1]), $"Expected {line[0]}: {line[1]}\nActual   {actual.Line}");
        });
    }

    public bool Matches(string expected)
    {
        static double Number(string text) =>
            double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
        (string[] ours, string[] theirs) = (Values.Split(' '), expected.Split(' '));
        return Values == expected
            || (
                Tolerance > 0
                && ours.Length == theirs.Length
                && ours.Zip(theirs).All(pair => Math.Abs(Number(pair.First) - Number(pair.Second)) <= Tolerance)
            );
    }
}
