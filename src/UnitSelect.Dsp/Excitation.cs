namespace UnitSelect.Dsp;

/// <summary>
/// The linear-prediction residual of voiced speech below 3.5 kHz: the signal with its formants and tilt taken out,
/// which leaves a pulse where the glottis closes. Immutable and thread-safe.
/// </summary>
internal sealed class Excitation
{
    /// <summary>The zeros before and after the signals: enough for two periods.</summary>
    public const int Padding = 1024;

    private const double WindowSeconds = 0.03;
    private const double HopSeconds = 0.01;

    // Keeps the inverse filter from amplifying the weakest bands, which hold more noise than pulse.
    private const double NoiseFraction = 1e-4;

    private readonly LinearPrediction _prediction;
    private readonly int _order;
    private readonly int _hop;

    public Excitation(int sampleRate)
    {
        Decimator = new Decimator(sampleRate, cutoffHz: 3500);
        _prediction = new LinearPrediction((int)(WindowSeconds * Decimator.Rate), NoiseFraction);
        _order = (int)(Decimator.Rate / 1000) + 2;
        _hop = (int)(HopSeconds * Decimator.Rate);
    }

    public Decimator Decimator { get; }

    /// <summary>The residual of a padded band from <paramref name="start"/> on, which counts from the end of the padding.</summary>
    public float[] Residual(ReadOnlySpan<float> band, int start, int length)
    {
        float[] residual = new float[length];
        Span<double> predictor = stackalloc double[_order + 1];
        Span<float> taps = stackalloc float[_order + 1];
        for (int done = 0; done < length; done += _hop)
        {
            int position = Padding + start + done, count = Math.Min(_hop, length - done);
            _prediction.Fit(band, position + count / 2, predictor);
            for (int i = 0; i <= _order; i++)
            {
                taps[i] = (float)predictor[_order - i];
            }

            CrossCorrelation.Compute(band[(position - _order)..], taps, residual.AsSpan(done, count));
        }

        return residual;
    }
}
