using System.Runtime.InteropServices;

namespace UnitSelect.Dsp;

/// <summary>
/// Places a mark at the glottal closure of every voiced period, and evenly spaced marks everywhere else.
/// It expects positive <see cref="Polarity"/>; otherwise the marks are as regular, but about half a period
/// from the closures. Immutable and thread-safe.
/// </summary>
internal sealed class PitchMarker(int sampleRate)
{
    private const double ShortestGapSeconds = 0.001;
    private const double UnvoicedGapSeconds = 0.005;
    private const double LongestGapSeconds = 0.025;

    // A closure is where the residual e dips, which holds for nasals and breathy vowels too, and where |e| is large,
    // which survives a channel that cuts off the fundamental.
    private const float MagnitudeShare = 0.5f;

    private readonly Excitation _excitation = new(sampleRate);

    /// <summary>
    /// Ascending marks from sample 0 on, 1 to 25 ms apart and about 5 ms where unvoiced; none for an empty clip.
    /// <paramref name="track"/> is the clip's, from <see cref="PitchTracker"/>.
    /// </summary>
    public PitchMark[] Mark(ReadOnlySpan<float> samples, ReadOnlySpan<float> track)
    {
        if (samples.IsEmpty)
        {
            return [];
        }

        List<PitchMark> marks = [new PitchMark(0, Voiced: false)];
        float[] band = _excitation.Decimator.Apply(samples, Excitation.Padding);
        foreach (VoicedRun run in VoicedRun.AllOf(track))
        {
            AddVoiced(marks, FindPulses(band, run), samples.Length);
        }

        FillUnvoiced(marks, samples.Length);
        return [.. marks];
    }

    // Unvoiced marks lead up to the first pulse of a run, and bridge any long gap inside it.
    private void AddVoiced(List<PitchMark> marks, List<double> pulses, int clipLength)
    {
        bool isFirst = true;
        foreach (double pulse in pulses)
        {
            int position = (int)Math.Round((pulse - Excitation.Padding) * _excitation.Decimator.Factor);
            int gap = position - marks[^1].Position;
            if (position >= clipLength || gap < ShortestGapSeconds * sampleRate)
            {
                continue;
            }

            if (isFirst || gap > LongestGapSeconds * sampleRate)
            {
                FillUnvoiced(marks, position);
            }

            marks.Add(new PitchMark(position, Voiced: true));
            isFirst = false;
        }
    }

    // Returns the positions of the run's closures in the padded band.
    private List<double> FindPulses(float[] band, VoicedRun run)
    {
        double rate = _excitation.Decimator.Rate;
        (int start, float[] residual) = _excitation.Of(band, run);
        foreach (ref float value in residual.AsSpan())
        {
            value = MagnitudeShare * Math.Abs(value) - value;
        }

        float[] closures = _excitation.Smooth(residual, run);
        List<double> pulses = PulseTrain.Choose(closures, position => run.PeriodAt(start + position, rate));
        foreach (ref double pulse in CollectionsMarshal.AsSpan(pulses))
        {
            pulse += Excitation.Padding + start;
        }

        PulseAlignment.Apply(band, CollectionsMarshal.AsSpan(pulses), position =>
            run.PeriodAt(position - Excitation.Padding, rate)
        );
        return pulses;
    }

    // Divides the stretch from the last mark up to `end` into equal steps.
    private void FillUnvoiced(List<PitchMark> marks, int end)
    {
        int start = marks[^1].Position;
        int steps = (int)Math.Round((end - start) / (UnvoicedGapSeconds * sampleRate));
        for (int step = 1; step < steps; step++)
        {
            marks.Add(new PitchMark(start + (int)((long)(end - start) * step / steps), Voiced: false));
        }
    }
}
