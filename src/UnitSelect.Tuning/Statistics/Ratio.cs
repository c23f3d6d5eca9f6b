namespace UnitSelect.Tuning.Statistics;

/// <summary>A mean that can be pooled over sentences. It is not a number while nothing has been counted.</summary>
internal readonly record struct Ratio(double Sum, double Count)
{
    public double Mean => Sum / Count;

    public static Ratio operator +(Ratio first, Ratio second) =>
        new(first.Sum + second.Sum, first.Count + second.Count);

    /// <summary>The mean of values that count alike.</summary>
    public static Ratio Of(IEnumerable<double> values) =>
        values.Aggregate(default(Ratio), (total, value) => total + new Ratio(value, 1));
}
