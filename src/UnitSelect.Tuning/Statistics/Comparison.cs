namespace UnitSelect.Tuning.Statistics;

/// <summary>One measure of two systems on the same sentences, with a 95% interval for second − first.</summary>
internal sealed record Comparison(Measure Measure, double First, double Second, double Low, double High)
{
    private const int Resamples = 2000;

    public double Difference => Second - First;

    /// <summary>A paired bootstrap: each resample draws sentences with replacement, the same ones for both systems.</summary>
    public static Comparison[] Of(IReadOnlyList<Measure> measures, Ratio[][] first, Ratio[][] second)
    {
        var random = new Random(1);
        (Ratio[] First, Ratio[] Second)[] resamples = [.. Enumerable.Range(0, Resamples).Select(_ =>
        {
            int[] drawn = Array.ConvertAll(first, _ => random.Next(first.Length));
            return (Measure.Pool(drawn.Select(i => first[i])), Measure.Pool(drawn.Select(i => second[i])));
        })];
        return [.. measures.Select(measure =>
        {
            // One sentence says nothing about how sentences vary.
            double[] differences = [.. resamples.Select(pair => first.Length > 1 ? measure.Of(pair.Second) - measure.Of(pair.First) : double.NaN).Order()];
            return new Comparison(measure, measure.Of(Measure.Pool(first)), measure.Of(Measure.Pool(second)), differences[Resamples / 40], differences[^(1 + (Resamples / 40))]);
        })];
    }
}
