namespace UnitSelect.Studio.Listening;

/// <summary>
/// Someone who has joined a test. Each of the <paramref name="Steps"/> holds one sample to rate, or samples A and B to
/// compare.
/// </summary>
internal sealed record Listener(string Name, int[][] Steps)
{
    /// <summary>To the first steps, in order.</summary>
    public List<Answer> Answers { get; } = [];

    public IEnumerable<(int[] Samples, Answer Answer)> Answered => Steps.Zip(Answers);

    /// <summary>The scores of each sample that has been rated.</summary>
    public Dictionary<int, int[]> Ratings() =>
        Answered
            .Where(step => step.Samples.Length == 1)
            .ToDictionary(step => step.Samples[0], step => step.Answer.Scores);
}
