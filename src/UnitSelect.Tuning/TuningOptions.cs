using UnitSelect.Tuning;

namespace UnitSelect;

/// <summary>
/// Where a <see cref="Tuner"/> starts and how long it searches. It stops at whichever budget runs out first. With
/// neither, it stops after 3,000 trials or 90 seconds.
/// </summary>
public sealed record TuningOptions
{
    /// <summary>The weights to improve on. By default they are the voice's own.</summary>
    public Weights? Start { get; init; }

    /// <summary>The most trials.</summary>
    public int? Trials { get; init; }

    /// <summary>The longest search. Checking the result takes some time more.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>Chooses the recordings and the trials.</summary>
    public int Seed { get; init; }

    /// <summary>Keys of <see cref="Weights"/> that are not tuned, and the values that they get.</summary>
    public IReadOnlyDictionary<string, double> Pins { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// A file that holds the search as it goes, and from which a later run with the same voice, start, seed and pins
    /// resumes. Delete it once the result is safe. By default nothing is written.
    /// </summary>
    public string? CheckpointPath { get; init; }

    /// <summary>The most threads to use. By default there is one for each processor.</summary>
    public int? Threads { get; init; }

    internal IReadOnlyList<Sweep> Sweeps { get; init; } = [];

    internal void Validate()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Trials ?? 1, nameof(Trials));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Threads ?? 1, nameof(Threads));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Time?.Ticks ?? 1, nameof(Time));
        ArgumentOutOfRangeException.ThrowIfNegative(Seed, nameof(Seed));
        ArgumentNullException.ThrowIfNull(Pins, nameof(Pins));
    }

    internal TuningPlan PlanFor(Voice voice)
    {
        var plan = new TuningPlan(Start ?? voice.Weights, CheckpointPath)
        {
            Seed = Seed,
            Pins = Pins,
            Sweeps = Sweeps,
        };

        // A bad pin is the caller's fault, and must be thrown before anything could blame the voice.
        _ = plan.PinnedStart;
        return Trials is null && Time is null
            ? plan
            : plan with
            {
                Trials = Trials ?? int.MaxValue,
                Time = Time ?? TimeSpan.MaxValue,
            };
    }
}
