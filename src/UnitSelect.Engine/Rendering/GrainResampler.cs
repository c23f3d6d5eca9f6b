using System.Runtime.InteropServices;
using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Rendering;

/// <summary>
/// The planning half of TD-PSOLA: it lays pitch periods out at a new spacing, and repeats or drops them to fill a new
/// length. Unvoiced sound is left to a <see cref="NoiseStretcher"/>. Times and lengths are in samples. Not thread-safe.
/// </summary>
internal sealed class GrainResampler(int sampleRate, float medianHertz)
{
    private const float SemitonesPerOctave = 12;
    private const float LargestRiseSemitones = 26;
    private const float LargestFallSemitones = 13;
    private const float LongestUnitSeconds = 20;

    // The passage from one phone to the next keeps its recorded pace for stretches in this range.
    private const float LeastPacedStretch = 0.6f;
    private const float MostPacedStretch = 1.7f;

    // The first grain of a timed unit may run this many grains of noise past the unit's end.
    private const int OverrunGrains = 2;

    private readonly List<Grain> _grains = [];
    private readonly NoiseStretcher _noise = new(sampleRate);
    private readonly int _longestGrain = AudioCursor.Margin(sampleRate);

    // The part of a sample that was rounded off the last period, by which the next pitch mark is delayed.
    private float _roundingError;

    /// <summary>How far the output is ahead of its plan. The next unit makes up for it.</summary>
    public float Ahead { get; private set; }

    /// <summary>Starts a phrase, whose output is already <paramref name="ahead"/> of its plan.</summary>
    public void Reset(float ahead)
    {
        Ahead = ahead;
        _roundingError = 0;
        _noise.Reset();
    }

    /// <summary>
    /// Returns at least one grain. They have no flags but for voicing, and are valid until the next call.
    /// </summary>
    /// <param name="source">Where the unit starts in the voice's audio.</param>
    /// <param name="periods">The unit's periods.</param>
    /// <param name="shape">What is wanted of it. Its widening applies to a contour only.</param>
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
        var unit = new PeriodCursor(source, periods);
        float wantedLength = WantedLength(shape, unit.UnitLength);
        _grains.Clear();
        _noise.BeginUnit(startsWithBurst);
        Ahead = LayOut(unit, shape, wantedLength) - wantedLength;
        if (shape.IsTimed && endsPhrase)
        {
            EndOnTime();
        }

        return CollectionsMarshal.AsSpan(_grains);
    }

    private float WantedLength(in Shape shape, int recordedLength)
    {
        float unstretched = shape.IsTimed ? shape.Milliseconds * sampleRate / 1000 : recordedLength;
        return Math.Min(shape.Stretch * unstretched, LongestUnitSeconds * sampleRate);
    }

    // Adds grains until the wanted length is filled, and returns the time at which the last one ends.
    private float LayOut(PeriodCursor unit, in Shape shape, float wantedLength)
    {
        float time = Ahead;
        while (true)
        {
            bool isFirst = _grains.Count == 0;
            float progress = Math.Clamp(time / wantedLength, 0, 1);
            float place = isFirst ? 0 : unit.UnitLength * Warp(progress, shape);
            unit.MoveTo(place);

            bool isVoiced = unit.Current.Voiced;
            float spacing = isVoiced ? PitchSpacing(unit.Current.Length, shape, progress) : _noise.GrainLength;
            if (!isFirst && time + (spacing / 2) > wantedLength)
            {
                return time;
            }

            Grain? next = isVoiced ? VoicedGrain(unit, spacing) : _noise.Next(unit, due: (int)place);
            if (next is { } grain)
            {
                time += Add(grain, shape, timeLeft: wantedLength - time);
            }
            else if (unit.CurrentNoise().End < unit.UnitLength)
            {
                // A short burst is over, and the voicing after it starts early.
                unit.MoveNext();
            }
            else if (shape.IsTimed)
            {
                time += Add(_noise.SpentBurst(unit), shape, timeLeft: wantedLength - time);
            }
            else
            {
                return time;
            }
        }
    }

    // The share of the recorded unit that has been played when a share of its new length has passed.
    private static float Warp(float progress, in Shape shape)
    {
        // A timed unit was chosen for its length, and is played evenly.
        if (shape.IsTimed)
        {
            return progress;
        }

        // The passage from one phone to the next keeps its pace, and the middle of the phone takes up the change.
        float slopeAtBoundary = Math.Clamp(shape.Stretch, LeastPacedStretch, MostPacedStretch);
        float fromBoundary = shape.IsSecondHalf ? 1 - progress : progress;
        float warped = fromBoundary * float.Lerp(slopeAtBoundary, 1, fromBoundary);
        return shape.IsSecondHalf ? 1 - warped : warped;
    }

    // The distance to the next pitch mark in the output.
    private float PitchSpacing(int recordedPeriod, in Shape shape, float progress)
    {
        float unshifted = recordedPeriod;
        if (ContourAt(shape, progress) is { } semitones)
        {
            unshifted = Raise(sampleRate / medianHertz, semitones * (1 + shape.Widening));
        }

        float spacing = Raise(unshifted, float.Lerp(shape.Shift.Start, shape.Shift.End, progress));

        // A contour that the user gave is followed however far it is from the recording.
        if (shape.Curve is not null)
        {
            return Math.Min(spacing, _longestGrain);
        }

        float shortest = Raise(recordedPeriod, LargestRiseSemitones);
        float longest = Raise(recordedPeriod, -LargestFallSemitones);
        return Math.Clamp(spacing, shortest, longest);
    }

    // In semitones from the median, or null if the unit keeps its own pitch.
    private static float? ContourAt(in Shape shape, float progress)
    {
        if (shape.Contour is not { } contour)
        {
            return null;
        }

        if (shape.Curve is { } curve)
        {
            return curve.SemitonesAt(progress);
        }

        return progress < 0.5f
            ? float.Lerp(contour.Start, contour.Middle, 2 * progress)
            : float.Lerp(contour.Middle, contour.End, (2 * progress) - 1);
    }

    // The length of a period once its pitch has been raised.
    private static float Raise(float period, float semitones) => period * float.Exp2(-semitones / SemitonesPerOctave);

    private Grain VoicedGrain(in PeriodCursor unit, float spacing)
    {
        float exactLength = spacing + _roundingError;
        var grain = new Grain(unit.Source + unit.Start, unit.Current.Length, GrainFlags.Voiced)
        {
            OutputLength = Math.Clamp((int)MathF.Round(exactLength), 1, _longestGrain),
            Delay = _roundingError,
        };
        _roundingError = Math.Clamp(exactLength - grain.OutputLength, -1, 1);
        _noise.ResumeAt(unit.Start + grain.Length);
        return grain;
    }

    // Returns the grain's length in the output.
    private int Add(Grain grain, in Shape shape, float timeLeft)
    {
        // Every unit has a grain, so a run of very short units must cut theirs in order to keep time.
        if (shape.IsTimed && _grains.Count == 0)
        {
            int allowed = (int)timeLeft + (OverrunGrains * _noise.GrainLength);
            grain.OutputLength = Math.Clamp(allowed, 1, grain.OutputLength);
        }

        _grains.Add(grain);
        return grain.OutputLength;
    }

    // Changes the last grains until the unit ends within half a sample of its plan.
    private void EndOnTime()
    {
        Span<Grain> grains = CollectionsMarshal.AsSpan(_grains);
        for (int i = grains.Length - 1; i >= 0 && Math.Abs(Ahead) > 0.5f; i--)
        {
            int corrected = Math.Clamp(grains[i].OutputLength - (int)MathF.Round(Ahead), 1, _longestGrain);
            Ahead -= grains[i].OutputLength - corrected;
            grains[i].OutputLength = corrected;
        }
    }
}
