using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// Turns chosen units into samples. <see cref="Add"/> plans units and pauses as a queue of grains, and
/// <see cref="Read"/> overlap-adds and filters the grains that no later join can change. So the samples do not depend
/// on when they are read. Not thread-safe.
/// </summary>
internal sealed class Renderer
{
    private const int NoUnit = -1;

    private readonly GrainQueue _queue = new();
    private readonly UnitPlanner _units;
    private readonly PausePlanner _pauses;
    private readonly OverlapAdder _adder;
    private readonly SpectrumFilter? _filter;
    private readonly Weights _weights;

    // How many samples before the end of the queue a join or a fade can still change.
    private readonly int _lookahead;

    // The rest of the last grain, which did not fit into the last read.
    private readonly short[] _leftover;
    private int _leftoverLength;
    private int _previousUnit;
    private float _stretch;

    public Renderer(Voice voice, Weights weights)
    {
        int sampleRate = voice.SampleRate;
        int longestGrain = AudioCursor.Margin(sampleRate);
        AudioCursor audio = voice.OpenAudio();
        _weights = weights;
        _units = new UnitPlanner(voice, weights, audio, _queue);
        _pauses = new PausePlanner(voice.Inventory, _queue, sampleRate, voice.Description.RoomToneLength);
        _adder = new OverlapAdder(_queue, audio, sampleRate, keepsPulses: weights[Setting.SmoothWaveform] > 0);
        _filter = weights[Setting.SmoothSpectrum] > 0 ? new SpectrumFilter(sampleRate, longestGrain) : null;
        _lookahead = Math.Max(_units.Reach, PausePlanner.FadeMilliseconds * sampleRate / 1000);
        _leftover = new short[longestGrain];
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

    private bool IsBetweenPhrases => _previousUnit < 0;

    /// <summary><paramref name="stretch"/> is the factor on the usual pauses.</summary>
    public void Reset(float stretch = 1)
    {
        _queue.Clear();
        _units.Ahead = 0;
        _pauses.Reset(stretch);
        _adder.Reset();
        _filter?.Reset();
        _leftoverLength = 0;
        _previousUnit = NoUnit;
        _stretch = stretch;
    }

    /// <inheritdoc cref="PausePlanner.Open"/>
    public void Open(float milliseconds, bool isAll) => _pauses.Open(milliseconds, isAll);

    /// <summary>Plans the unit that was chosen for a target, with any pause before or after it.</summary>
    public void Add(int unit, in Target target)
    {
        bool isReplayed = unit == target.Recorded && _stretch == 1;
        if (IsBetweenPhrases)
        {
            BeginPhrase(unit, target, isReplayed);
        }
        else
        {
            _units.Add(unit, _previousUnit, target);
        }

        _previousUnit = unit;
        if (target.EndsPhrase)
        {
            EndPhrase(unit, target, isReplayed);
        }
    }

    /// <summary>Returns how many samples it wrote: fewer than fit only if it needs another unit.</summary>
    public int Read(Span<short> output)
    {
        int written = 0;
        ReadOnlySpan<short> ready = _leftover.AsSpan(0, _leftoverLength);
        while (written + ready.Length < output.Length && FirstGrainIsFinal())
        {
            ready.CopyTo(output[written..]);
            written += ready.Length;
            ready = RenderGrain();
        }

        int fitting = Math.Min(ready.Length, output.Length - written);
        ready[..fitting].CopyTo(output[written..]);
        ready[fitting..].CopyTo(_leftover);
        _leftoverLength = ready.Length - fitting;
        return written + fitting;
    }

    private void BeginPhrase(int unit, in Target target, bool isReplayed)
    {
        bool hasLead = _pauses.AddLead(unit, isReplayed);
        int firstGrain = _queue.Grains.Length;
        _units.Add(unit, NoUnit, target);
        if (!hasLead)
        {
            _queue.Grains[firstGrain].Flags |= GrainFlags.Abrupt;
        }
    }

    private void EndPhrase(int unit, in Target target, bool isReplayed)
    {
        Setting usual = target.Ends == Boundary.Sentence ? Setting.SentencePause : Setting.PhrasePause;
        Pause pause = target.Pause ?? new Pause(_stretch * (float)_weights[usual], EndsAudio: false);
        bool wasAskedFor = target.Pause is { IsRecorded: false };
        float excess = _pauses.AddTail(unit, pause, isReplayed && !wasAskedFor);
        if (target.Shape.IsTimed)
        {
            _units.Ahead += excess;
        }

        _previousUnit = NoUnit;
    }

    private bool FirstGrainIsFinal()
    {
        Span<Grain> grains = _queue.Grains;
        if (IsBetweenPhrases)
        {
            return !grains.IsEmpty;
        }

        // Rendering a grain reads the changes of the next two, which a later join may still alter.
        return grains.Length > 2 && _queue.Samples - grains[0].OutputLength - grains[1].OutputLength >= _lookahead;
    }

    private ReadOnlySpan<short> RenderGrain()
    {
        if (_filter is null)
        {
            return _adder.Render();
        }

        SpectrumChange wanted = SpectrumAhead(_filter.Lead);
        return _filter.Apply(_adder.Render(), wanted);
    }

    // It looks no further than the end of the phrase, because what follows that may not be queued yet.
    private SpectrumChange SpectrumAhead(int samples)
    {
        Span<Grain> grains = _queue.Grains;
        int index = 0;
        int distance = 0;
        while (distance < samples && !grains[index].Is(GrainFlags.EndsPhrase))
        {
            distance += grains[index].OutputLength;
            index++;
        }

        return grains[index].Spectrum;
    }
}
