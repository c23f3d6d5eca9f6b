namespace UnitSelect.Studio.Listening;

/// <summary>
/// Someone who has joined a test. Each of the <paramref name="Steps"/> holds one sample to rate, or samples A and B to
/// compare.
/// </summary>
internal sealed record Listener(string Name, int[][] Steps)
{
    /// <summary>The answers so far, in the order of the steps.</summary>
    public List<Answer> Answers { get; } = [];

    /// <summary>The first step that has no answer, counted from 1.</summary>
    public int NextStep => Answers.Count + 1;

    public IEnumerable<(int[] Samples, Answer Answer)> Answered => Steps.Zip(Answers);

    /// <summary>Whether a step is a rating rather than a comparison.</summary>
    public static bool IsRating(int[] samples) => samples.Length == 1;

    /// <summary>The scores of each sample that has been rated.</summary>
    public Dictionary<int, int[]> Ratings() =>
        Answered
            .Where(step => IsRating(step.Samples))
            .ToDictionary(step => step.Samples[0], step => step.Answer.Scores);
}
