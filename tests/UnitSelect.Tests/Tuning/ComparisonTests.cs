using UnitSelect.Cli.Reports;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tests.Tuning;

public sealed class ComparisonTests
{
    private static readonly Measure[] Mean = [new("mean", "mean", tally => tally[0].Mean)];

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(15)]
    public void TheIntervalCoversTheTruthNineteenTimesInTwenty(int sentences)
    {
        var random = new Random(1);
        double Noise() => Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
        int covered = Enumerable
            .Range(0, 200)
            .Count(_ =>
            {
                double[] first = [.. Enumerable.Range(0, sentences).Select(_ => 100 * Noise())];
                return Compare(first, [.. first.Select(value => value + 3 + Noise())]) is { Low: < 3, High: > 3 };
            });
        Assert.InRange(covered, 182, 197);
    }

    // Student's sleep data, whose paired interval is in the textbooks.
    [Fact]
    public void ItAgreesWithThePairedTTest()
    {
        Comparison found = Compare(
            [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2],
            [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4]
        );
        Assert.Equal(1.58, found.Difference, 1e-9);
        Assert.Equal(0.70, found.Low, 0.04);
        Assert.Equal(2.46, found.High, 0.04);
    }

    [Fact]
    public void OneSentenceGivesNoInterval() => Assert.EndsWith("+1.000  - to -", Printed(Compare([1], [2])));

    [Fact]
    public void ATinyChangePrintsWithNoSign() =>
        Assert.EndsWith(" 0.000  0.000 to 0.000", Printed(Compare([1, 1], [0.9999, 0.9999])));

    [Fact]
    public void ASentenceWithNothingCountedDoesNotSpoilTheInterval()
    {
        Comparison found = Comparison.Of(
            Mean,
            [
                [default],
                [new(1, 1)],
                [new(1, 1)],
            ],
            [
                [default],
                [new(2, 1)],
                [new(3, 1)],
            ]
        )[0];
        Assert.InRange(found.Difference, found.Low, found.High);
        Assert.True(double.IsFinite(found.Low));
    }

    private static string Printed(Comparison row)
    {
        var text = new StringWriter();
        ComparisonReport.WriteText(text, [row], "first", "second");
        return text.ToString().TrimEnd();
    }

    private static Comparison Compare(double[] first, double[] second) =>
        Comparison.Of(
            Mean,
            Array.ConvertAll<double, Ratio[]>(first, value => [new(value, 1)]),
            Array.ConvertAll<double, Ratio[]>(second, value => [new(value, 1)])
        )[0];
}
