using System.Globalization;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Tuning.Search;

/// <summary>
/// The weights that are free to be tuned, as a point whose coordinates are their logarithms. Immutable.
/// </summary>
internal sealed class WeightSpace
{
    private const double WeightDeviation = 0.6;
    private const double FactorDeviation = 0.2;

    // A weight of zero starts at this share of the others' median, since zero has no logarithm.
    private const double Nudge = 0.1;

    // Score per squared coordinate. They keep what makes no difference from wandering, and class factors from fitting
    // chance.
    private const double WeightPull = 3e-5;
    private const double FactorPull = 6e-4;

    private readonly Weights _start;
    private readonly int[] _keys;

    /// <summary>Pinning a weight pins its class factors too.</summary>
    public WeightSpace(Weights start, IReadOnlyCollection<string> pinned)
    {
        _start = start;
        string[] perClass =
        [
            "target.spectrum",
            "target.f0",
            "target.duration",
            "target.diphone",
            "join.spectrum",
            "join.pitch",
            "join.power",
        ];
        int[] factors =
        [
            .. Enum.GetValues<PhoneClass>()
                .SelectMany(phoneClass =>
                    perClass
                        .Except(pinned)
                        .Select(name => WeightCatalog.FactorOf(phoneClass, WeightCatalog.IndexOf(name)))
                ),
        ];
        _keys =
        [
            .. Enumerable
                .Range(0, WeightCatalog.Terms)
                .Append(WeightCatalog.IndexOf("search.natural_change"))
                .Concat(factors)
                .Where(key => !pinned.Contains(WeightCatalog.Keys[key].Name)),
        ];
        double[] used =
        [
            .. Enumerable.Range(0, WeightCatalog.Terms).Select(key => start[key]).Where(value => value > 0),
        ];
        double least = Nudge * used.Order().DefaultIfEmpty(1).ElementAt(used.Length / 2);
        Origin = Array.ConvertAll(_keys, key => Math.Log(
                start[key] > 0 ? start[key]
                : key < WeightCatalog.Terms ? least
                : Nudge
            ));
    }

    public double[] Origin { get; }

    public double[] Deviations =>
        Array.ConvertAll(_keys, key => key < WeightCatalog.FirstFactor ? WeightDeviation : FactorDeviation);

    /// <summary>Rounded to three digits, as they will be written.</summary>
    public Weights At(double[] point) =>
        _keys
            .Zip(point)
            .Aggregate(_start, (weights, pair) =>
                weights.With(
                    pair.First,
                    double.Parse(
                        Math.Clamp(Math.Exp(pair.Second), 1e-3, WeightCatalog.Keys[pair.First].Max)
                            .ToString("G3", CultureInfo.InvariantCulture),
                        CultureInfo.InvariantCulture
                    )
                )
            );

    public double Penalty(double[] point) =>
        point
            .Select(
                (value, i) =>
                    (_keys[i] < WeightCatalog.FirstFactor ? WeightPull : FactorPull) * Math.Pow(value - Origin[i], 2)
            )
            .Sum();
}
