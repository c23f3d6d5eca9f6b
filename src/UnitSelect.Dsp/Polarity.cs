namespace UnitSelect.Dsp;

/// <summary>
/// Tells whether the recording chain turned the waveform upside down. The right way up, the residual e has its
/// energy where its smoothed copy s dips: -Σ s e² / √(Σ s² Σ e⁴) is positive.
/// </summary>
internal static class Polarity
{
    private const int FittingRounds = 100;

    // These floors keep the fit from dividing by zero.
    private const double LeastMean = 1e-6;
    private const double LeastVariance = 1e-9;

    // Evidence this strong is believed whatever the other recordings say.
    private const double Conclusive = 0.1;

    /// <summary>
    /// Returns the evidence: the sum over the voiced runs of that correlation times the run's length in seconds.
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
            double correlation = CorrelateWithEnergy(excitation.Smooth(residual, run), residual);
            evidence -= correlation * residual.Length / excitation.Decimator.Rate;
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
            .. recordings.Where(recording => recording.VoicedSeconds > 0 && recording.Evidence != 0),
        ];
        if (voiced.Length == 0)
        {
            return 0;
        }

        // Each recording's expected sign, from -1 for inverted to 1.
        double[] signs = [.. voiced.Select(recording => (double)Math.Sign(recording.Evidence))];
        double seconds = voiced.Sum(recording => recording.Seconds);
        double squares = voiced.Sum(recording => recording.Evidence * recording.Evidence / recording.Seconds);
        double threshold = 0;
        for (int round = 0; round < FittingRounds; round++)
        {
            double uprightEvidence = voiced.Zip(signs, (recording, sign) => sign * recording.Evidence).Sum();
            double mean = Math.Max(LeastMean, uprightEvidence / seconds);
            double variance = Math.Max(LeastVariance, (squares - (mean * mean * seconds)) / voiced.Length);

            // Counting one more recording, of unknown sign, keeps the odds finite when all agree.
            double halfLogOdds = Math.Atanh(signs.Sum() / (voiced.Length + 1));
            threshold = -halfLogOdds * variance / mean;
            signs = [.. voiced.Select(recording => Math.Tanh((recording.Evidence - threshold) * mean / variance))];
        }

        return Math.Clamp(threshold, -Conclusive, Conclusive);
    }

    private static double CorrelateWithEnergy(ReadOnlySpan<float> smoothed, ReadOnlySpan<float> residual)
    {
        double product = 0;
        double smoothSquares = 0;
        double energySquares = 0;
        for (int i = 0; i < smoothed.Length; i++)
        {
            double smooth = smoothed[i];
            double energy = (double)residual[i] * residual[i];
            product += smooth * energy;
            smoothSquares += smooth * smooth;
            energySquares += energy * energy;
        }

        return product == 0 ? 0 : product / Math.Sqrt(smoothSquares * energySquares);
    }
}
