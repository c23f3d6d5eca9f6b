namespace UnitSelect.Tuning.Search;

/// <summary>
/// The state of CMA-ES with a diagonal covariance (Ros and Hansen's separable variant). It needs only the ranks of
/// its trials, which suits a score that moves in steps. Immutable: each generation gives a new one.
/// </summary>
/// <param name="Generation">How many have been ranked.</param>
/// <param name="Mean">The best guess so far.</param>
/// <param name="Variances">Of each coordinate, before <paramref name="StepSize"/> scales them.</param>
/// <param name="StepSize">σ.</param>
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

    public static EvolutionStrategy Start(double[] mean, double[] deviations) =>
        new(
            0,
            mean,
            Array.ConvertAll(deviations, deviation => deviation * deviation),
            1,
            new double[mean.Length],
            new double[mean.Length]
        );

    /// <summary>
    /// This generation's trials. They depend on the state and the seed alone, so a resumed run repeats them.
    /// </summary>
    public double[][] Sample(int seed)
    {
        var random = new Random(unchecked((seed * 1_000_003) + Generation));
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        return
        [
            .. Enumerable
                .Range(0, Population)
                .Select(_ => Each(i => Mean[i] + (StepSize * Math.Sqrt(Variances[i]) * Normal()))),
        ];
    }

    /// <summary>Moves towards the trials with the lowest scores.</summary>
    public EvolutionStrategy Next(double[][] trials, double[] scores)
    {
        double[][] steps =
        [
            .. trials
                .Zip(scores)
                .OrderBy(pair => pair.Second)
                .Take(Population / 2)
                .Select(pair => Each(i => (pair.First[i] - Mean[i]) / StepSize)),
        ];
        double[] preferences = [.. steps.Select((_, rank) => Math.Log((Population + 1) / 2.0 / (rank + 1)))];
        double[] shares = Array.ConvertAll(preferences, preference => preference / preferences.Sum());
        double n = Mean.Length,
            parents = 1 / shares.Sum(share => share * share);
        double stepRate = (parents + 2) / (n + parents + 5),
            pathRate = 4 / (n + 4),
            damping = 1 + stepRate + (2 * Math.Max(0, Math.Sqrt((parents - 1) / (n + 1)) - 1));
        double pathShare = (n + 2) / 3 * 2 / (Math.Pow(n + 1.3, 2) + parents);
        double trialShare = Math.Min(
            1 - pathShare,
            (n + 2) / 3 * 2 * (parents - 2 + (1 / parents)) / (Math.Pow(n + 2, 2) + parents)
        );

        double[] move = Each(i => steps.Zip(shares, (step, share) => share * step[i]).Sum());
        double[] stepPath = Each(i =>
            ((1 - stepRate) * StepPath[i]) + (Math.Sqrt(stepRate * (2 - stepRate) * parents / Variances[i]) * move[i])
        );
        double[] variancePath = Each(i =>
            ((1 - pathRate) * VariancePath[i]) + (Math.Sqrt(pathRate * (2 - pathRate) * parents) * move[i])
        );
        double randomLength = Math.Sqrt(n) * (1 - (1 / (4 * n)) + (1 / (21 * n * n)));
        return new EvolutionStrategy(
            Generation + 1,
            Each(i => Mean[i] + (StepSize * move[i])),
            Each(i =>
                Math.Max(
                    1e-12,
                    ((1 - pathShare - trialShare) * Variances[i])
                        + (pathShare * variancePath[i] * variancePath[i])
                        + (trialShare * steps.Zip(shares, (step, share) => share * step[i] * step[i]).Sum())
                )
            ),
            Math.Max(
                1e-9,
                StepSize
                    * Math.Exp(
                        stepRate / damping * ((Math.Sqrt(stepPath.Sum(value => value * value)) / randomLength) - 1)
                    )
            ),
            stepPath,
            variancePath
        );
    }

    private double[] Each(Func<int, double> coordinate) => [.. Enumerable.Range(0, Mean.Length).Select(coordinate)];
}
