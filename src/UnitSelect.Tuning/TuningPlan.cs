namespace UnitSelect.Tuning;

/// <summary>The values to try for one key.</summary>
internal sealed record Sweep(string Key, double[] Values);

/// <summary>What a tuning run is to do.</summary>
/// <param name="Start">The weights to improve on.</param>
/// <param name="CheckpointPath">
/// Holds the search while it runs, and is where an interrupted one resumes from. May be null.
/// </param>
internal sealed record TuningPlan(Weights Start, string? CheckpointPath)
{
    public const int DefaultTrials = 3000;
    public const int DefaultSeconds = 90;

    public int Seed { get; init; }

    /// <summary>The search ends at whichever budget runs out first.</summary>
    public int Trials { get; init; } = DefaultTrials;

    /// <summary>From the start of this run.</summary>
    public TimeSpan Time { get; init; } = TimeSpan.FromSeconds(DefaultSeconds);

    /// <summary>Keys and the values that they keep.</summary>
    public IReadOnlyDictionary<string, double> Pins { get; init; } = new Dictionary<string, double>();

    /// <summary>If there are any, every combination of their values is tried instead of searching.</summary>
    public IReadOnlyList<Sweep> Sweeps { get; init; } = [];

    /// <summary>A sweep neither reads nor writes the checkpoint.</summary>
    public bool IsSweep => Sweeps.Count > 0;

    public Weights PinnedStart => Pins.Aggregate(Start, (weights, pin) => weights.With(pin.Key, pin.Value));
}
