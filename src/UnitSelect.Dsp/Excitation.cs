using NWaves.Utils;

namespace UnitSelect.Dsp;

/// <summary>
/// The linear-prediction residual of voiced speech below 3.5 kHz: the signal with its formants and tilt taken out.
/// It dips while the glottis closes and spikes once it is shut. Immutable and thread-safe.
/// </summary>
internal sealed class Excitation
{
    /// <summary>The zeros before and after a band: enough for two periods at any rate.</summary>
    public const int Padding = 1024;

    private const double CutoffHz = 3500;
    private const double WindowSeconds = 0.03;
    private const double HopSeconds = 0.01;

    // Keeps the inverse filter from amplifying the weakest bands, which hold more noise than pulse.
    private const double NoiseFraction = 1e-2;

    // The width of the smoothing window, in the run's shortest periods. It leaves mainly the fundamental, so that
    // each period has one peak.
    private const double SmoothingPeriods = 0.8;

    private readonly LinearPrediction _prediction;
    private readonly int _order;
    private readonly int _hop;

    public Excitation(int sampleRate)
    {
        Decimator = new Decimator(sampleRate, CutoffHz);
        _prediction = new LinearPrediction((int)(WindowSeconds * Decimator.Rate), NoiseFraction);
        _order = Lpc.EstimateOrder((int)Decimator.Rate);
        _hop = (int)(HopSeconds * Decimator.Rate);
    }

    /// <summary>Makes the band that <see cref="Of"/> takes. Apply it with <see cref="Padding"/>.</summary>
    public Decimator Decimator { get; }

    /// <summary>
    /// The residual of one run, and its first sample's position, counted from the end of the padding.
    /// </summary>
    public (int Start, float[] Residual) Of(ReadOnlySpan<float> band, VoicedRun run)
    {
        (int start, int end) = run.Samples(Decimator.Rate, band.Length - 2 * Padding);
        return (start, InverseFilter(band, Padding + start, end - start));
    }

    /// <summary>Smooths a signal as long as the run's residual, with no delay and arbitrary gain.</summary>
    public float[] Smooth(ReadOnlySpan<float> signal, VoicedRun run)
    {
        int half = (int)(SmoothingPeriods * run.ShortestPeriod(Decimator.Rate) / 2);
        Span<float> window = stackalloc float[2 * half + 1];
        for (int i = 0; i < window.Length; i++)
        {
            window[i] = 1 + float.CosPi((i - half) / (half + 1f));
        }

        float[] padded = new float[signal.Length + 2 * half];
        float[] smoothed = new float[signal.Length];
        signal.CopyTo(padded.AsSpan(half));
        CrossCorrelation.Compute(padded, window, smoothed);
        return smoothed;
    }

    private float[] InverseFilter(ReadOnlySpan<float> band, int start, int length)
    {
        float[] residual = new float[length];
        Span<double> predictor = stackalloc double[_order + 1];
        Span<float> taps = stackalloc float[_order + 1];
        for (int done = 0; done < length; done += _hop)
        {
            int position = start + done;
            int count = Math.Min(_hop, length - done);
            _prediction.Fit(band, position + count / 2, predictor);

            // Correlating with the reversed coefficients filters by A(z).
            for (int i = 0; i <= _order; i++)
            {
                taps[i] = (float)predictor[_order - i];
            }

            CrossCorrelation.Compute(band[(position - _order)..], taps, residual.AsSpan(done, count));
        }

        return residual;
    }
}
