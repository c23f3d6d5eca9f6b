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
    private readonly OverlapFinder _overlaps;
    private readonly short[] _output;
    private float _fraction;
    private int _drift;
    private long _unitStart;

    // Samples by which timed grains have come out longer than planned.
    private int _late;

    public OverlapAdder(GrainQueue queue, AudioCursor audio, int sampleRate)
    {
        (_queue, _audio) = (queue, audio);
        _output = new short[AudioCursor.Margin(sampleRate)];
        _overlaps = new OverlapFinder(_output.Length);
    }

    /// <summary>Samples rendered so far.</summary>
    public long Position { get; private set; }

    /// <summary>Gets the output positions at which each unit started and ended.</summary>
    public Action<long, long>? UnitRendered { get; set; }

    /// <summary>Gets the output position and length of each pitch period of speech.</summary>
    public Action<long, int>? PeriodRendered { get; set; }

    public void Reset() => (Position, _fraction, _drift, _late) = (0, 0, 0, 0);

    /// <summary>Renders the first grain, which seals or has a successor. The samples are valid until the next call.</summary>
    public ReadOnlySpan<short> Render()
    {
        Span<Grain> grains = _queue.Grains;
        Grain grain = grains[0];
        Grain next = grain.Is(GrainFlags.Seals) ? new Grain(grain.Source + grain.Length, 0, GrainFlags.None) : grains[1];
        _unitStart = grain.Is(GrainFlags.StartsUnit) ? Position : _unitStart;
        int length = next.Is(GrainFlags.Joins) && grain.Output == grain.Length ? OverlapWidth(grain, next) : grain.Output;
        bool repeats = false, skips = false;
        if (grain.Is(GrainFlags.Voiced) && grain.Semitones + next.Semitones != 0)
        {
            // A changed pitch makes time drift, which repeating or skipping a period puts right.
            repeats = _drift < -grain.Length && !grain.Is(GrainFlags.StartsUnit | GrainFlags.EndsUnit | GrainFlags.Resampled);
            skips = _drift > grain.Length && next.Flags == GrainFlags.Voiced && !grain.Is(GrainFlags.EndsUnit);
            next = repeats ? grain : skips ? grains[2] : next;
            float exact = (length * MathF.Exp((grain.Semitones + next.Semitones) * (-NepersPerSemitone / 2))) + _fraction;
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
            (grain.Decibels, next.Decibels) = grain.Is(GrainFlags.Seals) ? (grain.Decibels, SilentDecibels) : (SilentDecibels, next.Decibels);
        }
        else if (grain.Is(GrainFlags.Voiced) && !grain.Is(GrainFlags.Seals))
        {
            PeriodRendered?.Invoke(Position, length);
        }

        ReadOnlySpan<short> samples = Mix(grain, next, length);
        Position += length;
        for (int done = repeats ? 0 : skips ? 2 : 1; done > 0; done--)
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

    // Noise and pauses make up the time. A period that does changes its pitch, so it gives 2%, and only once the error is half a period.
    private int KeepTime(in Grain grain, int length)
    {
        _late += grain.Is(GrainFlags.Timed) ? length - grain.Output : 0;
        int give = grain.Is(GrainFlags.Seals) ? _output.Length : !grain.Is(GrainFlags.Voiced) ? length / 2 : 2 * Math.Abs(_late) > length ? Math.Max(1, length / 50) : 0;
        int kept = Math.Clamp(length - Math.Clamp(_late, -give, give), 1, _output.Length);
        _late -= length - kept;
        return kept;
    }

    private int OverlapWidth(in Grain last, in Grain first)
    {
        int slack = OverlapFinder.Slack(last.Length);
        return _overlaps.FindWidth(_audio.Read(last.Source, last.Length), _audio.Read(first.Source - last.Length - slack, last.Length + (2 * slack)));
    }

    private ReadOnlySpan<short> Mix(scoped in Grain grain, scoped in Grain next, int length)
    {
        if (grain.Output > grain.Length && length > grain.Length)
        {
            int lead = Math.Min(length, next.Is(GrainFlags.Voiced) ? next.Length : grain.Length);
            SpacedPulses.Mix(_audio.Read(grain.Source, grain.Length), Gain(grain.Decibels), _audio.Read(next.Source - lead, lead), Gain(next.Decibels), _output.AsSpan(0, length));
            return _output.AsSpan(0, length);
        }

        ReadOnlySpan<short> outgoing = _audio.Read(grain.Source, length);
        bool continues = next.Source - length == grain.Source;
        if (continues && grain.Decibels == 0 && next.Decibels == 0)
        {
            return outgoing;
        }

        Span<short> output = _output.AsSpan(0, length);
        Crossfade.Mix(outgoing, Gain(grain.Decibels), continues ? outgoing : _audio.Read(next.Source - length, length), Gain(next.Decibels), output);
        return output;
    }
}
