using UnitSelect.Dsp;
using UnitSelect.Engine.Audio;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// Renders grains by fading from the signal that follows one pitch mark into the signal that leads to the next.
/// Where the two are the same signal, it is copied. Not thread-safe.
/// </summary>
internal sealed class OverlapAdder
{
    private const float NepersPerDecibel = 0.115129f;
    private const float NepersPerSemitone = 0.0577623f;
    private const float SilentDecibels = -60;

    private readonly GrainQueue _queue;
    private readonly AudioCursor _audio;
    private readonly GrainReader _outgoing;
    private readonly GrainReader _incoming;
    private readonly PulseMixer _pulses;
    private readonly short[] _output;
    private readonly bool _keepsPulses;
    private float _fraction;
    private int _drift;
    private long _unitStart;

    // Samples by which timed grains have come out longer than planned.
    private int _late;

    /// <param name="queue">What to render.</param>
    /// <param name="audio">The recordings.</param>
    /// <param name="sampleRate">Theirs.</param>
    /// <param name="keepsPulses">
    /// Whether voiced joins too go through the <see cref="PulseMixer"/>, not a plain fade.
    /// </param>
    public OverlapAdder(GrainQueue queue, AudioCursor audio, int sampleRate, bool keepsPulses)
    {
        _queue = queue;
        _audio = audio;
        _keepsPulses = keepsPulses;
        _output = new short[AudioCursor.Margin(sampleRate)];
        _pulses = new PulseMixer(_output.Length);
        _outgoing = new GrainReader(audio, _output.Length);
        _incoming = new GrainReader(audio, _output.Length);
    }

    /// <summary>Samples rendered so far.</summary>
    public long Position { get; private set; }

    /// <summary>Gets the output positions at which each unit started and ended.</summary>
    public Action<long, long>? UnitRendered { get; set; }

    /// <summary>Gets the output position and length of each pitch period of speech.</summary>
    public Action<long, int>? PeriodRendered { get; set; }

    public void Reset() => (Position, _fraction, _drift, _late) = (0, 0, 0, 0);

    /// <summary>
    /// Renders the first grain, which seals or has a successor. The samples are valid until the next call.
    /// </summary>
    public ReadOnlySpan<short> Render()
    {
        Span<Grain> grains = _queue.Grains;
        Grain grain = grains[0];
        Grain next = grain.Is(GrainFlags.Seals)
            ? new Grain(grain.Source + grain.Length, 0, GrainFlags.None)
            : grains[1];
        _unitStart = grain.Is(GrainFlags.StartsUnit) ? Position : _unitStart;
        int length = Math.Clamp(grain.Output + grain.Slip, 1, _output.Length);
        bool repeats = false,
            skips = false;
        if (grain.Is(GrainFlags.Voiced) && grain.Semitones + next.Semitones != 0)
        {
            // A changed pitch makes time drift, which repeating or skipping a period puts right.
            repeats =
                _drift < -grain.Length && !grain.Is(GrainFlags.StartsUnit | GrainFlags.EndsUnit | GrainFlags.Resampled);
            skips = _drift > grain.Length && next.Flags == GrainFlags.Voiced && !grain.Is(GrainFlags.EndsUnit);
            next =
                repeats ? grain
                : skips ? grains[2]
                : next;
            float exact =
                (length * MathF.Exp((grain.Semitones + next.Semitones) * (-NepersPerSemitone / 2))) + _fraction;
            length = Math.Clamp((int)(exact + 0.5f), 1, _output.Length);
            _fraction = exact - length;
            _drift += length - (repeats ? 0 : grain.Output + (skips ? grains[1].Length : 0));
        }
        else
        {
            (_fraction, _drift) = (0, 0);
        }

        if (_late != 0 || grain.Is(GrainFlags.Timed))
        {
            length = KeepTime(grain, length);
        }

        if (grain.Is(GrainFlags.Abrupt))
        {
            (grain.Decibels, next.Decibels) = grain.Is(GrainFlags.Seals)
                ? (grain.Decibels, SilentDecibels)
                : (SilentDecibels, next.Decibels);
        }
        else if (grain.Is(GrainFlags.Voiced) && !grain.Is(GrainFlags.Seals))
        {
            PeriodRendered?.Invoke(Position, length);
        }

        ReadOnlySpan<short> samples = Mix(grain, next, length);
        Position += length;
        for (
            int done =
                repeats ? 0
                : skips ? 2
                : 1;
            done > 0;
            done--
        )
        {
            _queue.RemoveFirst();
        }

        if (grain.Is(GrainFlags.EndsUnit))
        {
            UnitRendered?.Invoke(_unitStart, Position);
        }

        return samples;
    }

    private static float Gain(float decibels) => decibels == 0 ? 1 : MathF.Exp(decibels * NepersPerDecibel);

    // Noise and pauses make up the time. A period that does changes its pitch, so it gives 2%, and only once the error
    // is half a period.
    private int KeepTime(in Grain grain, int length)
    {
        _late += grain.Is(GrainFlags.Timed) ? length - grain.Output : 0;
        int give =
            grain.Is(GrainFlags.Seals) ? _output.Length
            : !grain.Is(GrainFlags.Voiced) ? length / 2
            : 2 * Math.Abs(_late) > length ? Math.Max(1, length / 50)
            : 0;
        int kept = Math.Clamp(length - Math.Clamp(_late, -give, give), 1, _output.Length);
        _late -= length - kept;
        return kept;
    }

    private ReadOnlySpan<short> Mix(scoped in Grain grain, scoped in Grain next, int length)
    {
        if (next.Source - length == grain.Source && grain.IsUnchanged && next.IsUnchanged)
        {
            return _audio.Read(grain.Source, length);
        }

        Span<short> output = _output.AsSpan(0, length);
        float outgoingGain = Gain(grain.Decibels);
        float incomingGain = Gain(next.Decibels);
        if (grain.Is(GrainFlags.Voiced) && (grain.Output != grain.Length || _keepsPulses))
        {
            int nextPeriod = next.Is(GrainFlags.Voiced) ? next.Length : grain.Length;
            int trail = Math.Min(length, (int)(PulseMixer.LongestSide * grain.Length));
            int lead = Math.Min(length, (int)(PulseMixer.LongestSide * nextPeriod));
            ReadOnlySpan<short> outgoing = _outgoing.Read(grain, 0, trail);
            _pulses.Mix(outgoing, outgoingGain, _incoming.Read(next, -lead, lead), incomingGain, output);
        }
        else
        {
            ReadOnlySpan<short> outgoing = _outgoing.Read(grain, 0, length);
            Crossfade.Mix(outgoing, outgoingGain, _incoming.Read(next, -length, length), incomingGain, output);
        }

        return output;
    }
}
