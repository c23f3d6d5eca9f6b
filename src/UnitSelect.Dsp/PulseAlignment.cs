using System.Numerics.Tensors;

namespace UnitSelect.Dsp;

/// <summary>
/// Takes the jitter out of a pulse train. A peak p[k] says where a period is, but noisily; the lag d[k] at which the
/// waveform best repeats says precisely how far the next one is, but drifts when summed. The marks m minimise
/// Σ (m[k] - p[k])² + Σ w[k] (m[k + 1] - m[k] - d[k])², where w = 80 r⁴ and r is the correlation at that lag.
/// </summary>
internal static class PulseAlignment
{
    private const double Stiffness = 80;

    // How far the lag is sought around the tracked period, as a fraction of it.
    private const double Reach = 0.15;

    /// <summary>
    /// Moves <paramref name="pulses"/>, which are ascending positions in <paramref name="signal"/>. The signal needs
    /// two periods of room at both ends. <paramref name="periodAt"/> gives the tracked period at a position.
    /// </summary>
    public static void Apply(ReadOnlySpan<float> signal, Span<double> pulses, Func<double, double> periodAt)
    {
        // The normal equations for the shifts m - p are tridiagonal: eliminate forwards, substitute backwards.
        double[] carry = new double[pulses.Length],
            shifts = new double[pulses.Length];
        double diagonal = 1,
            right = 0;
        for (int k = 0; k < pulses.Length; k++)
        {
            double interval = k + 1 < pulses.Length ? pulses[k + 1] - pulses[k] : 0,
                period = periodAt(pulses[k] + interval / 2);
            Peak match = PulseTrain.IsOnePeriod(interval / period)
                ? BestRepeat(signal, (int)pulses[k], period)
                : default;
            double weight = Stiffness * Math.Pow(match.Height, 4),
                pull = weight > 0 ? weight * (match.Position - interval) : 0;
            carry[k] = weight / (diagonal + weight);
            shifts[k] = (right - pull) / (diagonal + weight);
            (diagonal, right) = (1 + weight * (1 - carry[k]), pull + weight * shifts[k]);
        }

        double shift = 0;
        for (int k = pulses.Length - 1; k >= 0; k--)
        {
            shift = shifts[k] + carry[k] * shift;
            pulses[k] += shift;
        }
    }

    // The highest peak of the normalised cross-correlation of the period around a pulse with what follows; height 0 if
    // none.
    private static Peak BestRepeat(ReadOnlySpan<float> signal, int pulse, double tracked)
    {
        int length = (int)tracked + 1,
            start = pulse - length / 2,
            reach = (int)(Reach * tracked) + 2,
            firstLag = Math.Max(1, length - reach);
        ReadOnlySpan<float> period = signal.Slice(start, length),
            later = signal[(start + firstLag)..];

        // At least 32 lags are computed, because fewer would not be vectorised.
        Span<float> correlation = stackalloc float[Math.Max(32, 2 * reach)];
        CrossCorrelation.Compute(later, period, correlation);
        double energy = TensorPrimitives.SumOfSquares(period),
            laterEnergy = TensorPrimitives.SumOfSquares(later[..length]);
        for (int i = 0; i < 2 * reach; i++)
        {
            correlation[i] /= (float)Math.Sqrt(Math.Max(energy * laterEnergy, 1e-24));
            laterEnergy += later[i + length] * later[i + length] - later[i] * later[i];
        }

        Peak best = default;
        for (int i = 1; i < 2 * reach - 1; i++)
        {
            if (correlation[i] > best.Height && Peak.IsAt(correlation, i))
            {
                best = Peak.Interpolate(correlation, i);
            }
        }

        return new Peak(firstLag + best.Position, Math.Min(1, best.Height));
    }
}
