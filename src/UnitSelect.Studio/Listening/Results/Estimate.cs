using UnitSelect.Dsp;

namespace UnitSelect.Studio.Listening.Results;

/// <summary>
/// A mean over listeners, with its 95% interval. One listener's answers are not independent, so each listener counts
/// once, by their own mean. The mean is NaN without a listener, and the interval without two.
/// </summary>
internal readonly record struct Estimate(double Mean, double Low, double High, int Listeners, int Answers)
{
    /// <summary>Student's interval, cut to the range that a value can have.</summary>
    public static Estimate OfMean(IEnumerable<IEnumerable<double>> byListener, double least, double most)
    {
        (double mean, double variance, int listeners, int answers) = Summarise(byListener);
        double margin = StudentT.Critical95(listeners - 1) * Math.Sqrt(variance);
        return new Estimate(mean, Math.Max(least, mean - margin), Math.Min(most, mean + margin), listeners, answers);
    }

    /// <summary>
    /// Wilson's interval, with Student's t and the number of independent answers that would vary as much as these
    /// listeners do. Student's own would shrink to nothing when a few listeners agree.
    /// </summary>
    public static Estimate OfShare(IEnumerable<IEnumerable<bool>> byListener)
    {
        (double share, double variance, int listeners, int answers) = Summarise(
            byListener.Select(own => own.Select(isChosen => isChosen ? 1.0 : 0))
        );
        double size = share is 0 or 1 ? listeners : Math.Min(answers, share * (1 - share) / variance);
        double pull = Math.Pow(StudentT.Critical95(listeners - 1), 2) / size;
        double centre = (share + (pull / 2)) / (1 + pull),
            margin = Math.Sqrt((pull * share * (1 - share)) + (pull * pull / 4)) / (1 + pull);
        return new Estimate(share, Math.Max(0, centre - margin), Math.Min(1, centre + margin), listeners, answers);
    }

    // The variance is that of the mean.
    private static (double Mean, double Variance, int Listeners, int Answers) Summarise(
        IEnumerable<IEnumerable<double>> byListener
    )
    {
        double[][] values = [.. byListener.Select(own => own.ToArray()).Where(own => own.Length > 0)];
        double[] means = Array.ConvertAll(values, own => own.Average());
        double mean = means.Sum() / means.Length;
        return (
            mean,
            means.Sum(own => Math.Pow(own - mean, 2)) / (means.Length - 1) / means.Length,
            means.Length,
            values.Sum(own => own.Length)
        );
    }
}
