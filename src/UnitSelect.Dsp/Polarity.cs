namespace UnitSelect.Dsp;

/// <summary>Tells whether the recording chain turned the waveform upside down.</summary>
internal static class Polarity
{
    /// <summary>
    /// The skewness of the excitation in each voiced stretch, times its length in seconds, summed. Add it up over
    /// recordings: a negative total means that they should be negated before <see cref="PitchMarker"/> sees them.
    /// </summary>
    public static double Measure(ReadOnlySpan<float> samples, int sampleRate, ReadOnlySpan<float> track)
    {
        var excitation = new Excitation(sampleRate);
        double rate = excitation.Decimator.Rate, evidence = 0;
        float[] band = excitation.Decimator.Apply(samples, Excitation.Padding);
        foreach (VoicedRun run in VoicedRun.AllOf(track))
        {
            (int start, int end) = run.Samples(rate, band.Length - 2 * Excitation.Padding);
            evidence += Skewness(excitation.Residual(band, start, end - start)) * (end - start) / rate;
        }

        return evidence;
    }

    // The residual has no DC, so the moments are taken about 0.
    private static double Skewness(ReadOnlySpan<float> values)
    {
        double squares = 0, cubes = 0;
        foreach (double value in values)
        {
            squares += value * value;
            cubes += value * value * value;
        }

        return squares > 0 ? cubes / squares / Math.Sqrt(squares / values.Length) : 0;
    }
}
