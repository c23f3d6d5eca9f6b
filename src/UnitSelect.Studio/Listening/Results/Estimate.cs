using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace UnitSelect.Studio.Listening.Results;

/// <summary>
/// A mean over listeners, with its 95% interval. One listener's answers are not independent, so each listener counts
/// once, by their own mean. The mean is NaN without a listener, and the interval without two.
/// </summary>
internal readonly record struct Estimate(double Mean, double Low, double High, int Listeners, int Answers)
{
    // A 95% interval leaves out 2.5% on each side.
    private const double UpperQuantile = 0.975;

    /// <summary>Student's interval, cut to the range that a value can have.</summary>
    public static Estimate OfMean(IEnumerable<IEnumerable<double>> byListener, double least, double most)
    {
        var summary = Summary.Of(byListener);
        double margin = CriticalT(summary.Listeners - 1) * Math.Sqrt(summary.VarianceOfMean);
        return summary.Between(Math.Max(least, summary.Mean - margin), Math.Min(most, summary.Mean + margin));
    }

    /// <summary>
    /// Wilson's interval, with Student's t and the number of independent answers that would vary as much as these
    /// listeners do. Student's own would shrink to nothing when a few listeners agree.
    /// </summary>
    public static Estimate OfShare(IEnumerable<IEnumerable<bool>> byListener)
    {
        var summary = Summary.Of(byListener.Select(own => own.Select(isChosen => isChosen ? 1.0 : 0)));
        double share = summary.Mean;
        double t = CriticalT(summary.Listeners - 1);

        // The ends are the two p for which (p - share)² = k p (1 - p), where k = t² / n.
        double k = t * t / IndependentAnswers(summary);
        (Complex one, Complex other) = FindRoots.Quadratic(a: 1 + k, b: -((2 * share) + k), c: share * share);
        double low = Math.Min(one.Real, other.Real);
        double high = Math.Max(one.Real, other.Real);
        return summary.Between(Math.Max(0, low), Math.Min(1, high));
    }

    /// <summary>The half width of a 95% interval in standard errors. NaN without a degree of freedom.</summary>
    public static double CriticalT(int freedom) =>
        freedom < 1 ? double.NaN : StudentT.InvCDF(location: 0, scale: 1, freedom, UpperQuantile);

    // The effective sample size of a share. If all answers agree, there is no variance to go by.
    private static double IndependentAnswers(Summary summary)
    {
        double share = summary.Mean;
        if (share is 0 or 1)
        {
            return summary.Listeners;
        }

        return Math.Min(summary.Answers, share * (1 - share) / summary.VarianceOfMean);
    }

    // Listeners who have given no answer are left out.
    private readonly record struct Summary(double Mean, double VarianceOfMean, int Listeners, int Answers)
    {
        public static Summary Of(IEnumerable<IEnumerable<double>> byListener)
        {
            double[][] answers = [.. byListener.Select(own => own.ToArray()).Where(own => own.Length > 0)];
            double[] means = Array.ConvertAll(answers, own => own.Mean());
            return new Summary(
                means.Mean(),
                means.Variance() / means.Length,
                means.Length,
                answers.Sum(own => own.Length)
            );
        }

        public Estimate Between(double low, double high) => new(Mean, low, high, Listeners, Answers);
    }
}
