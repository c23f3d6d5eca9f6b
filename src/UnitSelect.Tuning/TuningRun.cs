using System.Diagnostics;
using System.IO.Hashing;
using System.Text;
using UnitSelect.Engine.Weighting;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tuning.Rehearsals;
using UnitSelect.Tuning.Search;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tuning;

/// <summary>
/// One tuning run: rehearse the voice's own recordings, search for better weights, and check them on other recordings.
/// </summary>
internal sealed class TuningRun
{
    private const string Stage = "Searching";
    private const int ExampleCount = 3;

    // In units. The examples are the recordings nearest this length, which is about that of a short sentence.
    private const int ExampleLength = 80;

    // A search can make joins smoother by making words harder to make out. A trial that blurs more than both the
    // starting and the default weights is therefore charged this many times its excess.
    private const double BlurPenalty = 5;

    private static readonly string[] SlowTerms = ["target.graded_context", "join.lsf"];

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Voice _voice;
    private readonly TuningPlan _plan;
    private readonly BuildMonitor _monitor;
    private readonly Weights _start;
    private readonly WeightSpace _space;
    private readonly Checkpoint? _saved;
    private readonly RehearsalSet _set;

    private TuningRun(Voice voice, TuningPlan plan, BuildMonitor monitor)
    {
        _voice = voice;
        _plan = plan;
        _monitor = monitor;
        _start = plan.PinnedStart;
        VoiceCheck.Check(voice);
        _space = new WeightSpace(_start, [.. plan.Pins.Keys]);
        _saved =
            plan.IsSweep || plan.CheckpointPath is null
                ? null
                : Checkpoint.Load(plan.CheckpointPath, Fingerprint(), _space.Origin.Length);
        _set = new RehearsalSet(voice, _start, plan.Seed, monitor);
    }

    /// <summary>
    /// With a trial budget, the result depends on neither the thread count nor interruptions. The checkpoint is left
    /// for the caller to delete.
    /// </summary>
    public static TuningResult Run(Voice voice, TuningPlan plan, BuildMonitor monitor)
    {
        var run = new TuningRun(voice, plan, monitor);
        return plan.IsSweep ? run.Sweep() : run.Optimise();
    }

    private static int TrialsOf(Checkpoint state) => state.Strategy.Generation * EvolutionStrategy.Population;

    private TuningResult Optimise()
    {
        if (_space.Origin.Length == 0)
        {
            return Conclude(_start, StartingHistory(), resumed: 0, swept: []);
        }

        Checkpoint state = _saved
            ?? new Checkpoint(
                Fingerprint(),
                EvolutionStrategy.Start(_space.Origin, _space.Deviations),
                StartingHistory()
            );
        int resumed = TrialsOf(state);

        // The cached lattices suit only the start's width of scan.
        Weights usual = Weights.Preset("default").With("search.scan", _start["search.scan"]);
        double mostBlur = Math.Max(BlurOf(_start), BlurOf(usual));
        for (double done = ShareDone(state); done < 1; done = ShareDone(state))
        {
            _monitor.Progress(Stage, done);
            state = NextGeneration(state, mostBlur);
            if (_plan.CheckpointPath is { } path)
            {
                state.Save(path);
            }
        }

        _monitor.Progress(Stage, 1);
        return Conclude(WithoutIdleTerms(_space.At(state.Strategy.Mean)), state.History, resumed, swept: []);
    }

    private Milestone[] StartingHistory() => [new Milestone(0, _set.Score(_start, cached: true))];

    /// <summary>Of whichever budget is nearer its end.</summary>
    private double ShareDone(Checkpoint state) =>
        Math.Max((double)TrialsOf(state) / _plan.Trials, Stopwatch.GetElapsedTime(_started) / _plan.Time);

    private Checkpoint NextGeneration(Checkpoint state, double mostBlur)
    {
        double[][] trials = state.Strategy.Sample(_plan.Seed);
        Ratio[][] tallies = _monitor.Map(null, trials, trial => _set.TallyTuning(_space.At(trial), cached: true));
        double[] scores = Array.ConvertAll(tallies, RehearsalScore.Total);
        double Objective(double[] trial, int i)
        {
            double excessBlur = Math.Max(0, RehearsalScore.Blur(tallies[i]) - mostBlur);
            return scores[i] + _space.Penalty(trial) + (BlurPenalty * excessBlur);
        }

        EvolutionStrategy next = state.Strategy.Next(trials, [.. trials.Select(Objective)]);
        var reached = new Milestone(next.Generation * EvolutionStrategy.Population, scores.Min());
        return new Checkpoint(state.Job, next, [.. state.History, reached]);
    }

    private double BlurOf(Weights weights) => RehearsalScore.Blur(_set.TallyTuning(weights, cached: true));

    // Any weight on these slows speaking, so one that began at zero stays only if it clearly helps.
    private Weights WithoutIdleTerms(Weights found)
    {
        const double LeastGain = 0.003;
        foreach (string key in SlowTerms.Where(key => _start[key] == 0))
        {
            Weights without = found.With(key, 0);
            found = _set.Score(without, cached: true) < _set.Score(found, cached: true) + LeastGain ? without : found;
        }

        return found;
    }

    private TuningResult Sweep()
    {
        Weights[] grid = [_start];
        foreach (Sweep sweep in _plan.Sweeps)
        {
            grid = [.. grid.SelectMany(point => sweep.Values.Select(value => point.With(sweep.Key, value)))];
        }

        string Settings(Weights weights) =>
            string.Join(
                ' ',
                _plan.Sweeps.Select(sweep => FormattableString.Invariant($"{sweep.Key}={weights[sweep.Key]}"))
            );
        double[] scores = _monitor.Map("Sweeping", grid, weights => _set.Score(weights, cached: false));
        Weights best = grid[Array.IndexOf(scores, scores.Min())];
        Milestone[] history = [.. scores.Select((score, i) => new Milestone(i + 1, score))];
        return Conclude(best, history, resumed: 0, [.. grid.Select(Settings).Zip(scores)]);
    }

    private TuningResult Conclude(Weights best, Milestone[] history, int resumed, (string, double)[] swept)
    {
        Ratio[][][] tallies = _monitor.Map("Checking", [_start, best], _set.TallyCheck);
        Comparison[] comparisons = Comparison.Of(RehearsalScore.Measures, tallies[0], tallies[1]);
        bool isBetter = comparisons[0].High < 0;
        return new TuningResult(
            isBetter ? best : _start,
            isBetter,
            comparisons,
            (_set.Tuning.Length, _set.Check.Length),
            history,
            resumed,
            swept,
            EffectsAround(best),
            Examples(best)
        );
    }

    private WeightEffect[] EffectsAround(Weights best)
    {
        double score = _set.Score(best, cached: false);
        double Change(WeightKey key, double factor)
        {
            double value = Math.Min(key.Max, factor * best[key.Name]);
            return value == 0 ? 0 : _set.Score(best.With(key.Name, value), cached: false) - score;
        }

        return _monitor.Map(
            "Measuring each weight",
            [.. WeightCatalog.Keys.Take(WeightCatalog.Terms)],
            key => new WeightEffect(key.Name, _start[key.Name], best[key.Name], Change(key, 0.5), Change(key, 2))
        );
    }

    private AudioExample[] Examples(Weights best) =>
        [
            .. _set
                .Check.OrderBy(rehearsal => Math.Abs(rehearsal.Originals.Length - ExampleLength))
                .Take(ExampleCount)
                .Select(rehearsal => new AudioExample(
                    rehearsal.Id,
                    _set.Speak(rehearsal, _start),
                    _set.Speak(rehearsal, best)
                )),
        ];

    private string Fingerprint()
    {
        string job = string.Join(
            ' ',
            [
                .. _voice.File.Sections.Select(section => $"{section.Checksum:x}"),
                $"{_plan.Seed:x}",
                .. _plan.Pins.Keys.Order(StringComparer.Ordinal),
                _start.ToToml(),
            ]
        );
        return Convert.ToHexString(XxHash128.Hash(Encoding.UTF8.GetBytes(job)));
    }
}
