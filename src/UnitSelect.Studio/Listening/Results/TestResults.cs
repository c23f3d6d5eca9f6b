using MathNet.Numerics.Statistics;

namespace UnitSelect.Studio.Listening.Results;

/// <summary>
/// What the answers so far say of a test's systems. A scale is an index into <see cref="Answer.Scales"/>.
/// </summary>
internal sealed class TestResults(ListeningTest test, IReadOnlyList<Listener> listeners)
{
    private const int WidestDifference = Answer.Best - Answer.Worst;

    // For each listener, the scores of each sample that they have rated.
    private readonly Dictionary<int, int[]>[] _ratings = [.. listeners.Select(listener => listener.Ratings())];

    public ListeningTest Test => test;

    public IReadOnlyList<Listener> Listeners => listeners;

    public Estimate Score(int system, int scale) =>
        Estimate.OfMean(_ratings.Select(own => Scores(own, system, scale)), Answer.Worst, Answer.Best);

    /// <summary>First minus second, over the sentences that a listener has rated in both.</summary>
    public Estimate Difference(int first, int second, int scale) =>
        Estimate.OfMean(
            _ratings.Select(own => Differences(own, first, second, scale)),
            -WidestDifference,
            WidestDifference
        );

    /// <summary>
    /// The share of the comparisons of two systems that <paramref name="winner"/> won; null stands for neither.
    /// </summary>
    public Estimate Preference(int first, int second, int? winner) =>
        Estimate.OfShare(listeners.Select(listener => Winners(listener, first, second).Select(won => won == winner)));

    /// <summary>One listener's mean over all scales for the natural recordings, or NaN.</summary>
    public double NaturalScore(int listener) =>
        Enumerable
            .Range(0, Answer.Scales.Count)
            .SelectMany(scale => Scores(_ratings[listener], test.NaturalSystem, scale))
            .Mean();

    private IEnumerable<double> Scores(Dictionary<int, int[]> ratings, int system, int scale) =>
        ratings.Where(rating => test.SystemOf(rating.Key) == system).Select(rating => (double)rating.Value[scale]);

    private IEnumerable<double> Differences(Dictionary<int, int[]> ratings, int first, int second, int scale)
    {
        for (int sentence = 0; sentence < test.Sentences.Length; sentence++)
        {
            if (
                ratings.TryGetValue(test.SampleOf(sentence, first), out int[]? firstScores)
                && ratings.TryGetValue(test.SampleOf(sentence, second), out int[]? secondScores)
            )
            {
                yield return firstScores[scale] - secondScores[scale];
            }
        }
    }

    // The system that a listener preferred in each comparison of these two, or null for neither.
    private IEnumerable<int?> Winners(Listener listener, int first, int second)
    {
        foreach ((int[] samples, Answer answer) in listener.Answered)
        {
            IEnumerable<int> compared = samples.Select(test.SystemOf).Order();
            if (compared.SequenceEqual([first, second]))
            {
                yield return answer.Preferred(samples) is { } sample ? test.SystemOf(sample) : null;
            }
        }
    }
}
