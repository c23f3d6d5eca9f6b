namespace UnitSelect.Dsp;

/// <summary>
/// Tells whether the recording chain turned the waveform upside down. The right way up, the residual e has its
/// energy where its smoothed copy s dips: -Σ s e² / √(Σ s² Σ e⁴) is positive.
/// </summary>
internal static class Polarity
{
    private const int FittingRounds = 100;

    // Evidence this strong is believed whatever the other recordings say.
    private const double Conclusive = 0.1;

    /// <summary>
    /// That correlation in each voiced run, times the run's length in seconds, summed.
    /// A recording below the <see cref="Threshold"/> should be negated before <see cref="PitchMarker"/> sees it.
    /// </summary>
    public static double Measure(ReadOnlySpan<float> samples, int sampleRate, ReadOnlySpan<float> track)
    {
        var excitation = new Excitation(sampleRate);
        float[] band = excitation.Decimator.Apply(samples, Excitation.Padding);
        double evidence = 0;
        foreach (VoicedRun run in VoicedRun.AllOf(track))
        {
            float[] residual = excitation.Of(band, run).Residual;
            evidence -=
                CorrelateWithEnergy(excitation.Smooth(residual, run), residual)
                * residual.Length
                / excitation.Decimator.Rate;
        }

        return evidence;
    }

    /// <summary>
    /// The evidence below which a recording of this speaker is more likely inverted than not. It is near zero where
    /// both kinds are common; where one is rare, or the voice shows its polarity faintly, doubtful recordings follow
    /// the majority.
    /// The evidence of t voiced seconds is taken as normal with mean ±μt and variance σ²t, fitted by
    /// expectation-maximisation.
    /// </summary>
    public static double Threshold(IEnumerable<(double Evidence, double VoicedSeconds)> recordings)
    {
        (double Evidence, double Seconds)[] voiced =
        [
            .. recordings.Where(one => one.VoicedSeconds > 0 && one.Evidence != 0),
        ];
        if (voiced.Length == 0)
        {
            return 0;
        }

        // Each recording's expected sign, from -1 for inverted to 1.
        double[] signs = [.. voiced.Select(one => (double)Math.Sign(one.Evidence))];
        double seconds = voiced.Sum(one => one.Seconds),
            squares = voiced.Sum(one => one.Evidence * one.Evidence / one.Seconds),
            threshold = 0;
        for (int round = 0; round < FittingRounds; round++)
        {
            double mean = Math.Max(1e-6, voiced.Zip(signs, (one, sign) => sign * one.Evidence).Sum() / seconds);
            double variance = Math.Max(1e-9, (squares - (mean * mean * seconds)) / voiced.Length);
            threshold = -Math.Atanh(signs.Sum() / (voiced.Length + 1)) * variance / mean;
            signs = [.. voiced.Select(one => Math.Tanh((one.Evidence - threshold) * mean / variance))];
        }

        return Math.Clamp(threshold, -Conclusive, Conclusive);
    }

    private static double CorrelateWithEnergy(ReadOnlySpan<float> smoothed, ReadOnlySpan<float> residual)
    {
        double product = 0,
            smoothSquares = 0,
            energySquares = 0;
        for (int i = 0; i < smoothed.Length; i++)
        {
            double smooth = smoothed[i],
                energy = (double)residual[i] * residual[i];
            product += smooth * energy;
            smoothSquares += smooth * smooth;
            energySquares += energy * energy;
        }

        return product == 0 ? 0 : product / Math.Sqrt(smoothSquares * energySquares);
    }
}
