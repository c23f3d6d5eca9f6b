using UnitSelect.Engine.Prediction;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Training;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tuning.Rehearsals;

/// <summary>
/// Recordings to tune on and others to check on, with targets from a predictor that was trained on neither. Immutable.
/// </summary>
internal sealed class RehearsalSet
{
    private readonly Voice _voice;
    private readonly RehearsalScore _score;

    /// <summary><paramref name="weights"/> gives the search settings that the cached lattices suit.</summary>
    public RehearsalSet(Voice voice, Weights weights, int seed, BuildMonitor monitor)
    {
        _voice = voice;
        Inventory inventory = voice.Inventory;
        var split = RecordingSplit.Of(voice, seed);
        var sounds = UnitSounds.Of(inventory);
        bool[] isRehearsed = split.MarkPhones(inventory);
        byte[] predictor = PredictorTrainer.Train(sounds, inventory.Phones, phone => !isRehearsed[phone], monitor);
        var builder = new TargetBuilder(inventory, new Predictor(predictor, inventory.Phones.Count));

        // The lattices must not depend on how good the starting weights are.
        Weights neutral = Weights.Preset("default").With("search.scan", weights["search.scan"]);
        var preselector = new Preselector(inventory, neutral);
        Rehearsal Rehearse(int recording) => new(inventory, recording, builder, preselector);
        Tuning = Array.ConvertAll(split.Tuning, Rehearse);
        Check = Array.ConvertAll(split.Check, Rehearse);
        _score = new RehearsalScore(inventory, sounds);
    }

    public Rehearsal[] Tuning { get; }

    public Rehearsal[] Check { get; }

    /// <summary>The score on the tuning recordings.</summary>
    public double Score(Weights weights, bool cached) => RehearsalScore.Total(TallyTuning(weights, cached));

    /// <summary>One tally for all the tuning recordings.</summary>
    public Ratio[] TallyTuning(Weights weights, bool cached) => Measure.Pool(Tally(Tuning, weights, cached));

    /// <summary>A tally for each recording that is not tuned on, from the search as synthesis runs it.</summary>
    public Ratio[][] TallyCheck(Weights weights) => Tally(Check, weights, cached: false);

    public short[] Speak(Rehearsal rehearsal, Weights weights) =>
        rehearsal.Render(_voice, weights, rehearsal.Choose(Search(weights), cached: false));

    private UnitSearch Search(Weights weights) => new(_voice.Inventory, _voice.Description.Scales, weights);

    private Ratio[][] Tally(Rehearsal[] rehearsals, Weights weights, bool cached)
    {
        UnitSearch search = Search(weights);

        // Whole diphones may lie in any leaf, so a search for them cannot use the cached lattices.
        bool usesCache = cached && weights["search.whole_diphones"] == 0;
        Ratio[] TallyOf(Rehearsal rehearsal) => _score.Tally(rehearsal, rehearsal.Choose(search, usesCache), weights);
        return Array.ConvertAll(rehearsals, TallyOf);
    }
}
