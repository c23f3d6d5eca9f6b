using System.Numerics.Tensors;

namespace UnitSelect.Dsp;

/// <summary>
/// Tracks the fundamental frequency. The peaks of each frame's normalised cross-correlation compete with an
/// unvoiced candidate, and the best path through them is the track. Nothing is smoothed: every value is a period
/// measured in its own frame. Immutable and thread-safe.
/// </summary>
internal sealed class PitchTracker
{
    public const int FramesPerSecond = 200;

    private const double CutoffHz = 2000;
    private const float VoicingThreshold = 0.45f;
    private const float WeakestCandidate = 0.25f;

    // A periodic signal repeats after two periods as well as after one, so longer lags pay a little.
    private const float CostPerOctaveDown = 0.015f;

    // Under this fraction of the loudest frame's amplitude, voicing needs more and more evidence.
    private const float QuietLevel = 0.05f;

    private readonly int _sampleRate;
    private readonly PitchRange _range;
    private readonly Decimator _decimator;
    private readonly Correlogram _correlogram;

    /// <summary>The rate is at least 8 kHz, and the range lies within <see cref="PitchRange.Wide"/>.</summary>
    public PitchTracker(int sampleRate, PitchRange range)
    {
        _sampleRate = sampleRate;
        _range = range;
        _decimator = new Decimator(sampleRate, CutoffHz);
        ArgumentOutOfRangeException.ThrowIfLessThan(range.Floor, PitchRange.Wide.Floor);
        ArgumentOutOfRangeException.ThrowIfLessThan(range.Ceiling, range.Floor);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(range.Ceiling, PitchRange.Wide.Ceiling);

        // A peak at either end of the range needs a neighbour beyond it.
        int firstLag = (int)(_decimator.Rate / range.Ceiling) - 1;
        int lastLag = (int)(_decimator.Rate / range.Floor) + 2;
        _correlogram = new Correlogram(_decimator.Rate, FramesPerSecond, firstLag, lastLag);
    }

    /// <summary>
    /// Hz per frame, 0 where unvoiced. Frame i is centred at i / <see cref="FramesPerSecond"/> seconds.
    /// </summary>
    public float[] Track(ReadOnlySpan<float> samples)
    {
        int frames = (int)((long)samples.Length * FramesPerSecond / _sampleRate) + 1;
        float[] band = _decimator.Apply(samples, _correlogram.Padding);
        float[] levels = Levels(band, frames);
        float quiet = Math.Max(QuietLevel * TensorPrimitives.Max<float>(levels), float.Epsilon);
        var scan = new Correlogram.Scan(_correlogram, band);
        var lattice = new PitchLattice(frames);
        for (int frame = 0; frame < frames; frame++)
        {
            float unvoicedStrength = VoicingThreshold + Math.Max(0, 1 - levels[frame] / quiet);
            lattice.SetUnvoiced(frame, unvoicedStrength);

            // No correlation exceeds 1, so a frame this quiet cannot be voiced and need not be measured.
            if (unvoicedStrength < 1)
            {
                AddCandidates(scan.At(frame), lattice, frame);
            }
        }

        return lattice.BestPath();
    }

    // Root mean square over 20 ms around each frame.
    private float[] Levels(float[] band, int frames)
    {
        double hop = _decimator.Rate / FramesPerSecond;
        int half = (int)(2 * hop);
        float[] levels = new float[frames];
        for (int frame = 0; frame < frames; frame++)
        {
            ReadOnlySpan<float> window = band.AsSpan(_correlogram.Padding + (int)(frame * hop) - half, 2 * half);
            levels[frame] = MathF.Sqrt(TensorPrimitives.SumOfSquares(window) / window.Length);
        }

        return levels;
    }

    private void AddCandidates(ReadOnlySpan<float> correlation, PitchLattice lattice, int frame)
    {
        float highestOctaves = MathF.Log2(PitchRange.Wide.Ceiling);
        for (int i = 1; i < correlation.Length - 1; i++)
        {
            bool isCandidate = correlation[i] > WeakestCandidate && Peak.IsAt(correlation, i);
            if (!isCandidate)
            {
                continue;
            }

            Peak peak = Peak.Interpolate(correlation, i);
            float hertz = (float)(_decimator.Rate / (_correlogram.FirstLag + peak.Position));
            if (hertz >= _range.Floor && hertz <= _range.Ceiling)
            {
                float octaves = MathF.Log2(hertz);
                float strength = peak.Height - CostPerOctaveDown * (highestOctaves - octaves);
                lattice.AddVoiced(frame, octaves, strength);
            }
        }
    }
}
