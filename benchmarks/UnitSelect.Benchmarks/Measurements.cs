namespace UnitSelect.Benchmarks;

/// <summary>Repeated measurements of one thing. There is at least one.</summary>
internal sealed class Measurements(IEnumerable<double> values)
{
    private readonly double[] _sorted = [.. values.Order()];

    public double Median => Percentile(50);

    public double P99 => Percentile(99);

    public double Highest => _sorted[^1];

    private double Percentile(int percent) => _sorted[_sorted.Length * percent / 100];
}
