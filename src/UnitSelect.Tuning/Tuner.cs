using UnitSelect.Indexer.Monitoring;
using UnitSelect.Tuning;

namespace UnitSelect;

/// <summary>
/// Finds the weights that suit a voice, from the voice file alone. It speaks each of the voice's recordings from the
/// others, searches for weights that come closer, and checks them on recordings that it did not tune on. Immutable
/// and thread-safe.
/// </summary>
public sealed class Tuner
{
    private readonly TuningOptions _options;

    /// <summary>Makes a tuner, with the default options if none are given.</summary>
    /// <exception cref="ArgumentException">A budget or the number of threads is not positive.</exception>
    public Tuner(TuningOptions? options = null)
    {
        _options = options ?? new TuningOptions();
        _options.Validate();
    }

    /// <summary>
    /// Tunes on the calling thread and those of the pool. The voice is not changed; see
    /// <see cref="VoiceBuilder.StoreWeights"/>. With a budget of trials alone, the result depends on neither the
    /// number of threads nor interruptions.
    /// </summary>
    /// <param name="voice">It must stay open until the call returns.</param>
    /// <param name="progress">Is called from any thread.</param>
    /// <param name="cancellation">Stops the search. A checkpoint keeps what has been done.</param>
    /// <exception cref="InputException">
    /// The voice is damaged or too small, or the checkpoint belongs to another search.
    /// </exception>
    /// <exception cref="ArgumentException">A pin names no weight, or its value is out of range.</exception>
    public TuningReport Tune(
        Voice voice,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(voice);
        TuningPlan plan = _options.PlanFor(voice);
        var monitor = BuildMonitor.For(_options.Threads, progress, cancellation);
        TuningResult result = voice.File.Guard(() => TuningRun.Run(voice, plan, monitor));
        return new TuningReport(result, Path.GetFileName(voice.File.Path), voice.SampleRate);
    }
}
