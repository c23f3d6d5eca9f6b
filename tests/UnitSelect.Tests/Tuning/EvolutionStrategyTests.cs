using UnitSelect.Tuning.Search;

namespace UnitSelect.Tests.Tuning;

public sealed class EvolutionStrategyTests
{
    [Theory]
    [InlineData(1, 1, 60)]
    [InlineData(10, 1, 150)]
    [InlineData(10, 1e6, 250)]
    [InlineData(57, 100, 500)]
    public void ItFindsTheCentreOfAnEllipsoid(int dimensions, double condition, int generations)
    {
        double[] found = Minimise(
            point =>
                point.Select((x, i) => Math.Pow(condition, (double)i / dimensions) * Math.Pow(x - (i % 5), 2)).Sum(),
            dimensions,
            generations
        );
        Assert.All(found, (x, i) => Assert.Equal(i % 5, x, 0.01));
    }

    [Fact]
    public void ItDescendsAStaircase() =>
        Assert.All(Minimise(point => point.Sum(x => Math.Floor(Math.Abs(x - 6))), 8, 80), x => Assert.InRange(x, 5, 7));

    [Fact]
    public void ItStaysFiniteOnAPlateau() => Assert.All(Minimise(_ => 1, 5, 500), x => Assert.True(double.IsFinite(x)));

    [Fact]
    public void TrialsFollowTheSeed()
    {
        var strategy = EvolutionStrategy.Start([0, 0], [1, 1]);
        Assert.Equal(strategy.Sample(1), strategy.Sample(1));
        Assert.NotEqual(strategy.Sample(1), strategy.Sample(2));
    }

    private static double[] Minimise(Func<double[], double> score, int dimensions, int generations)
    {
        var strategy = EvolutionStrategy.Start(
            [.. Enumerable.Repeat(-1.0, dimensions)],
            [.. Enumerable.Repeat(0.6, dimensions)]
        );
        while (strategy.Generation < generations)
        {
            double[][] trials = strategy.Sample(1);
            strategy = strategy.Next(trials, [.. trials.Select(score)]);
        }

        return strategy.Mean;
    }
}
