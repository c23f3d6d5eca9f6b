using UnitSelect.Engine.Lattices;
using UnitSelect.Engine.Paths;
using UnitSelect.Engine.Rendering;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Targets;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Synthesis;

/// <summary>
/// Speaks utterances at the voice's own sample rate. <see cref="Read"/> lists the steps of synthesis. Not thread-safe.
/// </summary>
internal sealed class UtteranceSpeaker
{
    private const int NoUnit = -1;

    // The search looks at a target and at the one after it.
    private const int TargetsInView = 2;

    private readonly TargetSequence _sequence;
    private readonly TargetQueue _targets = new();
    private readonly Renderer _renderer;

    // The units that the observers are to hear of, once the renderer knows where they lie.
    private readonly Queue<SpokenUnit> _unrendered = new();
    private readonly Utterance _wordAsSaid = new();
    private Action<SpokenUnit>? _observers;
    private ProsodyControls _controls = ProsodyControls.Plain;
    private bool _hasTargets;
    private int _nextTarget;
    private int _previousUnit;

    public UtteranceSpeaker(Voice voice, Weights weights, FittedRepairs? repairs = null)
    {
        _sequence = new TargetSequence(voice, weights, Utterance, repairs);
        Search = new UnitSearch(voice.Inventory, voice.Description.Scales, weights, repairs?.Bans);
        _renderer = new Renderer(voice, weights);
    }

    /// <summary>
    /// What is being spoken. A caller with no source fills it and calls <see cref="Begin"/>, and then leaves it alone
    /// until a read comes up short.
    /// </summary>
    public Utterance Utterance { get; } = new();

    public UnitSearch Search { get; }

    /// <summary>Null without repairs.</summary>
    public PinPlacer? Pins => _sequence.Pins;

    /// <inheritdoc cref="OverlapAdder.Position"/>
    public long Position => _renderer.Position;

    /// <summary>Is called for an utterance without words.</summary>
    public Action? SilenceBegun { get; set; }

    /// <summary>
    /// The steps of synthesis. Each turn takes one half-phone further, so no more is done than the output needs.
    /// </summary>
    /// <param name="output">Where the samples go.</param>
    /// <param name="source">What to speak next. Without one, it stops at the end of <see cref="Utterance"/>.</param>
    /// <returns>How many samples it wrote: fewer than fit only if there is nothing more to say for now.</returns>
    public int Read(Span<short> output, UtteranceSource? source = null)
    {
        int written = RenderGrains(output);
        while (written < output.Length && ReadUtterance(source)) // 1. Text to words, phones and phrases.
        {
            PredictTargets(); // 2. Phones to half-phones, each with the sound that it should have.
            ReadOnlySpan<Choice> choices = SelectUnits(); // 3. Targets to recorded units, by Viterbi search.
            PlanGrains(choices); // 4. Units and pauses to pitch periods, with their joins smoothed.
            written += RenderGrains(output[written..]); // 5. Pitch periods to samples, by overlap-add.
        }

        return written;
    }

    /// <summary>Continues the output, after a pause, with <see cref="Utterance"/>.</summary>
    public void Begin()
    {
        if (Utterance.Delivery?.Lead is float lead)
        {
            _renderer.Open(lead, isAll: Utterance.Words.IsEmpty);
        }

        if (Utterance.Words.IsEmpty)
        {
            SilenceBegun?.Invoke();
            return;
        }

        _sequence.Begin(_controls);
        RestartSearch();
        _hasTargets = true;
    }

    /// <summary>Returns to the start of the output, with no utterance and no observers.</summary>
    public void Reset(ProsodyControls? controls = null)
    {
        _controls = controls ?? ProsodyControls.Plain;
        Utterance.Clear();
        _sequence.Reset();
        RestartSearch();
        _hasTargets = false;
        _renderer.Reset(_controls.Stretch);
        RemoveObservers();
    }

    /// <summary>Tells the observer of each unit once it is rendered. Call it before the first utterance.</summary>
    public void Observe(Action<SpokenUnit> observer)
    {
        _observers += observer;
        _renderer.UnitRendered = ReportUnit;
    }

    /// <summary>Tells the observer the output position and length of each pitch period of speech.</summary>
    public void ObservePeriods(Action<long, int> observer) => _renderer.PeriodRendered += observer;

    /// <summary>Avoids these phones of the inventory, and the sentences that they say, from now on.</summary>
    public void LeaveOut(Range phones)
    {
        Search.LeaveOut(phones);
        _sequence.Words.LeaveOut(phones);
    }

    /// <summary>
    /// The word of a spoken target, alone and with the phones that were said. It is valid until the next call.
    /// </summary>
    public Utterance WordAsSaid(in Target target)
    {
        _wordAsSaid.Clear();
        _sequence.Words.Write(target.Word, target.Pronunciation, _wordAsSaid);
        return _wordAsSaid;
    }

    // Begins the next utterance once the current one has run out of targets. Returns false if there is no next one.
    private bool ReadUtterance(UtteranceSource? source)
    {
        if (_hasTargets)
        {
            return true;
        }

        if (source is null)
        {
            return false;
        }

        if (!source.TryRead(Utterance))
        {
            Utterance.Clear();
            return false;
        }

        Begin();
        return true;
    }

    private void PredictTargets()
    {
        bool needsMore = _targets.Count - _nextTarget < TargetsInView;
        if (needsMore && _sequence.TryNext(_targets.RoomForPhone()))
        {
            _targets.AddPhone();
        }

        _hasTargets = _nextTarget < _targets.Count;
    }

    // Gives the search one more target, and returns the units that this decides, which belong to earlier targets.
    private ReadOnlySpan<Choice> SelectUnits()
    {
        if (!_hasTargets)
        {
            return [];
        }

        int number = _nextTarget;
        _nextTarget++;
        return Search.Advance(_targets[number], _targets[number + 1]);
    }

    private void PlanGrains(ReadOnlySpan<Choice> choices)
    {
        foreach ((int number, int unit) in choices)
        {
            ref readonly Target target = ref _targets[number];
            _targets.ForgetBefore(number);
            _renderer.Add(unit, target);
            if (_observers is not null)
            {
                _unrendered.Enqueue(new SpokenUnit(target, unit, _previousUnit, Start: 0, End: 0));
            }

            _previousUnit = target.EndsPhrase ? NoUnit : unit;
        }
    }

    private int RenderGrains(Span<short> output) => _renderer.Read(output);

    private void RestartSearch()
    {
        _targets.Clear();
        _nextTarget = 0;
        _previousUnit = NoUnit;
        Search.Reset();
    }

    private void ReportUnit(long start, long end)
    {
        SpokenUnit unit = _unrendered.Dequeue() with { Start = start, End = end };
        _observers?.Invoke(unit);
    }

    private void RemoveObservers()
    {
        _observers = null;
        _unrendered.Clear();
        _renderer.UnitRendered = null;
        _renderer.PeriodRendered = null;
        SilenceBegun = null;
    }
}
