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
    private const int FewestRecordings = 10;
    private const int MostTuningPhones = 4000;
    private const int MostCheckPhones = 4000;

    private readonly Voice _voice;
    private readonly RehearsalScore _score;

    /// <summary><paramref name="weights"/> gives the search settings that the cached lattices suit.</summary>
    public RehearsalSet(Voice voice, Weights weights, int seed, BuildMonitor monitor)
    {
        _voice = voice;
        Inventory inventory = voice.Inventory;
        int[] order =
            inventory.RecordingCount >= FewestRecordings
                ? [.. Enumerable.Range(0, inventory.RecordingCount)]
                : throw InputException.In(
                    voice.File.Path,
                    $"tuning needs a voice of at least {FewestRecordings} recordings, and this has {inventory.RecordingCount}"
                );
        new Random(seed).Shuffle(order);
        int share = order.Length / 5;
        order = Array.FindAll(order, recording => IsReplaceable(inventory, recording));
        share =
            order.Length >= 4
                ? Math.Min(share, order.Length / 2)
                : throw InputException.In(
                    voice.File.Path,
                    "the voice is too small to tune: nearly every recording has a phone that no other has"
                );
        int[] tuning = Take(order, share, MostTuningPhones),
            check = Take(order[tuning.Length..], share, MostCheckPhones);

        var sounds = UnitSounds.Of(inventory);
        bool[] isHidden = new bool[sounds.Contexts.Length];
        Array.ForEach([.. tuning, .. check], recording =>
            isHidden.AsSpan(inventory.RecordingPhones(recording)).Fill(true)
        );
        var builder = new TargetBuilder(
            inventory,
            new Predictor(
                PredictorTrainer.Train(sounds, inventory.Phones, phone => !isHidden[phone], monitor),
                inventory.Phones.Count
            )
        );

        // The lattices must not depend on how good the starting weights are.
        var preselector = new Preselector(
            inventory,
            Weights.Preset("default").With("search.scan", weights["search.scan"])
        );
        Tuning = Array.ConvertAll(tuning, recording => new Rehearsal(inventory, recording, builder, preselector));
        Check = Array.ConvertAll(check, recording => new Rehearsal(inventory, recording, builder, preselector));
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

    // A recording that holds every unit of some phone could only be spoken from itself.
    private static bool IsReplaceable(Inventory inventory, int recording)
    {
        (int first, int count) = inventory.RecordingPhones(recording).GetOffsetAndLength(int.MaxValue);
        return Enumerable
            .Range(2 * first, 2 * count)
            .Where(unit => inventory.Units[unit].Slot != Unit.NoSlot)
            .CountBy(unit => (Phone: inventory.PhoneOf(unit), Half: unit % 2))
            .All(own => own.Value < inventory.Group(own.Key.Phone, own.Key.Half).UnitCount);
    }

    private UnitSearch Search(Weights weights) => new(_voice.Inventory, _voice.Description.Scales, weights);

    private Ratio[][] Tally(Rehearsal[] rehearsals, Weights weights, bool cached)
    {
        UnitSearch search = Search(weights);

        // Whole diphones may lie in any leaf.
        cached &= weights["search.whole_diphones"] == 0;
        return Array.ConvertAll(rehearsals, rehearsal =>
            _score.Tally(rehearsal, rehearsal.Choose(search, cached), weights)
        );
    }

    private int[] Take(int[] recordings, int most, int mostPhones)
    {
        int phones = 0;
        return
        [
            .. recordings
                .Take(most)
                .TakeWhile(
                    (recording, index) =>
                        (phones += _voice.Inventory.RecordingPhones(recording).GetOffsetAndLength(int.MaxValue).Length)
                            <= mostPhones
                        || index < 2
                ),
        ];
    }
}
