using System.Diagnostics;
using System.Globalization;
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
internal sealed class Tuner
{
    private const string Stage = "Searching";
    private const int ExampleCount = 3;

    // Smoothness is easily bought with words that are harder to make out. Blur beyond the start's and the default's
    // costs this many times as much again.
    private const double BlurPenalty = 5;

    private static readonly string[] SlowTerms = ["target.graded_context", "join.lsf"];

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Voice _voice;
    private readonly TuningPlan _plan;
    private readonly BuildMonitor _monitor;
    private readonly WeightSpace _space;
    private readonly Checkpoint? _saved;
    private readonly RehearsalSet _set;

    private Tuner(Voice voice, TuningPlan plan, BuildMonitor monitor)
    {
        (_voice, _plan, _monitor) = (voice, plan, monitor);
        VoiceCheck.Check(voice);
        _space = new WeightSpace(plan.PinnedStart, [.. plan.Pins.Keys]);
        _saved = plan.IsSweep ? null : Checkpoint.Load(plan.CheckpointPath, Fingerprint(), _space.Origin.Length);
        _set = new RehearsalSet(voice, plan.PinnedStart, plan.Seed, monitor);
    }

    /// <summary>
    /// With a trial budget, the result depends on neither the thread count nor interruptions. The checkpoint is left
    /// for the caller to delete.
    /// </summary>
    public static TuningResult Run(Voice voice, TuningPlan plan, BuildMonitor monitor)
    {
        var tuner = new Tuner(voice, plan, monitor);
        return plan.IsSweep ? tuner.Sweep() : tuner.Optimise();
    }

    private TuningResult Optimise()
    {
        if (_space.Origin.Length == 0)
        {
            return Conclude(_plan.PinnedStart, [new Milestone(0, _set.Score(_plan.PinnedStart, cached: true))], 0, []);
        }

        Checkpoint state = _saved
            ?? new Checkpoint(
                Fingerprint(),
                EvolutionStrategy.Start(_space.Origin, _space.Deviations),
                [new Milestone(0, _set.Score(_plan.PinnedStart, cached: true))]
            );
        int resumed = Trials(state);

        // The cached lattices suit only the start's width of scan.
        Weights usual = Weights.Preset("default").With("search.scan", _plan.PinnedStart["search.scan"]);
        double mostBlur = Math.Max(BlurOf(_plan.PinnedStart), BlurOf(usual));
        while (
            Math.Max((double)Trials(state) / _plan.Trials, Stopwatch.GetElapsedTime(_started) / _plan.Time)
                is < 1
                    and double done
        )
        {
            _monitor.Progress(Stage, done);
            double[][] trials = state.Strategy.Sample(_plan.Seed);
            Ratio[][] tallies = _monitor.Map(null, trials, trial => _set.TallyTuning(_space.At(trial), cached: true));
            double[] scores = Array.ConvertAll(tallies, RehearsalScore.Total);
            double Objective(double[] trial, int i) =>
                scores[i]
                + _space.Penalty(trial)
                + (BlurPenalty * Math.Max(0, RehearsalScore.Blur(tallies[i]) - mostBlur));
            EvolutionStrategy next = state.Strategy.Next(trials, [.. trials.Select(Objective)]);
            state = new Checkpoint(
                state.Job,
                next,
                [.. state.History, new Milestone(next.Generation * EvolutionStrategy.Population, scores.Min())]
            );
            state.Save(_plan.CheckpointPath);
        }

        _monitor.Progress(Stage, 1);
        return Conclude(WithoutIdleTerms(_space.At(state.Strategy.Mean)), state.History, resumed, []);

        static int Trials(Checkpoint checkpoint) => checkpoint.Strategy.Generation * EvolutionStrategy.Population;
    }

    private double BlurOf(Weights weights) => RehearsalScore.Blur(_set.TallyTuning(weights, cached: true));

    // Any weight on these slows speaking, so one that began at zero must earn its place.
    private Weights WithoutIdleTerms(Weights found)
    {
        const double LeastGain = 0.003;
        foreach (string key in SlowTerms.Where(key => _plan.PinnedStart[key] == 0))
        {
            Weights without = found.With(key, 0);
            found = _set.Score(without, cached: true) < _set.Score(found, cached: true) + LeastGain ? without : found;
        }

        return found;
    }

    private TuningResult Sweep()
    {
        Weights[] grid = _plan.Sweeps.Aggregate((Weights[])[_plan.PinnedStart], (points, sweep) =>
            [.. points.SelectMany(point => sweep.Values.Select(value => point.With(sweep.Key, value)))]
        );
        double[] scores = _monitor.Map("Sweeping", grid, weights => _set.Score(weights, cached: false));
        string Settings(Weights weights) =>
            string.Join(
                ' ',
                _plan.Sweeps.Select(sweep =>
                    string.Create(CultureInfo.InvariantCulture, $"{sweep.Key}={weights[sweep.Key]}")
                )
            );
        return Conclude(
            grid[Array.IndexOf(scores, scores.Min())],
            [.. scores.Select((score, i) => new Milestone(i + 1, score))],
            0,
            [.. grid.Select(Settings).Zip(scores)]
        );
    }

    private TuningResult Conclude(Weights best, Milestone[] history, int resumed, (string, double)[] swept)
    {
        Ratio[][][] tallies = _monitor.Map("Checking", [_plan.PinnedStart, best], _set.TallyCheck);
        Comparison[] comparisons = Comparison.Of(RehearsalScore.Measures, tallies[0], tallies[1]);
        double score = _set.Score(best, cached: false);
        WeightEffect[] effects = _monitor.Map(
            "Measuring each weight",
            [.. WeightCatalog.Keys.Take(WeightCatalog.Terms)],
            key =>
            {
                double Change(double factor) =>
                    best[key.Name] == 0
                        ? 0
                        : _set.Score(best.With(key.Name, Math.Min(key.Max, factor * best[key.Name])), cached: false)
                            - score;
                return new WeightEffect(key.Name, _plan.PinnedStart[key.Name], best[key.Name], Change(0.5), Change(2));
            }
        );
        AudioExample[] examples =
        [
            .. _set
                .Check.OrderBy(rehearsal => Math.Abs(rehearsal.Originals.Length - 80))
                .Take(ExampleCount)
                .Select(rehearsal => new AudioExample(
                    rehearsal.Id,
                    _set.Speak(rehearsal, _plan.PinnedStart),
                    _set.Speak(rehearsal, best)
                )),
        ];
        bool isBetter = comparisons[0].High < 0;
        return new TuningResult(
            isBetter ? best : _plan.PinnedStart,
            isBetter,
            comparisons,
            (_set.Tuning.Length, _set.Check.Length),
            history,
            resumed,
            swept,
            effects,
            examples
        );
    }

    private string Fingerprint()
    {
        string job = string.Join(
            ' ',
            [
                .. _voice.File.Sections.Select(section => $"{section.Checksum:x}"),
                $"{_plan.Seed:x}",
                .. _plan.Pins.Keys.Order(StringComparer.Ordinal),
                _plan.PinnedStart.ToToml(),
            ]
        );
        return Convert.ToHexString(XxHash128.Hash(Encoding.UTF8.GetBytes(job)));
    }
}
