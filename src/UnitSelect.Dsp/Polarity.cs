namespace UnitSelect.Dsp;

/// <summary>
/// Tells whether the recording chain turned the waveform upside down. The right way up, the residual e has its
/// energy where the closure signal c of <see cref="Excitation"/> is high: Σ c e² / √(Σ c² Σ e⁴) is positive.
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
            (_, float[] residual, float[] closures) = excitation.Of(band, run);
            evidence += CorrelateWithEnergy(closures, residual) * residual.Length / excitation.Decimator.Rate;
        }

        return evidence;
    }

    private static double CorrelateWithEnergy(ReadOnlySpan<float> closures, ReadOnlySpan<float> residual)
    {
        double product = 0, closureSquares = 0, energySquares = 0;
        for (int i = 0; i < closures.Length; i++)
        {
            double closure = closures[i], energy = (double)residual[i] * residual[i];
            product += closure * energy;
            closureSquares += closure * closure;
            energySquares += energy * energy;
        }

        return product == 0 ? 0 : product / Math.Sqrt(closureSquares * energySquares);
    }
}
