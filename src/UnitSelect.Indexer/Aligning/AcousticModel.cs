namespace UnitSelect.Indexer.Aligning;

/// <summary>A hidden Markov model of each phone. Immutable.</summary>
/// <param name="Mixtures">The density of each state.</param>
/// <param name="Durations">The mean stay in each state, in cepstral frames.</param>
internal sealed record AcousticModel(StateLayout Layout, GaussianMixture[] Mixtures, double[] Durations)
{
    // However short a state's mean stay is, it must be able to last longer.
    private const double LeastStayProbability = 0.1;

    /// <summary>
    /// The chance of staying in a state for another frame, when frames are <paramref name="step"/> cepstral frames
    /// apart.
    /// </summary>
    public double StayProbability(int state, int step) => Math.Max(LeastStayProbability, 1 - (step / Durations[state]));
}
