namespace UnitSelect.Dsp;

/// <summary>The spectral envelope at one instant, as line spectral frequencies. Immutable and thread-safe.</summary>
internal sealed class LsfAnalyzer(int sampleRate)
{
    public const int Order = 16;

    private const double WindowSeconds = 0.025;

    // This is -110 dB, which only keeps a pure tone solvable.
    private const double NoiseFraction = 1e-11;

    private readonly LinearPrediction _prediction = new((int)Math.Round(WindowSeconds * sampleRate), NoiseFraction);

    /// <summary>
    /// Writes <see cref="Order"/> angles in radians, ascending in (0, π), from 25 ms around sample
    /// <paramref name="centre"/>, with no pre-emphasis. Samples beyond the ends count as 0, and silence gives equal
    /// spacing. Does not allocate.
    /// </summary>
    public void Analyze(ReadOnlySpan<float> samples, int centre, Span<float> lsf)
    {
        Span<double> predictor = stackalloc double[Order + 1];
        _prediction.Fit(samples, centre, predictor);
        LineSpectralFrequencies.FromPredictor(predictor, lsf[..Order]);
    }
}
