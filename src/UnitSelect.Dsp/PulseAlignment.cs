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

    // At least this many lags are computed, because fewer would not be vectorised.
    private const int FewestLags = 32;

    // Keeps silence from giving 0 / 0.
    private const double LeastEnergyProduct = 1e-24;

    /// <summary>
    /// Moves <paramref name="pulses"/>, which are ascending positions in <paramref name="signal"/>. The signal needs
    /// two periods of room at both ends. <paramref name="periodAt"/> gives the tracked period at a position.
    /// </summary>
    public static void Apply(ReadOnlySpan<float> signal, Span<double> pulses, Func<double, double> periodAt)
    {
        // The normal equations for the shifts m - p are tridiagonal: eliminate forwards, substitute backwards.
        double[] carry = new double[pulses.Length];
        double[] shifts = new double[pulses.Length];
        double diagonal = 1;
        double rightSide = 0;
        for (int k = 0; k < pulses.Length; k++)
        {
            (double weight, double pull) = LinkToNext(signal, pulses, k, periodAt);
            carry[k] = weight / (diagonal + weight);
            shifts[k] = (rightSide - pull) / (diagonal + weight);
            diagonal = 1 + weight * (1 - carry[k]);
            rightSide = pull + weight * shifts[k];
        }

        double shift = 0;
        for (int k = pulses.Length - 1; k >= 0; k--)
        {
            shift = shifts[k] + carry[k] * shift;
            pulses[k] += shift;
        }
    }

    // Returns w[k], and w[k] times the amount by which d[k] exceeds the interval. Both are 0 at a gap and at the end.
    private static (double Weight, double Pull) LinkToNext(
        ReadOnlySpan<float> signal,
        ReadOnlySpan<double> pulses,
        int k,
        Func<double, double> periodAt
    )
    {
        double interval = k + 1 < pulses.Length ? pulses[k + 1] - pulses[k] : 0;
        double period = periodAt(pulses[k] + interval / 2);
        if (!PulseTrain.IsOnePeriod(interval / period))
        {
            return (0, 0);
        }

        Peak repeat = BestRepeat(signal, (int)pulses[k], period);
        double weight = Stiffness * Math.Pow(repeat.Height, 4);
        double pull = weight > 0 ? weight * (repeat.Position - interval) : 0;
        return (weight, pull);
    }

    // Finds the lag at which the period around a pulse repeats best. The height is 0 if the correlation has no peak.
    private static Peak BestRepeat(ReadOnlySpan<float> signal, int pulse, double trackedPeriod)
    {
        int length = (int)trackedPeriod + 1;
        int start = pulse - length / 2;
        int reach = (int)(Reach * trackedPeriod) + 2;
        int firstLag = Math.Max(1, length - reach);
        ReadOnlySpan<float> period = signal.Slice(start, length);
        ReadOnlySpan<float> later = signal[(start + firstLag)..];

        Span<float> products = stackalloc float[Math.Max(FewestLags, 2 * reach)];
        CrossCorrelation.Compute(later, period, products);
        Span<float> correlation = products[..(2 * reach)];
        Normalise(correlation, period, later);
        Peak best = HighestPeak(correlation);
        return new Peak(firstLag + best.Position, Math.Min(1, best.Height));
    }

    private static void Normalise(Span<float> correlation, ReadOnlySpan<float> period, ReadOnlySpan<float> later)
    {
        int length = period.Length;
        double energy = TensorPrimitives.SumOfSquares(period);
        double laterEnergy = TensorPrimitives.SumOfSquares(later[..length]);
        for (int i = 0; i < correlation.Length; i++)
        {
            correlation[i] /= (float)Math.Sqrt(Math.Max(energy * laterEnergy, LeastEnergyProduct));
            laterEnergy += later[i + length] * later[i + length] - later[i] * later[i];
        }
    }

    private static Peak HighestPeak(ReadOnlySpan<float> values)
    {
        Peak best = default;
        for (int i = 1; i < values.Length - 1; i++)
        {
            if (values[i] > best.Height && Peak.IsAt(values, i))
            {
                best = Peak.Interpolate(values, i);
            }
        }

        return best;
    }
}
