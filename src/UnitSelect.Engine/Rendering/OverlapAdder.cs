using System.Runtime.CompilerServices;
using UnitSelect.Dsp;
using UnitSelect.Engine.Audio;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// Renders grains by fading from the signal that follows one pitch mark into the signal that leads to the next.
/// Where the two are the same signal, it is copied. Lengths are in samples. Not thread-safe.
/// </summary>
internal sealed class OverlapAdder
{
    private const float NepersPerDecibel = 0.115129f;
    private const float NepersPerSemitone = 0.0577623f;
    private const float SilentDecibels = -60;

    // To keep time, a grain of noise changes its length by up to a half, and a pitch period by up to a fiftieth.
    private const int NoiseLeewayDivisor = 2;
    private const int PeriodLeewayDivisor = 50;

    private readonly GrainQueue _queue;
    private readonly AudioCursor _audio;
    private readonly GrainReader _outgoing;
    private readonly GrainReader _incoming;
    private readonly PulseMixer _pulses;
    private readonly short[] _output;
    private readonly bool _keepsPulses;
    private long _unitStart;

    // The part of a sample that was rounded off the last shifted period, and is carried into the next.
    private float _roundingError;

    // How much longer the current run of shifted periods has come out than it was planned.
    private int _pitchDrift;

    // How much longer timed grains have come out than they were planned.
    private int _lateness;

    /// <param name="queue">What to render.</param>
    /// <param name="audio">The recordings.</param>
    /// <param name="sampleRate">The rate of the recordings, in hertz.</param>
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

    /// <summary>Is given the output positions at which each unit started and ended.</summary>
    public Action<long, long>? UnitRendered { get; set; }

    /// <summary>Is given the output position and length of each pitch period of speech.</summary>
    public Action<long, int>? PeriodRendered { get; set; }

    public void Reset()
    {
        Position = 0;
        _roundingError = 0;
        _pitchDrift = 0;
        _lateness = 0;
    }

    /// <summary>
    /// Renders the first grain, which must end a phrase or have a successor. The samples are valid until the next call.
    /// </summary>
    public ReadOnlySpan<short> Render()
    {
        ReadOnlySpan<Grain> grains = _queue.Grains;
        Fade fade = FirstFade(grains);
        ShiftPitch(ref fade, grains);
        KeepTime(ref fade);
        SoftenAbruptEdge(ref fade);
        ReadOnlySpan<short> samples = Mix(fade.From, fade.To, fade.Length);
        MovePast(fade);
        return samples;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Fade FirstFade(ReadOnlySpan<Grain> grains)
    {
        ref readonly Grain first = ref grains[0];

        // The end of a phrase runs on into its own recording, because what follows it may not be queued yet.
        bool isLast = first.Is(GrainFlags.EndsPhrase);
        return new Fade
        {
            From = first,
            To = isLast ? new Grain(first.Source + first.Length, 0, GrainFlags.None) : grains[1],
            Length = Renderable(first.OutputLength + first.Slip),
            GrainsUsed = 1,
        };
    }

    // A period's length changes by the mean of the shifts at its two ends. That makes time drift, which repeating or
    // skipping a period puts right.
    private void ShiftPitch(ref Fade fade, ReadOnlySpan<Grain> grains)
    {
        if (!fade.From.Is(GrainFlags.Voiced) || fade.From.Semitones + fade.To.Semitones == 0)
        {
            _roundingError = 0;
            _pitchDrift = 0;
            return;
        }

        int plannedLength = fade.From.OutputLength;
        if (ShouldRepeat(fade.From))
        {
            fade.To = fade.From;
            fade.GrainsUsed = 0;
            plannedLength = 0;
        }
        else if (ShouldSkipNext(fade.From, fade.To))
        {
            fade.To = grains[2];
            fade.GrainsUsed = 2;
            plannedLength += grains[1].Length;
        }

        float factor = MathF.Exp((fade.From.Semitones + fade.To.Semitones) * (-NepersPerSemitone / 2));
        float exactLength = (fade.Length * factor) + _roundingError;
        fade.Length = Renderable((int)(exactLength + 0.5f));
        _roundingError = exactLength - fade.Length;
        _pitchDrift += fade.Length - plannedLength;
    }

    private bool ShouldRepeat(in Grain grain)
    {
        const GrainFlags PlayedOnce = GrainFlags.StartsUnit | GrainFlags.EndsUnit | GrainFlags.Resampled;
        return _pitchDrift < -grain.Length && !grain.Is(PlayedOnce);
    }

    // Only a plain period in the middle of a unit may be left out.
    private bool ShouldSkipNext(in Grain grain, in Grain next) =>
        _pitchDrift > grain.Length && next.Flags == GrainFlags.Voiced && !grain.Is(GrainFlags.EndsUnit);

    // What joins and pitch shifts have added to timed speech, or taken from it, is made up as soon as it can be.
    private void KeepTime(ref Fade fade)
    {
        if (fade.From.Is(GrainFlags.Timed))
        {
            _lateness += fade.Length - fade.From.OutputLength;
        }

        if (_lateness == 0)
        {
            return;
        }

        int leeway = Leeway(fade);
        int corrected = Renderable(fade.Length - Math.Clamp(_lateness, -leeway, leeway));
        _lateness -= fade.Length - corrected;
        fade.Length = corrected;
    }

    // How many samples a fade may gain or lose in order to keep time.
    private int Leeway(in Fade fade)
    {
        if (fade.From.Is(GrainFlags.EndsPhrase))
        {
            return _output.Length;
        }

        if (!fade.From.Is(GrainFlags.Voiced))
        {
            return fade.Length / NoiseLeewayDivisor;
        }

        // A period that changes its length changes its pitch, so it waits until the error is half a period.
        bool isFarOff = 2 * Math.Abs(_lateness) > fade.Length;
        return isFarOff ? Math.Max(1, fade.Length / PeriodLeewayDivisor) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SoftenAbruptEdge(ref Fade fade)
    {
        if (!fade.From.Is(GrainFlags.Abrupt))
        {
            return;
        }

        if (fade.From.Is(GrainFlags.EndsPhrase))
        {
            fade.To.Decibels = SilentDecibels;
        }
        else
        {
            fade.From.Decibels = SilentDecibels;
        }
    }

    private ReadOnlySpan<short> Mix(scoped in Grain grain, scoped in Grain next, int length)
    {
        bool isAsRecorded = next.Source - length == grain.Source && grain.IsUnchanged && next.IsUnchanged;
        if (isAsRecorded)
        {
            return _audio.Read(grain.Source, length);
        }

        Span<short> output = _output.AsSpan(0, length);
        float outgoingGain = Gain(grain.Decibels);
        float incomingGain = Gain(next.Decibels);
        if (grain.Is(GrainFlags.Voiced) && (grain.OutputLength != grain.Length || _keepsPulses))
        {
            int nextPeriod = next.Is(GrainFlags.Voiced) ? next.Length : grain.Length;
            int trail = Math.Min(length, (int)(PulseMixer.LongestSide * grain.Length));
            int lead = Math.Min(length, (int)(PulseMixer.LongestSide * nextPeriod));
            ReadOnlySpan<short> outgoing = _outgoing.Read(grain, 0, trail);
            ReadOnlySpan<short> incoming = _incoming.Read(next, -lead, lead);
            _pulses.Mix(outgoing, outgoingGain, incoming, incomingGain, output);
        }
        else
        {
            ReadOnlySpan<short> outgoing = _outgoing.Read(grain, 0, length);
            ReadOnlySpan<short> incoming = _incoming.Read(next, -length, length);
            Crossfade.Mix(outgoing, outgoingGain, incoming, incomingGain, output);
        }

        return output;
    }

    private void MovePast(in Fade fade)
    {
        if (fade.From.Is(GrainFlags.StartsUnit))
        {
            _unitStart = Position;
        }

        if (fade.From.Is(GrainFlags.Voiced) && !fade.From.Is(GrainFlags.Abrupt | GrainFlags.EndsPhrase))
        {
            PeriodRendered?.Invoke(Position, fade.Length);
        }

        Position += fade.Length;
        for (int i = 0; i < fade.GrainsUsed; i++)
        {
            _queue.RemoveFirst();
        }

        if (fade.From.Is(GrainFlags.EndsUnit))
        {
            UnitRendered?.Invoke(_unitStart, Position);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Renderable(int length) => Math.Clamp(length, 1, _output.Length);

    private static float Gain(float decibels) => decibels == 0 ? 1 : MathF.Exp(decibels * NepersPerDecibel);

    /// <summary>The stretch of output from one pitch mark to the next.</summary>
    private struct Fade
    {
        public Grain From;
        public Grain To;
        public int Length;

        /// <summary>How many grains leave the queue: none if a period is repeated, and two if one is skipped.</summary>
        public int GrainsUsed;
    }
}
