using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Engine.Rendering;

/// <summary>Chosen units in, samples out. The samples do not depend on when they are read. Not thread-safe.</summary>
internal sealed class Renderer
{
    private readonly GrainQueue _queue = new();
    private readonly UnitPlanner _units;
    private readonly PausePlanner _pauses;
    private readonly OverlapAdder _adder;
    private readonly SpectrumFilter? _filter;
    private readonly Weights _weights;
    private readonly int _lookahead;
    private readonly short[] _spill;
    private Range _spilled;
    private int _previous;
    private float _stretch;

    public Renderer(Voice voice, Weights weights)
    {
        _weights = weights;
        AudioCursor audio = voice.OpenAudio();
        float medianHertz = voice.Description.Scales.MedianHertz;
        _units = new UnitPlanner(voice.Inventory, audio, _queue, weights, voice.SampleRate, medianHertz);
        _pauses = new PausePlanner(voice.Inventory, _queue, voice.SampleRate, voice.Description.RoomToneLength);
        _adder = new OverlapAdder(_queue, audio, voice.SampleRate, keepsPulses: weights[Setting.SmoothWaveform] > 0);
        _lookahead = Math.Max(_units.Reach, PausePlanner.FadeMilliseconds * voice.SampleRate / 1000);
        _spill = new short[AudioCursor.Margin(voice.SampleRate)];
        _filter = weights[Setting.SmoothSpectrum] > 0 ? new SpectrumFilter(voice.SampleRate, _spill.Length) : null;
        Reset();
    }

    /// <inheritdoc cref="OverlapAdder.UnitRendered"/>
    public Action<long, long>? UnitRendered
    {
        set => _adder.UnitRendered = value;
    }

    /// <inheritdoc cref="OverlapAdder.PeriodRendered"/>
    public Action<long, int>? PeriodRendered
    {
        get => _adder.PeriodRendered;
        set => _adder.PeriodRendered = value;
    }

    /// <inheritdoc cref="OverlapAdder.Position"/>
    public long Position => _adder.Position;

    /// <summary><paramref name="stretch"/> is the factor on the usual pauses.</summary>
    public void Reset(float stretch = 1)
    {
        _queue.Clear();
        _pauses.Reset(stretch);
        _adder.Reset();
        _filter?.Reset();
        (_spilled, _previous, _units.Ahead, _stretch) = (default, -1, 0, stretch);
    }

    /// <inheritdoc cref="PausePlanner.Open"/>
    public void Open(float milliseconds, bool isAll) => _pauses.Open(milliseconds, isAll);

    public void Add(int unit, in Target target)
    {
        bool isReplayed = unit == target.Recorded && _stretch == 1;
        int abrupt = _previous < 0 && !_pauses.Lead(unit, isReplayed) ? _queue.Grains.Length : -1;
        _units.Add(unit, _previous, target);
        if (abrupt >= 0)
        {
            _queue.Grains[abrupt].Flags |= GrainFlags.Abrupt;
        }

        _previous = target.EndsPhrase ? -1 : unit;
        if (target.EndsPhrase)
        {
            Setting usual = target.Ends == Boundary.Sentence ? Setting.SentencePause : Setting.PhrasePause;
            Pause pause = target.Pause ?? new Pause(_stretch * (float)_weights[usual], EndsAudio: false);
            float excess = _pauses.Tail(unit, pause, isReplayed && target.Pause?.IsRecorded != false);
            _units.Ahead += target.Shape.IsTimed ? excess : 0;
        }
    }

    /// <summary>Returns how many samples it wrote: fewer than fit only if it needs another unit.</summary>
    public int Read(Span<short> output)
    {
        int written = 0;
        ReadOnlySpan<short> ready = _spill.AsSpan(_spilled);
        while (written + ready.Length < output.Length && FirstGrainIsFinal())
        {
            ready.CopyTo(output[written..]);
            written += ready.Length;
            ready = RenderGrain();
        }

        int fitting = Math.Min(ready.Length, output.Length - written);
        ready[..fitting].CopyTo(output[written..]);
        ready[fitting..].CopyTo(_spill);
        _spilled = ..(ready.Length - fitting);
        return written + fitting;
    }

    private ReadOnlySpan<short> RenderGrain()
    {
        if (_filter is null)
        {
            return _adder.Render();
        }

        // What follows a seal may not be queued yet.
        Span<Grain> grains = _queue.Grains;
        int ahead = 0;
        for (int distance = 0; distance < _filter.Lead && !grains[ahead].Is(GrainFlags.Seals); ahead++)
        {
            distance += grains[ahead].Output;
        }

        SpectrumChange wanted = grains[ahead].Spectrum;
        return _filter.Apply(_adder.Render(), wanted);
    }

    // Rendering a grain reads the changes of the next two, which a later join may still alter.
    private bool FirstGrainIsFinal()
    {
        Span<Grain> grains = _queue.Grains;
        return _previous < 0
            ? !grains.IsEmpty
            : grains.Length > 2 && _queue.Samples - grains[0].Output - grains[1].Output >= _lookahead;
    }
}
