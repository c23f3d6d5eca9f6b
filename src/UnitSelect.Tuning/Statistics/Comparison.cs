using UnitSelect.Dsp;

namespace UnitSelect.Tuning.Statistics;

/// <summary>One measure of two systems on the same sentences, with a 95% interval for second − first.</summary>
internal sealed record Comparison(Measure Measure, double First, double Second, double Low, double High)
{
    private const int Resamples = 2000;

    public double Difference => Second - First;

    /// <summary>
    /// A paired bootstrap: each resample draws sentences with replacement, the same ones for both systems.
    /// </summary>
    /// <remarks>
    /// The interval is Student's, from the resamples' spread. Their percentiles would be too narrow for a few
    /// sentences.
    /// </remarks>
    public static Comparison[] Of(IReadOnlyList<Measure> measures, Ratio[][] first, Ratio[][] second)
    {
        var random = new Random(1);
        (Ratio[] First, Ratio[] Second)[] resamples =
        [
            .. Enumerable
                .Range(0, Resamples)
                .Select(_ =>
                {
                    int[] drawn = Array.ConvertAll(first, _ => random.Next(first.Length));
                    return (Measure.Pool(drawn.Select(i => first[i])), Measure.Pool(drawn.Select(i => second[i])));
                }),
        ];
        return
        [
            .. measures.Select(measure =>
            {
                double[] differences =
                [
                    .. resamples
                        .Select(pair => measure.Of(pair.Second) - measure.Of(pair.First))
                        .Where(double.IsFinite)
                        .DefaultIfEmpty(double.NaN),
                ];
                double mean = differences.Average(),
                    variance = differences.Average(difference => Math.Pow(difference - mean, 2));
                double margin =
                    StudentT.Critical95(first.Length - 1) * Math.Sqrt(variance * first.Length / (first.Length - 1));
                (double before, double after) = (measure.Of(Measure.Pool(first)), measure.Of(Measure.Pool(second)));
                return new Comparison(measure, before, after, after - before - margin, after - before + margin);
            }),
        ];
    }
}
