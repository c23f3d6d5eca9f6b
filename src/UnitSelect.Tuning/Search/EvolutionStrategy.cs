using MathNet.Numerics.Distributions;

namespace UnitSelect.Tuning.Search;

/// <summary>
/// The state of CMA-ES with a diagonal covariance (Ros and Hansen's separable variant). It needs only the ranks of
/// its trials, which suits a score that moves in steps. Immutable: each generation gives a new one. A
/// <see cref="Checkpoint"/> stores it under these names.
/// </summary>
/// <param name="Generation">How many generations have been ranked.</param>
/// <param name="Mean">The best guess so far.</param>
/// <param name="Variances">The variance of each coordinate, before <paramref name="StepSize"/> scales them.</param>
/// <param name="StepSize">σ, a factor on every standard deviation.</param>
/// <param name="StepPath">The recent moves of the mean in standard deviations, whose length steers σ.</param>
/// <param name="VariancePath">The same moves unscaled, which steer the variances.</param>
internal sealed record EvolutionStrategy(
    int Generation,
    double[] Mean,
    double[] Variances,
    double StepSize,
    double[] StepPath,
    double[] VariancePath
)
{
    public const int Population = 20;

    // These floors keep the search finite on a plateau.
    private const double LeastVariance = 1e-12;
    private const double LeastStepSize = 1e-9;

    // So far apart that the generations of two seeds never share their random numbers.
    private const int SeedSpacing = 1_000_003;

    public static EvolutionStrategy Start(double[] mean, double[] deviations) =>
        new(
            Generation: 0,
            mean,
            Variances: Array.ConvertAll(deviations, deviation => deviation * deviation),
            StepSize: 1,
            StepPath: new double[mean.Length],
            VariancePath: new double[mean.Length]
        );

    /// <summary>
    /// This generation's trials. They depend on the state and the seed alone, so a resumed run repeats them.
    /// </summary>
    public double[][] Sample(int seed)
    {
        var random = new Random(unchecked((seed * SeedSpacing) + Generation));
        double[] Trial() => Each(i => Normal.Sample(random, Mean[i], StepSize * Math.Sqrt(Variances[i])));
        return [.. Enumerable.Range(0, Population).Select(_ => Trial())];
    }

    /// <summary>Moves towards the trials with the lowest scores.</summary>
    public EvolutionStrategy Next(double[][] trials, double[] scores)
    {
        var rates = new AdaptationRates(Population, Mean.Length);
        double[][] steps = StepsToBest(trials, scores, rates.ParentShares.Length);
        double[] move = Each(i => steps.Zip(rates.ParentShares, (step, share) => share * step[i]).Sum());
        double[] standardMove = Each(i => move[i] / Math.Sqrt(Variances[i]));
        double[] stepPath = Extend(StepPath, standardMove, rates.StepPathRate, rates.EffectiveParents);
        double[] variancePath = Extend(VariancePath, move, rates.VariancePathRate, rates.EffectiveParents);
        return new EvolutionStrategy(
            Generation + 1,
            Mean: Each(i => Mean[i] + (StepSize * move[i])),
            NextVariances(steps, variancePath, rates),
            NextStepSize(stepPath, rates),
            stepPath,
            variancePath
        );
    }

    /// <summary>The steps from the mean to the best trials, best first, in units of the step size.</summary>
    private double[][] StepsToBest(double[][] trials, double[] scores, int count)
    {
        IEnumerable<int> best = Enumerable.Range(0, trials.Length).OrderBy(trial => scores[trial]).Take(count);
        return [.. best.Select(trial => Each(i => (trials[trial][i] - Mean[i]) / StepSize))];
    }

    /// <summary>Lets a path fade and adds a move, scaled so that random moves leave its variance as it is.</summary>
    private double[] Extend(double[] path, double[] move, double rate, double effectiveParents)
    {
        double scale = Math.Sqrt(rate * (2 - rate) * effectiveParents);
        return Each(i => ((1 - rate) * path[i]) + (scale * move[i]));
    }

    /// <summary>A variance grows if the mean keeps moving along its axis, or the best trials lie far out.</summary>
    private double[] NextVariances(double[][] steps, double[] variancePath, AdaptationRates rates) =>
        Each(i =>
        {
            double spread = steps.Zip(rates.ParentShares, (step, share) => share * step[i] * step[i]).Sum();
            double kept = (1 - rates.RankOneRate - rates.RankMuRate) * Variances[i];
            double fromPath = rates.RankOneRate * variancePath[i] * variancePath[i];
            return Math.Max(LeastVariance, kept + fromPath + (rates.RankMuRate * spread));
        });

    /// <summary>The step size grows while the moves agree more than random ones would, and shrinks otherwise.</summary>
    private double NextStepSize(double[] stepPath, AdaptationRates rates)
    {
        double length = Math.Sqrt(stepPath.Sum(value => value * value));
        double excess = (length / rates.RandomPathLength) - 1;
        return Math.Max(LeastStepSize, StepSize * Math.Exp(rates.StepPathRate / rates.StepDamping * excess));
    }

    /// <summary>A point, from a function that gives each of its coordinates.</summary>
    private double[] Each(Func<int, double> coordinate) => [.. Enumerable.Range(0, Mean.Length).Select(coordinate)];
}
