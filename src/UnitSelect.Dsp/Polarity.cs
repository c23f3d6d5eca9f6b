namespace UnitSelect.Dsp;

/// <summary>
/// Tells whether the recording chain turned the waveform upside down. The right way up, the residual e has its
/// energy where its smoothed copy s dips: -Σ s e² / √(Σ s² Σ e⁴) is positive.
/// </summary>
internal static class Polarity
{
    /// <summary>
    /// That correlation in each voiced run, times the run's length in seconds, summed. Add it up over recordings:
    /// a negative total means that they should be negated before <see cref="PitchMarker"/> sees them.
    /// </summary>
    public static double Measure(ReadOnlySpan<float> samples, int sampleRate, ReadOnlySpan<float> track)
    {
        var excitation = new Excitation(sampleRate);
        float[] band = excitation.Decimator.Apply(samples, Excitation.Padding);
        double evidence = 0;
        foreach (VoicedRun run in VoicedRun.AllOf(track))
        {
            float[] residual = excitation.Of(band, run).Residual;
            evidence -= CorrelateWithEnergy(excitation.Smooth(residual, run), residual) * residual.Length / excitation.Decimator.Rate;
        }

        return evidence;
    }

    private static double CorrelateWithEnergy(ReadOnlySpan<float> smoothed, ReadOnlySpan<float> residual)
    {
        double product = 0, smoothSquares = 0, energySquares = 0;
        for (int i = 0; i < smoothed.Length; i++)
        {
            double smooth = smoothed[i], energy = (double)residual[i] * residual[i];
            product += smooth * energy;
            smoothSquares += smooth * smooth;
            energySquares += energy * energy;
        }

        return product == 0 ? 0 : product / Math.Sqrt(smoothSquares * energySquares);
    }
}
