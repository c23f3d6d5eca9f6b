using MathNet.Numerics.Distributions;
using UnitSelect.Indexer.Training;

namespace UnitSelect.Tests.Indexer.Training;

public sealed class DiscriminantTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void ItFindsTheDirectionThatMattersMostBesideItsNoise()
    {
        // The first axis varies most, but as much in the noise. The second stands out, and the third is still.
        float[][] signals = Draw(5, 3, 0.1);
        var discriminant = Discriminant.Fit(signals, signals, Draw(5, 0.5, 0.1), count: 1);
        float Step(float[] to) => Math.Abs(discriminant.Place(to, 0) - discriminant.Place([0, 0, 0], 0));
        Assert.Equal(1, Step([0, 3, 0]), 0.05);
        Assert.Equal(0, Step([3, 0, 3]), 0.05);
        Assert.Equal(1, signals.Average(signal => Step(signal) * Step(signal)), 0.001);
    }

    [Fact]
    public void WithNothingToTellApartEverythingIsAtTheCentre() =>
        Assert.Equal(
            0,
            Discriminant
                .Fit(
                    [
                        [1, 2, 3],
                    ],
                    [],
                    [
                        [0, 0, 0],
                    ],
                    count: 2
                )
                .Place([4, 5, 6], 1)
        );

    private float[][] Draw(params double[] deviations) =>
        [.. Enumerable.Range(0, 5000).Select(_ => Array.ConvertAll(deviations, Gaussian))];

    private float Gaussian(double deviation) => (float)Normal.Sample(_random, 0, deviation);
}
