using System.Runtime.InteropServices;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// The planning half of TD-PSOLA: it lays pitch periods out at a new spacing, and repeats or drops them to fill a new
/// length. Unvoiced sound runs on, and jumps by irregular steps to keep in time, since regular repeats would buzz. Not
/// thread-safe.
/// </summary>
internal sealed class GrainResampler(int sampleRate, float medianHertz)
{
    private const float LargestShift = 13;
    private const float LongestSeconds = 20;
    private const float SpentBurstDecibels = -18;

    private readonly List<Grain> _grains = [];
    private readonly int _noiseGrain = sampleRate / 200;
    private readonly int _longestGrain = Audio.AudioCursor.Margin(sampleRate);

    // How far the output is ahead of its plan, in samples. The next unit makes up for it.
    private float _ahead;
    private float _fraction;
    private uint _seed;

    /// <summary>In samples.</summary>
    public float Ahead => _ahead;

    public void Reset(float ahead) => (_ahead, _fraction, _seed) = (ahead, 0, 1);

    /// <summary>
    /// At least one grain, without flags but for voicing, and with any change of level. Valid until the next call.
    /// </summary>
    /// <param name="source">Where the unit starts.</param>
    /// <param name="periods">Its periods.</param>
    /// <param name="shape">What is wanted of it; only the shift, not the widening, changes its pitch.</param>
    /// <param name="startsWithBurst">Whether its first milliseconds must be heard exactly once.</param>
    /// <param name="endsPhrase">Whether no unit follows to make up for an error in its length.</param>
    public Span<Grain> Resample(
        long source,
        ReadOnlySpan<Period> periods,
        in Shape shape,
        bool startsWithBurst,
        bool endsPhrase
    )
    {
        int recorded = EndOf(periods, 0, 0, periods.Length);
        float wanted = Math.Min(
            shape.Stretch * (shape.Milliseconds > 0 ? shape.Milliseconds * sampleRate / 1000 : recorded),
            LongestSeconds * sampleRate
        );
        (int index, int start, int cursor, float time) = (0, 0, 0, _ahead);
        _grains.Clear();
        while (true)
        {
            // A timed unit was chosen for its length, and is played evenly.
            float share = Math.Clamp(time / wanted, 0, 1);
            float place =
                _grains.Count == 0
                    ? 0
                    : recorded * (shape.IsTimed ? share : Warp(share, shape.Stretch, shape.IsSecondHalf));
            while (
                index < periods.Length - 1
                && place >= start + (periods[index].Length * (periods[index].Voiced ? 0.5f : 1))
            )
            {
                start += periods[index++].Length;
            }

            float spacing = periods[index].Voiced ? Spacing(periods[index].Length, shape, share) : _noiseGrain;
            if (_grains.Count > 0 && time + (spacing / 2) > wanted)
            {
                break;
            }

            Grain grain;
            if (periods[index].Voiced)
            {
                int output = Math.Clamp((int)MathF.Round(spacing + _fraction), 1, _longestGrain);
                grain = new Grain(source + start, periods[index].Length, GrainFlags.Voiced)
                {
                    Output = output,
                    Delay = _fraction,
                };
                cursor = start + periods[index].Length;
                _fraction = Math.Clamp(spacing + _fraction - output, -1, 1);
            }
            else if (NextNoise(UnvoicedRun(periods, index, start), (int)place, cursor, startsWithBurst) is { } noise)
            {
                (grain, cursor) = (
                    new Grain(source + noise.Start, noise.Length, GrainFlags.None),
                    noise.Start + noise.Length
                );
            }
            else if (UnvoicedRun(periods, index, start).End < recorded)
            {
                // A short burst is over, and the voicing after it starts early.
                start += periods[index++].Length;
                continue;
            }
            else if (shape.IsTimed)
            {
                grain = new Grain(source + Math.Max(0, recorded - _noiseGrain), _noiseGrain, GrainFlags.None)
                {
                    Decibels = SpentBurstDecibels,
                };
            }
            else
            {
                break;
            }

            // Every unit has a grain, so a run of very short ones must cut theirs.
            grain.Output =
                shape.IsTimed && _grains.Count == 0
                    ? Math.Clamp((int)(wanted - time) + (2 * _noiseGrain), 1, grain.Output)
                    : grain.Output;
            _grains.Add(grain);
            time += grain.Output;
        }

        _ahead = time - wanted;
        for (int i = _grains.Count - 1; shape.IsTimed && endsPhrase && i >= 0 && Math.Abs(_ahead) > 0.5f; i--)
        {
            int output = Math.Clamp(_grains[i].Output - (int)MathF.Round(_ahead), 1, _longestGrain);
            _ahead -= _grains[i].Output - output;
            _grains[i] = _grains[i] with { Output = output };
        }

        return CollectionsMarshal.AsSpan(_grains);
    }

    // The share of a unit that is played in a share of its time. The passage from one phone to the next keeps its
    // recorded pace as far as it can, and the middle of the phone takes up the change.
    private static float Warp(float share, float stretch, bool isSecondHalf)
    {
        float slope = Math.Clamp(stretch, 0.6f, 1.7f),
            fromBoundary = isSecondHalf ? 1 - share : share;
        float warped = fromBoundary * float.Lerp(slope, 1, fromBoundary);
        return isSecondHalf ? 1 - warped : warped;
    }

    private static int EndOf(ReadOnlySpan<Period> periods, int start, int first, int end)
    {
        foreach (Period period in periods[first..end])
        {
            start += period.Length;
        }

        return start;
    }

    private static (int Start, int End) UnvoicedRun(ReadOnlySpan<Period> periods, int index, int start)
    {
        (int first, int end) = (index, index);
        for (; first > 0 && !periods[first - 1].Voiced; first--) { }

        for (; end < periods.Length && !periods[end].Voiced; end++) { }

        return (EndOf(periods, 0, 0, first), EndOf(periods, start, index, end));
    }

    private float Spacing(int period, in Shape shape, float share)
    {
        float shift = float.Lerp(shape.Shift.Start, shape.Shift.End, share),
            unshifted = period;
        if (shape.Contour is var (start, middle, end))
        {
            float semitones = shape.Curve?.SemitonesAt(share)
                ?? (share < 0.5f ? float.Lerp(start, middle, 2 * share) : float.Lerp(middle, end, (2 * share) - 1));
            unshifted = sampleRate / medianHertz * float.Exp2(-semitones * (1 + shape.Widening) / 12);
        }

        // A contour that the user gave is followed however far it is from the recording.
        return shape.Curve is not null
            ? Math.Min(unshifted * float.Exp2(-shift / 12), _longestGrain)
            : Math.Clamp(
                unshifted * float.Exp2(-shift / 12),
                period * float.Exp2(-2 * LargestShift / 12),
                period * float.Exp2(LargestShift / 12)
            );
    }

    // Null if a burst has run out.
    private (int Start, int Length)? NextNoise((int Start, int End) run, int place, int cursor, bool startsWithBurst)
    {
        int earliest = run.Start + (startsWithBurst && run.Start == 0 ? 2 * _noiseGrain : 0),
            step = _noiseGrain + Random(3 * _noiseGrain);
        cursor = Math.Max(cursor, run.Start);
        if (cursor >= run.End || cursor - place > 2 * step)
        {
            if (cursor <= earliest + _noiseGrain && earliest > run.Start)
            {
                return null;
            }

            int latest = Math.Max(earliest, Math.Min(cursor, run.End) - _noiseGrain);
            cursor = Math.Min(latest - Random(Math.Min(latest - earliest, 4 * _noiseGrain) + 1), run.End - 1);
        }
        else if (place - cursor > step && cursor >= earliest)
        {
            cursor = Math.Min(place, run.End - 1);
        }

        // A sliver at the end of the run goes with the grain before it.
        return (
            cursor,
            run.End - cursor < 3 * _noiseGrain / 2 ? Math.Max(run.End - cursor, _noiseGrain / 2) : _noiseGrain
        );
    }

    private int Random(int count) => (int)(((_seed = (_seed * 1664525) + 1013904223) >> 8) % count);
}
