using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace UnitSelect.Indexer.Screening;

/// <summary>
/// Sorts voice prints into groups that sound clearly unlike each other, by splitting in two again and again. A
/// split's separation is the Mahalanobis distance between its two means, under the covariance within them. The best
/// split of one speaker reaches about 3, and that of two speakers 5 to 20.
/// </summary>
internal static class VoiceClusters
{
    private const double LeastSeparation = 5.5;
    private const int LeastCount = 8;
    private const double LeastShare = 0.03;

    // A split that the file names suggest was not searched for, so chance favours it less.
    private const double LeastNamedSeparation = 4.5;
    private const int LeastNamedCount = 4;

    // The covariance is drawn towards the usual one, as if this many more prints had that.
    private const double PriorCount = 30;

    private const int Rounds = 12;
    private const int RoundsWithoutCovariance = 4;
    private const int PrincipalAxes = 2;

    private static readonly double[] FirstCuts = [0.05, 0.5, 0.95];

    /// <summary>
    /// The largest group comes first. <paramref name="hints"/> tell the members of groups that may exist.
    /// </summary>
    public static List<VoicePrint[]> Of(VoicePrint[] prints, IReadOnlyList<Predicate<VoicePrint>> hints)
    {
        if (prints.Length < 2 * LeastNamedCount)
        {
            return [prints];
        }

        Vector<double>[] points = Array.ConvertAll(prints, print => print.Timbre);
        IEnumerable<Split?> named = hints
            .Select(hint => Measure(points, [.. prints.Select(print => hint(print))], LeastNamedCount))
            .Where(split => split?.Separation >= LeastNamedSeparation);
        IEnumerable<Split?> found = FirstSides(points)
            .Select(sides => Refine(points, sides))
            .Where(split => split?.Separation >= LeastSeparation);
        if (named.Concat(found).MaxBy(split => split!.Separation) is not { } best)
        {
            return [prints];
        }

        VoicePrint[] Side(bool side) => [.. prints.Where((_, i) => best.Sides[i] == side)];
        return [.. Of(Side(false), hints).Concat(Of(Side(true), hints)).OrderByDescending(group => group.Length)];
    }

    public static Vector<double> Mean(IReadOnlyCollection<Vector<double>> points) =>
        points.Aggregate((sum, point) => sum + point) / points.Count;

    private static Matrix<double> Scatter(IEnumerable<Vector<double>> deviations)
    {
        Matrix<double> rows = Matrix<double>.Build.DenseOfRowVectors(deviations);
        return rows.TransposeThisAndMultiply(rows);
    }

    // Cuts across the directions in which the points vary most: in the middle, and near each end for a small group.
    private static IEnumerable<bool[]> FirstSides(Vector<double>[] points)
    {
        Vector<double> mean = Mean(points);
        Matrix<double> axes = Scatter(points.Select(point => point - mean)).Evd(Symmetricity.Symmetric).EigenVectors;
        foreach (Vector<double> axis in axes.EnumerateColumns().TakeLast(PrincipalAxes))
        {
            double[] places = Array.ConvertAll(points, axis.DotProduct);
            foreach (double share in FirstCuts)
            {
                double cut = Statistics.OrderStatistic(places, 1 + (int)(share * places.Length));
                yield return Array.ConvertAll(places, place => place > cut);
            }
        }
    }

    // Two-means clustering, first by plain distance and then by Fisher's discriminant.
    private static Split? Refine(Vector<double>[] points, bool[] sides)
    {
        for (int round = 0; round < Rounds; round++)
        {
            if (Measure(points, sides, leastCount: 1) is not { } split)
            {
                break;
            }

            Vector<double> normal = round < RoundsWithoutCovariance ? split.Difference : split.Discriminant;
            double threshold = normal.DotProduct(split.Centre);
            sides = Array.ConvertAll(points, point => normal.DotProduct(point) > threshold);
        }

        return Measure(points, sides, Math.Max(LeastCount, (int)(LeastShare * points.Length)));
    }

    /// <summary>Null if a side has too few points.</summary>
    private static Split? Measure(Vector<double>[] points, bool[] sides, int leastCount)
    {
        Vector<double>[] first = [.. points.Where((_, i) => !sides[i])];
        Vector<double>[] second = [.. points.Where((_, i) => sides[i])];
        if (Math.Min(first.Length, second.Length) < leastCount)
        {
            return null;
        }

        Vector<double> firstMean = Mean(first);
        Vector<double> secondMean = Mean(second);
        Vector<double> difference = secondMean - firstMean;
        Matrix<double> scatter = Scatter(points.Select((point, i) => point - (sides[i] ? secondMean : firstMean)));
        Matrix<double> prior = PriorCount * Matrix<double>.Build.DenseIdentity(difference.Count);
        Matrix<double> covariance = (scatter + prior) / (points.Length + PriorCount);
        Vector<double> discriminant = covariance.Cholesky().Solve(difference);

        // The means of two samples of one speaker differ by this much, squared.
        double chance = difference.Count * ((1.0 / first.Length) + (1.0 / second.Length));
        double separation = Math.Sqrt(Math.Max(0, discriminant.DotProduct(difference) - chance));
        return new Split(sides, separation, (firstMean + secondMean) / 2, difference, discriminant);
    }

    /// <param name="Sides">For each point, whether it is in the second group.</param>
    /// <param name="Centre">The point halfway between the two means.</param>
    /// <param name="Difference">The second mean less the first.</param>
    /// <param name="Discriminant">The direction that tells the groups apart best.</param>
    private sealed record Split(
        bool[] Sides,
        double Separation,
        Vector<double> Centre,
        Vector<double> Difference,
        Vector<double> Discriminant
    );
}
