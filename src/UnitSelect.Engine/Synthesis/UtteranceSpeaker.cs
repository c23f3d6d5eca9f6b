using UnitSelect.Engine.Lattices;
using UnitSelect.Engine.Rendering;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Targets;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Synthesis;

/// <summary>
/// The pipeline from an utterance to samples: targets, search, rendering. It does only as much as each read needs.
/// Not thread-safe.
/// </summary>
internal sealed class UtteranceSpeaker
{
    private readonly TargetQueue _targets = new();
    private readonly Utterance _said = new();
    private readonly Queue<SpokenUnit> _unrendered = new();
    private readonly TargetSequence _sequence;
    private readonly Renderer _renderer;
    private Action<SpokenUnit>? _observer;
    private ProsodyControls _controls = ProsodyControls.Plain;
    private int _searched;
    private int _previous;

    public UtteranceSpeaker(Voice voice, Weights weights, FittedRepairs? repairs = null)
    {
        _sequence = new TargetSequence(voice, weights, Utterance, repairs);
        Search = new UnitSearch(voice.Inventory, voice.Description.Scales, weights, repairs?.Bans);
        _renderer = new Renderer(voice, weights);
    }

    /// <summary>Fill it and call <see cref="Begin"/>; leave it alone until a read comes up short.</summary>
    public Utterance Utterance { get; } = new();

    public UnitSearch Search { get; }

    /// <summary>Null without repairs.</summary>
    public PinPlacer? Pins => _sequence.Pins;

    /// <inheritdoc cref="OverlapAdder.Position"/>
    public long Position => _renderer.Position;

    /// <summary>Hears of an utterance without words.</summary>
    public Action? SilenceBegun { get; set; }

    /// <summary>Hears of each unit once it is rendered. Call before <see cref="Begin"/>.</summary>
    public void Observe(Action<SpokenUnit> observer)
    {
        _observer += observer;
        _renderer.UnitRendered = (start, end) => _observer(_unrendered.Dequeue() with { Start = start, End = end });
    }

    /// <inheritdoc cref="OverlapAdder.PeriodRendered"/>
    public void ObservePeriods(Action<long, int> observer) => _renderer.PeriodRendered += observer;

    /// <summary>Returns to the start of the output, with no utterance and no observers.</summary>
    public void Reset(ProsodyControls? controls = null)
    {
        _controls = controls ?? ProsodyControls.Plain;
        Utterance.Clear();
        Search.Reset();
        _renderer.Reset(_controls.Stretch);
        _unrendered.Clear();
        (_observer, _renderer.UnitRendered, _renderer.PeriodRendered, SilenceBegun) = (null, null, null, null);
        _sequence.Reset();
        _targets.Clear();
        _searched = 0;
    }

    /// <summary>Avoids these phones of the inventory, and the sentences that they say, from now on.</summary>
    public void LeaveOut(Range phones)
    {
        Search.LeaveOut(phones);
        _sequence.Words.LeaveOut(phones);
    }

    /// <summary>
    /// The word of a spoken target, alone and with the phones that were said. Valid until the next call.
    /// </summary>
    public Utterance WordAsSaid(in Target target)
    {
        _said.Clear();
        _sequence.Words.Write(target.Word, target.Pronunciation, _said);
        return _said;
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
        _targets.Clear();
        _searched = 0;
        _previous = -1;
        Search.Reset();
    }

    /// <summary>Returns how many samples it wrote: fewer than fit only at the end of the utterance.</summary>
    public int Read(Span<short> output)
    {
        int written = _renderer.Read(output);
        while (written < output.Length && SearchNextTarget())
        {
            written += _renderer.Read(output[written..]);
        }

        return written;
    }

    private bool SearchNextTarget()
    {
        if (_targets.Count - _searched < 2 && _sequence.TryNext(_targets.RoomForPhone()))
        {
            _targets.AddPhone();
        }

        if (_searched == _targets.Count)
        {
            return false;
        }

        foreach ((int step, int unit) in Search.Advance(_targets[_searched], _targets[++_searched]))
        {
            ref readonly Target target = ref _targets[step];
            _targets.ForgetBefore(step);
            _renderer.Add(unit, target);
            if (_observer is not null)
            {
                _unrendered.Enqueue(new SpokenUnit(target, unit, _previous, 0, 0));
            }

            _previous = target.EndsPhrase ? -1 : unit;
        }

        return true;
    }
}
