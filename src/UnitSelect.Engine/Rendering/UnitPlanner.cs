using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Engine.Rendering;

/// <summary>Turns chosen units into grains, with the changes that hide their joins. Not thread-safe.</summary>
internal sealed class UnitPlanner(
    Inventory inventory,
    AudioCursor audio,
    GrainQueue queue,
    Weights weights,
    int sampleRate,
    float medianHertz
)
{
    // A larger step is more likely a pitch error than a real one.
    private const float LargestPitchStep = 6;
    private const float LargestLevelStep = 8;
    private const float LargestRise = 9;

    // Far above any half of a spoken phone. It bounds the audio that any voice can make of a text.
    private const int LongestUnitSeconds = 2;

    private readonly float _questionHeight = (float)weights[Setting.QuestionRise];
    private readonly GrainResampler _resampler = new(sampleRate, medianHertz);
    private readonly JoinBlender _blender = new(
        inventory,
        audio,
        (int)(weights[Setting.SmoothWaveform] * sampleRate / 1000),
        AudioCursor.Margin(sampleRate)
    );

    private StepRamp _pitch = new((int)(weights[Setting.SmoothF0] * sampleRate / 1000));
    private StepRamp _level = new((int)(weights[Setting.SmoothLevel] * sampleRate / 1000));

    /// <summary>A grain may still change until this many samples are queued after it.</summary>
    public int Reach => Math.Max(_blender.Reach, Math.Max(_pitch.Reach, _level.Reach));

    /// <summary>The samples by which timed speech is ahead of its plan, which the next phrase makes up for.</summary>
    public float Ahead { get; set; }

    /// <summary><paramref name="previous"/> is negative at the start of a phrase.</summary>
    public void Add(int unit, int previous, in Target target)
    {
        ReadOnlySpan<Unit> units = inventory.Units;
        GrainFlags flags = GrainFlags.StartsUnit;
        if (previous < 0)
        {
            _pitch.Reset();
            _level.Reset();
            _blender.Reset();
            _resampler.Reset(Ahead);
            Ahead = 0;
        }
        else if (previous + 1 != unit)
        {
            flags |= GrainFlags.Joins;
            Smooth(units[previous + 1].Start, units[unit].Start, target);
            _blender.Join(queue.Grains, previous, unit, mayBlend: !StartsWithBurst(target));
        }

        float riseStart = Rise(target.Rise.Start, units[unit].Start),
            riseEnd = Rise(target.Rise.End, units[unit + 1].Start);
        long source = inventory.Cuts[unit].Sample,
            limit = source + (LongestUnitSeconds * sampleRate);
        ReadOnlySpan<Period> periods = inventory.Periods(unit) is { IsEmpty: false } some
            ? some
            : throw new InvalidDataException("a unit is empty");
        var correction = SpectrumCorrection.Of(inventory, unit, target, (float)weights[Setting.SmoothSpectrum]);
        if (target.Shape.IsResampled)
        {
            Shape shape = target.Shape;
            shape.Shift = shape.Contour is not null
                ? shape.Shift
                : (
                    shape.Shift.Start + riseStart + (shape.Widening * units[unit].Start.Semitones),
                    shape.Shift.End + riseEnd + (shape.Widening * units[unit + 1].Start.Semitones)
                );
            AddResampled(
                _resampler.Resample(source, periods, shape, StartsWithBurst(target), target.EndsPhrase),
                flags,
                shape,
                correction
            );
            Ahead = shape.IsTimed && target.EndsPhrase ? _resampler.Ahead : 0;
            return;
        }

        for (int i = 0; i < periods.Length && source < limit; i++)
        {
            int length = periods[i].Length;
            flags |=
                (periods[i].Voiced ? GrainFlags.Voiced : 0)
                | (i == periods.Length - 1 || source + length >= limit ? GrainFlags.EndsUnit : 0);
            Queue(
                new Grain(source, length, flags)
                {
                    Semitones = riseStart + ((riseEnd - riseStart) * i / periods.Length),
                    Decibels = target.Shape.Decibels,
                    Spectrum = correction.At(i, periods.Length),
                }
            );
            (source, flags) = (source + length, GrainFlags.None);
        }
    }

    private static bool StartsWithBurst(in Target target) => target.Class == PhoneClass.Plosive && target.Half == 1;

    private void AddResampled(Span<Grain> grains, GrainFlags first, in Shape shape, in SpectrumCorrection correction)
    {
        GrainFlags all = GrainFlags.Resampled | (shape.IsTimed ? GrainFlags.Timed : 0);
        grains[0].Flags |= first;
        grains[^1].Flags |= GrainFlags.EndsUnit;
        for (int i = 0; i < grains.Length; i++)
        {
            grains[i].Flags |= all;
            grains[i].Decibels += shape.Decibels;
            grains[i].Spectrum = correction.At(i, grains.Length);
            Queue(grains[i]);
        }
    }

    // Adds what is left of the last join's smoothing.
    private void Queue(Grain grain)
    {
        grain.Semitones += _pitch.Value;
        grain.Decibels += _level.Value;
        grain.Twin = _blender.Next(grain);
        queue.Add(grain);
        _pitch.Advance(grain.Output);
        _level.Advance(grain.Output);
    }

    private float Rise(float share, in Edge edge) =>
        share * Math.Clamp(_questionHeight - edge.Semitones, -LargestRise, LargestRise);

    private void Smooth(in Edge end, in Edge start, in Target target)
    {
        float pitchStep = start.Semitones - end.Semitones;
        pitchStep =
            end.Voiced + start.Voiced == 2 && target.Shape.Contour is null && Math.Abs(pitchStep) <= LargestPitchStep
                ? pitchStep * (1 - target.Rise.Start)
                : 0;

        // The level at a burst says little about the level on either side of it.
        float levelStep = StartsWithBurst(target)
            ? 0
            : Math.Clamp(start.Decibels - end.Decibels, -LargestLevelStep, LargestLevelStep);
        Span<Grain> grains = queue.Grains;
        for (int i = grains.Length - 1, distance = 0; i >= 0 && distance < Reach; i--)
        {
            distance += grains[i].Output;
            grains[i].Semitones += _pitch.Before(pitchStep, distance);
            grains[i].Decibels += _level.Before(levelStep, distance);
            if (i > 0 && grains[i - 1].Is(GrainFlags.Seals))
            {
                break;
            }
        }

        _pitch.Add(pitchStep);
        _level.Add(levelStep);
    }
}
