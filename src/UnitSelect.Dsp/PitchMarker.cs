using System.Runtime.InteropServices;

namespace UnitSelect.Dsp;

/// <summary>
/// Places a mark on the main excitation of every voiced period, and evenly spaced marks everywhere else.
/// It expects positive <see cref="Polarity"/>. Immutable and thread-safe.
/// </summary>
internal sealed class PitchMarker
{
    private const double ShortestGapSeconds = 0.001;
    private const double UnvoicedGapSeconds = 0.005;
    private const double LongestGapSeconds = 0.025;

    // Smoothing merges the ragged residual of one closure into one peak.
    private const double SmoothingSeconds = 0.001;

    private readonly int _sampleRate;
    private readonly Excitation _excitation;
    private readonly float[] _smoothing;

    public PitchMarker(int sampleRate)
    {
        _sampleRate = sampleRate;
        _excitation = new Excitation(sampleRate);
        double half = SmoothingSeconds * _excitation.Decimator.Rate / 2;
        _smoothing = [.. Enumerable.Range(-(int)half, 2 * (int)half + 1).Select(n => (float)(0.5 + 0.5 * double.CosPi(n / half)))];
    }

    /// <summary>
    /// Marks inside the clip, 1 to 25 ms apart and about 5 ms where unvoiced; none for an empty clip.
    /// <paramref name="track"/> is the clip's, from <see cref="PitchTracker"/>.
    /// </summary>
    public PitchMark[] Mark(ReadOnlySpan<float> samples, float[] track)
    {
        List<PitchMark> marks = [];
        Decimator decimator = _excitation.Decimator;
        float[] band = decimator.Apply(samples, Excitation.Padding);
        foreach (VoicedRun run in VoicedRun.AllOf(track))
        {
            bool continues = false;
            foreach (double pulse in FindPulses(band, run, track))
            {
                int position = (int)Math.Round((pulse - Excitation.Padding) * decimator.Factor);
                if (position >= 0 && position < samples.Length && (marks.Count == 0 || position - marks[^1].Position >= ShortestGapSeconds * _sampleRate))
                {
                    if (!continues || position - marks[^1].Position > LongestGapSeconds * _sampleRate)
                    {
                        FillUnvoiced(marks, position);
                    }

                    marks.Add(new PitchMark(position, Voiced: true));
                    continues = true;
                }
            }
        }

        FillUnvoiced(marks, samples.Length);
        return [.. marks];
    }

    // Positions in the padded band.
    private List<double> FindPulses(float[] band, VoicedRun run, float[] track)
    {
        double rate = _excitation.Decimator.Rate;
        (int start, int end) = run.Samples(rate, band.Length - 2 * Excitation.Padding);
        float[] residual = _excitation.Residual(band, start - _smoothing.Length / 2, end - start + _smoothing.Length - 1);
        float[] smoothed = new float[end - start];
        CrossCorrelation.Compute(residual, _smoothing, smoothed);
        List<double> pulses = PulseTrain.Choose(smoothed, position => run.PeriodAt(start + position, rate, track));
        foreach (ref double pulse in CollectionsMarshal.AsSpan(pulses))
        {
            pulse += Excitation.Padding + start;
        }

        PulseAlignment.Apply(band, CollectionsMarshal.AsSpan(pulses), LongestGapSeconds * rate);
        return pulses;
    }

    // Divides the stretch from the last mark, or from a new one at sample 0, up to `end` into equal steps.
    private void FillUnvoiced(List<PitchMark> marks, int end)
    {
        if (end == 0)
        {
            return;
        }

        if (marks.Count == 0)
        {
            marks.Add(new PitchMark(0, Voiced: false));
        }

        int start = marks[^1].Position, steps = (int)Math.Round((end - start) / (UnvoicedGapSeconds * _sampleRate));
        for (int step = 1; step < steps; step++)
        {
            marks.Add(new PitchMark(start + (int)((long)(end - start) * step / steps), Voiced: false));
        }
    }
}
