using MathNet.Numerics.Distributions;

namespace UnitSelect.Tuning.Search;

/// <summary>
/// How fast an <see cref="EvolutionStrategy"/> adapts. These are the usual settings, and each has the symbol that it
/// has in Hansen's "The CMA Evolution Strategy: A Tutorial". Immutable.
/// </summary>
internal sealed class AdaptationRates
{
    public AdaptationRates(int population, int dimensions)
    {
        double[] preferences = [.. Enumerable.Range(1, population / 2).Select(Preference)];
        double totalPreference = preferences.Sum();
        ParentShares = Array.ConvertAll(preferences, preference => preference / totalPreference);
        EffectiveParents = 1 / ParentShares.Sum(share => share * share);

        double n = dimensions;
        double parents = EffectiveParents;
        StepPathRate = (parents + 2) / (n + parents + 5);
        StepDamping = 1 + StepPathRate + (2 * Math.Max(0, Math.Sqrt((parents - 1) / (n + 1)) - 1));
        VariancePathRate = 4 / (n + 4);
        RandomPathLength = new Chi(n).Mean;

        // A diagonal has fewer numbers to learn than a full covariance, so it may learn this much faster.
        double speedUp = (n + 2) / 3;
        RankOneRate = speedUp * 2 / (Math.Pow(n + 1.3, 2) + parents);
        double rankMuRate = speedUp * 2 * (parents - 2 + (1 / parents)) / (Math.Pow(n + 2, 2) + parents);
        RankMuRate = Math.Min(1 - RankOneRate, rankMuRate);

        double Preference(int rank) => Math.Log((population + 1) / 2.0 / rank);
    }

    /// <summary>w: how much each trial of the better half counts, best first. They add up to 1.</summary>
    public double[] ParentShares { get; }

    /// <summary>μ_eff: how many parents with equal shares would average out as much noise.</summary>
    public double EffectiveParents { get; }

    /// <summary>c_σ: how fast the step path forgets.</summary>
    public double StepPathRate { get; }

    /// <summary>d_σ: slows the changes of the step size.</summary>
    public double StepDamping { get; }

    /// <summary>c_c: how fast the variance path forgets.</summary>
    public double VariancePathRate { get; }

    /// <summary>E‖N(0, I)‖: the mean length of the step path if the ranks were random.</summary>
    public double RandomPathLength { get; }

    /// <summary>c_1: the share of the new variances that comes from the variance path.</summary>
    public double RankOneRate { get; }

    /// <summary>c_μ: the share of the new variances that comes from this generation's parents.</summary>
    public double RankMuRate { get; }
}
