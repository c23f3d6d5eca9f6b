using UnitSelect.Tuning.Search;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tuning;

/// <summary>How the score on the tuning recordings changes when one weight is halved or doubled.</summary>
internal sealed record WeightEffect(string Key, double Before, double After, double IfHalved, double IfDoubled);

/// <summary>A recording that was not tuned on, spoken from the others before and after tuning.</summary>
internal sealed record AudioExample(string Id, short[] Before, short[] After);

/// <summary>What a tuning run found.</summary>
/// <param name="Weights">
/// The tuned ones if <paramref name="IsBetter"/>, else those it started from, with the pins.
/// </param>
/// <param name="IsBetter">Whether the whole confidence interval on the unseen recordings shows a gain.</param>
/// <param name="Comparisons">
/// The starting weights against the best found, on the unseen recordings. The score comes first.
/// </param>
/// <param name="Recordings">How many it tuned on and checked on.</param>
/// <param name="History">At least one entry.</param>
/// <param name="ResumedTrials">How many trials came from an interrupted run.</param>
/// <param name="Swept">The settings and score of each trial of a sweep.</param>
/// <param name="Effects">Around the best found.</param>
/// <param name="Examples">At the voice's rate.</param>
internal sealed record TuningResult(
    Weights Weights,
    bool IsBetter,
    Comparison[] Comparisons,
    (int Tuned, int Unseen) Recordings,
    Milestone[] History,
    int ResumedTrials,
    (string Settings, double Score)[] Swept,
    WeightEffect[] Effects,
    AudioExample[] Examples
)
{
    public string Verdict =>
        IsBetter
            ? $"The tuned weights are better on {Recordings.Unseen} recordings that they were not tuned on."
            : $"Nothing better was found on {Recordings.Unseen} recordings that were not tuned on, "
                + "so the weights stay as they were.";
}
