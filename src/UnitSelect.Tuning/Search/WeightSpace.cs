using System.Globalization;
using MathNet.Numerics.Statistics;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Tuning.Search;

/// <summary>
/// The weights that are free to be tuned, as a point whose coordinates are their logarithms. Immutable.
/// </summary>
internal sealed class WeightSpace
{
    // How far the first trials stray from the start, as standard deviations of the logarithm.
    private const double WeightDeviation = 0.6;
    private const double FactorDeviation = 0.2;

    // Zero has no logarithm, so a weight of zero starts at this share of the others' median.
    private const double ShareForZero = 0.1;
    private const double LeastWeight = 1e-3;

    // The penalty for each squared unit of distance from the start. It keeps a weight that makes no difference from
    // wandering, and the class factors from fitting chance.
    private const double WeightPull = 3e-5;
    private const double FactorPull = 6e-4;

    // The weights whose factor for each class of phones is tuned too.
    private static readonly string[] TunedByClass =
    [
        "target.spectrum",
        "target.f0",
        "target.duration",
        "target.diphone",
        "join.spectrum",
        "join.pitch",
        "join.power",
    ];

    private readonly Weights _start;

    // For each coordinate, its key's index in the catalogue.
    private readonly int[] _keys;

    /// <summary>Pinning a weight pins its class factors too.</summary>
    public WeightSpace(Weights start, IReadOnlyCollection<string> pinned)
    {
        _start = start;
        _keys = FreeKeys(pinned);
        double usualWeight = MedianWeight(start);
        double StartOf(int key)
        {
            double usual = key < WeightCatalog.Terms ? usualWeight : 1;
            return start[key] > 0 ? start[key] : ShareForZero * usual;
        }

        Origin = Array.ConvertAll(_keys, key => Math.Log(StartOf(key)));
    }

    /// <summary>The point at which the search starts.</summary>
    public double[] Origin { get; }

    public double[] Deviations => Array.ConvertAll(_keys, key => IsFactor(key) ? FactorDeviation : WeightDeviation);

    /// <summary>The weights at a point, rounded to three digits as they will be written.</summary>
    public Weights At(double[] point)
    {
        Weights weights = _start;
        foreach ((int key, double logarithm) in _keys.Zip(point))
        {
            double value = Math.Clamp(Math.Exp(logarithm), LeastWeight, WeightCatalog.Keys[key].Max);
            weights = weights.With(key, RoundToThreeDigits(value));
        }

        return weights;
    }

    /// <summary>What is added to a trial's score for lying far from the origin.</summary>
    public double Penalty(double[] point)
    {
        double penalty = 0;
        for (int i = 0; i < point.Length; i++)
        {
            double pull = IsFactor(_keys[i]) ? FactorPull : WeightPull;
            penalty += pull * Math.Pow(point[i] - Origin[i], 2);
        }

        return penalty;
    }

    private static bool IsFactor(int key) => key >= WeightCatalog.FirstFactor;

    /// <summary>A checkpoint's coordinates are in this order.</summary>
    private static int[] FreeKeys(IReadOnlyCollection<string> pinned)
    {
        IEnumerable<int> factors =
            from phoneClass in Enum.GetValues<PhoneClass>()
            from name in TunedByClass.Except(pinned)
            select WeightCatalog.FactorOf(phoneClass, WeightCatalog.IndexOf(name));
        int[] tunable =
        [
            .. Enumerable.Range(0, WeightCatalog.Terms),
            WeightCatalog.IndexOf("search.natural_change"),
            .. factors,
        ];
        return Array.FindAll(tunable, key => !pinned.Contains(WeightCatalog.Keys[key].Name));
    }

    /// <summary>The upper median of the cost weights that are above zero, or 1 if none is.</summary>
    private static double MedianWeight(Weights weights)
    {
        IEnumerable<double> all = Enumerable.Range(0, WeightCatalog.Terms).Select(key => weights[key]);
        double[] used = [.. all.Where(weight => weight > 0)];
        return used.Length == 0 ? 1 : ArrayStatistics.OrderStatisticInplace(used, order: (used.Length / 2) + 1);
    }

    private static double RoundToThreeDigits(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
