namespace UnitSelect.Studio.Listening.Results;

/// <summary>
/// What the answers so far say of a test's systems. A scale is an index into <see cref="Answer.Scales"/>.
/// </summary>
internal sealed class TestResults(ListeningTest test, IReadOnlyList<Listener> listeners)
{
    private readonly Dictionary<int, int[]>[] _ratings = [.. listeners.Select(listener => listener.Ratings())];

    public ListeningTest Test => test;

    public IReadOnlyList<Listener> Listeners => listeners;

    public Estimate Score(int system, int scale) =>
        Estimate.OfMean(_ratings.Select(own => Scores(own, system, scale)), Answer.Worst, Answer.Best);

    /// <summary>First minus second, over the sentences that a listener has rated in both.</summary>
    public Estimate Difference(int first, int second, int scale) =>
        Estimate.OfMean(
            _ratings.Select(own =>
                Enumerable
                    .Range(0, test.Sentences.Length)
                    .Select(sentence =>
                        (double?)own.GetValueOrDefault(test.SampleOf(sentence, first))?[scale]
                        - own.GetValueOrDefault(test.SampleOf(sentence, second))?[scale]
                    )
                    .OfType<double>()
            ),
            Answer.Worst - Answer.Best,
            Answer.Best - Answer.Worst
        );

    /// <summary>
    /// The share of the comparisons of two systems that <paramref name="winner"/> won; null stands for neither.
    /// </summary>
    public Estimate Preference(int first, int second, int? winner) =>
        Estimate.OfShare(
            listeners.Select(listener =>
                listener
                    .Answered.Where(step => step.Samples.Select(test.SystemOf).Order().SequenceEqual([first, second]))
                    .Select(step =>
                        (step.Answer.Preferred(step.Samples) is { } sample ? test.SystemOf(sample) : (int?)null)
                        == winner
                    )
            )
        );

    /// <summary>One listener's mean over all scales for the natural recordings, or NaN.</summary>
    public double NaturalScore(int listener) =>
        Enumerable
            .Range(0, Answer.Scales.Count)
            .SelectMany(scale => Scores(_ratings[listener], test.Systems.Length, scale))
            .DefaultIfEmpty(double.NaN)
            .Average();

    private IEnumerable<double> Scores(Dictionary<int, int[]> ratings, int system, int scale) =>
        ratings.Where(rating => test.SystemOf(rating.Key) == system).Select(rating => (double)rating.Value[scale]);
}
