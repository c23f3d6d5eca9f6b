using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace UnitSelect.Tuning.Statistics;

/// <summary>One measure of two systems on the same sentences, with a 95% interval for second − first.</summary>
internal sealed record Comparison(Measure Measure, double First, double Second, double Low, double High)
{
    private const int Resamples = 2000;

    // A 95% interval leaves 2.5% on either side.
    private const double UpperQuantile = 0.975;

    public double Difference => Second - First;

    /// <summary>
    /// A paired bootstrap: each resample draws sentences with replacement, the same ones for both systems.
    /// </summary>
    /// <param name="first">The first system's tally for each sentence.</param>
    /// <param name="second">The second system's, in the same order.</param>
    public static Comparison[] Of(IReadOnlyList<Measure> measures, Ratio[][] first, Ratio[][] second)
    {
        int sentences = first.Length;
        var random = new Random(1);
        PooledPair Resample()
        {
            int[] drawn = Combinatorics.GenerateVariationWithRepetition(sentences, sentences, random);
            return new PooledPair(
                Measure.Pool(drawn.Select(i => first[i])),
                Measure.Pool(drawn.Select(i => second[i]))
            );
        }

        var whole = new PooledPair(Measure.Pool(first), Measure.Pool(second));
        PooledPair[] resamples = [.. Enumerable.Range(0, Resamples).Select(_ => Resample())];
        return [.. measures.Select(measure => Compare(measure, whole, resamples, sentences))];
    }

    private static Comparison Compare(Measure measure, PooledPair whole, PooledPair[] resamples, int sentences)
    {
        // A resample in which nothing was counted has no value.
        IEnumerable<double> differences = resamples.Select(pair => pair.Difference(measure)).Where(double.IsFinite);
        double margin = Margin(differences, sentences);
        double difference = whole.Difference(measure);
        return new Comparison(
            measure,
            measure.Of(whole.First),
            measure.Of(whole.Second),
            Low: difference - margin,
            High: difference + margin
        );
    }

    /// <summary>
    /// Half of Student's interval, from the resamples' spread. Their percentiles would be too narrow for a few
    /// sentences. One sentence gives no interval.
    /// </summary>
    private static double Margin(IEnumerable<double> resampled, int sentences)
    {
        int freedom = sentences - 1;
        if (freedom < 1)
        {
            return double.NaN;
        }

        // The bootstrap's variance is too small by the factor that Bessel's correction undoes.
        double standardError = Math.Sqrt(resampled.PopulationVariance() * sentences / freedom);
        return StudentT.InvCDF(location: 0, scale: 1, freedom, UpperQuantile) * standardError;
    }

    /// <summary>Both systems' tallies, each pooled over the same sentences.</summary>
    private sealed record PooledPair(Ratio[] First, Ratio[] Second)
    {
        public double Difference(Measure measure) => measure.Of(Second) - measure.Of(First);
    }
}
