using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;

namespace UnitSelect.Engine.Rendering;

/// <summary>Turns chosen units into grains, with the changes that hide their joins. Not thread-safe.</summary>
internal sealed class UnitPlanner
{
    // A larger step is more likely a pitch error than a real one.
    private const float LargestPitchStepSemitones = 6;
    private const float LargestLevelStepDecibels = 8;
    private const float LargestRiseSemitones = 9;

    // This is far above any half of a spoken phone. It bounds the audio that any voice can make of a text.
    private const int LongestUnitSeconds = 2;

    private readonly Inventory _inventory;
    private readonly GrainQueue _queue;
    private readonly GrainResampler _resampler;
    private readonly JoinBlender _blender;
    private readonly int _longestUnit;
    private readonly float _questionSemitones;
    private readonly float _spectrumShare;
    private StepRamp _pitch;
    private StepRamp _level;

    public UnitPlanner(Voice voice, Weights weights, AudioCursor audio, GrainQueue queue)
    {
        int sampleRate = voice.SampleRate;
        int Samples(Setting milliseconds) => (int)(weights[milliseconds] * sampleRate / 1000);

        _inventory = voice.Inventory;
        _queue = queue;
        _resampler = new GrainResampler(sampleRate, voice.Description.Scales.MedianHertz);
        _blender = new JoinBlender(_inventory, audio, Samples(Setting.SmoothWaveform), AudioCursor.Margin(sampleRate));
        _longestUnit = LongestUnitSeconds * sampleRate;
        _questionSemitones = (float)weights[Setting.QuestionRise];
        _spectrumShare = (float)weights[Setting.SmoothSpectrum];
        _pitch = new StepRamp(Samples(Setting.SmoothF0));
        _level = new StepRamp(Samples(Setting.SmoothLevel));
    }

    /// <summary>A grain may still change until this many samples are queued after it.</summary>
    public int Reach => Math.Max(_blender.Reach, Math.Max(_pitch.Reach, _level.Reach));

    /// <summary>The samples by which timed speech is ahead of its plan, which the next phrase makes up for.</summary>
    public float Ahead { get; set; }

    /// <summary>Queues a unit's grains. <paramref name="previous"/> is negative at the start of a phrase.</summary>
    public void Add(int unit, int previous, in Target target)
    {
        GrainFlags firstFlags = GrainFlags.StartsUnit;
        if (previous < 0)
        {
            BeginPhrase();
        }
        else if (previous + 1 != unit)
        {
            firstFlags |= GrainFlags.Joins;
            HideJoin(previous, unit, target);
        }

        if (target.Shape.IsResampled)
        {
            AddResampled(unit, target, firstFlags);
        }
        else
        {
            AddAsRecorded(unit, target, firstFlags);
        }
    }

    private void BeginPhrase()
    {
        _pitch.Reset();
        _level.Reset();
        _blender.Reset();
        _resampler.Reset(Ahead);
        Ahead = 0;
    }

    private void HideJoin(int previous, int unit, in Target target)
    {
        Edge end = EndOf(previous);
        Edge start = StartOf(unit);
        SpreadSteps(PitchStep(end, start, target), LevelStep(end, start, target));
        _blender.Join(_queue.Grains, previous, unit, mayBlend: !StartsWithBurst(target));
    }

    // The step to hide at a join, in semitones. A contour leaves none, and a question's rise closes its share of it.
    private static float PitchStep(in Edge end, in Edge start, in Target target)
    {
        float step = start.Semitones - end.Semitones;
        bool areBothVoiced = end.Voiced + start.Voiced == 2;
        bool isHidden = areBothVoiced && target.Shape.Contour is null && Math.Abs(step) <= LargestPitchStepSemitones;
        return isHidden ? step * (1 - target.Rise.Start) : 0;
    }

    // The step to hide at a join, in decibels. The level at a burst says little about the level on either side of it.
    private static float LevelStep(in Edge end, in Edge start, in Target target) =>
        StartsWithBurst(target)
            ? 0
            : Math.Clamp(start.Decibels - end.Decibels, -LargestLevelStepDecibels, LargestLevelStepDecibels);

    // Half of each step goes to the queued grains of this phrase, and the ramps keep the rest for the grains to come.
    private void SpreadSteps(float pitchStep, float levelStep)
    {
        Span<Grain> grains = _queue.Grains;
        int distance = 0;
        for (int i = grains.Length - 1; i >= 0 && distance < Reach; i--)
        {
            distance += grains[i].OutputLength;
            grains[i].Semitones += _pitch.Before(pitchStep, distance);
            grains[i].Decibels += _level.Before(levelStep, distance);
            if (i > 0 && grains[i - 1].Is(GrainFlags.EndsPhrase))
            {
                break;
            }
        }

        _pitch.Add(pitchStep);
        _level.Add(levelStep);
    }

    // Each recorded period becomes one grain.
    private void AddAsRecorded(int unit, in Target target, GrainFlags firstFlags)
    {
        ReadOnlySpan<Period> periods = PeriodsOf(unit);
        var correction = SpectrumCorrection.Of(_inventory, unit, target, _spectrumShare);
        float riseStart = QuestionRise(target.Rise.Start, StartOf(unit));
        float riseEnd = QuestionRise(target.Rise.End, EndOf(unit));
        long source = _inventory.Cuts[unit].Sample;
        long limit = source + _longestUnit;
        for (int i = 0; i < periods.Length && source < limit; i++)
        {
            int length = periods[i].Length;
            bool isLast = i == periods.Length - 1 || source + length >= limit;
            GrainFlags flags = i == 0 ? firstFlags : GrainFlags.None;
            flags |= periods[i].Voiced ? GrainFlags.Voiced : GrainFlags.None;
            flags |= isLast ? GrainFlags.EndsUnit : GrainFlags.None;
            var grain = new Grain(source, length, flags)
            {
                Semitones = riseStart + ((riseEnd - riseStart) * i / periods.Length),
                Decibels = target.Shape.Decibels,
                Spectrum = correction.At(i, periods.Length),
            };
            Queue(grain);
            source += length;
        }
    }

    // The periods are laid out again, for a new length or pitch.
    private void AddResampled(int unit, in Target target, GrainFlags firstFlags)
    {
        ReadOnlySpan<Period> periods = PeriodsOf(unit);
        var correction = SpectrumCorrection.Of(_inventory, unit, target, _spectrumShare);
        Shape shape = ShapeFor(unit, target);
        long source = _inventory.Cuts[unit].Sample;
        Span<Grain> grains = _resampler.Resample(source, periods, shape, StartsWithBurst(target), target.EndsPhrase);

        GrainFlags sharedFlags = shape.IsTimed ? GrainFlags.Resampled | GrainFlags.Timed : GrainFlags.Resampled;
        grains[0].Flags |= firstFlags;
        grains[^1].Flags |= GrainFlags.EndsUnit;
        for (int i = 0; i < grains.Length; i++)
        {
            grains[i].Flags |= sharedFlags;
            grains[i].Decibels += shape.Decibels;
            grains[i].Spectrum = correction.At(i, grains.Length);
            Queue(grains[i]);
        }

        Ahead = shape.IsTimed && target.EndsPhrase ? _resampler.Ahead : 0;
    }

    // Where a unit keeps its own pitch, a question's rise and the widening depend on that pitch, and become a shift.
    private Shape ShapeFor(int unit, in Target target)
    {
        Shape shape = target.Shape;
        if (shape.Contour is null)
        {
            Edge start = StartOf(unit);
            Edge end = EndOf(unit);
            shape.Shift.Start += QuestionRise(target.Rise.Start, start);
            shape.Shift.Start += shape.Widening * start.Semitones;
            shape.Shift.End += QuestionRise(target.Rise.End, end);
            shape.Shift.End += shape.Widening * end.Semitones;
        }

        return shape;
    }

    // Adds what is left of the last join's smoothing to a grain, and queues it.
    private void Queue(Grain grain)
    {
        grain.Semitones += _pitch.Value;
        grain.Decibels += _level.Value;
        grain.Twin = _blender.Next(grain);
        _queue.Add(grain);
        _pitch.Advance(grain.OutputLength);
        _level.Advance(grain.OutputLength);
    }

    // The semitones that take an edge a share of the way to the height at which a question ends.
    private float QuestionRise(float share, in Edge edge) =>
        share * Math.Clamp(_questionSemitones - edge.Semitones, -LargestRiseSemitones, LargestRiseSemitones);

    private static bool StartsWithBurst(in Target target) => target.Class == PhoneClass.Plosive && target.Half == 1;

    private Edge StartOf(int unit) => _inventory.Units[unit].Start;

    private Edge EndOf(int unit) => StartOf(unit + 1);

    private ReadOnlySpan<Period> PeriodsOf(int unit)
    {
        ReadOnlySpan<Period> periods = _inventory.Periods(unit);
        return periods.IsEmpty ? throw new InvalidDataException("a unit is empty") : periods;
    }
}
