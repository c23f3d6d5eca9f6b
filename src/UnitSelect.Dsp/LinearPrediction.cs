using System.Numerics.Tensors;

namespace UnitSelect.Dsp;

/// <summary>
/// Fits A(z) = 1 + a[1] z⁻¹ + ... + a[p] z⁻ᵖ to a Hamming-windowed frame by the autocorrelation method.
/// 1 / A(z) is always stable, and silence gives A(z) = 1. Immutable and thread-safe.
/// </summary>
internal sealed class LinearPrediction
{
    private readonly double[] _window;
    private readonly double _noiseFraction;

    /// <summary>
    /// <paramref name="noiseFraction"/> is the power of the white noise that is assumed on top of each frame, relative
    /// to the frame's own. It limits the model's dynamic range, and keeps the equations solvable for a pure tone.
    /// </summary>
    public LinearPrediction(int windowLength, double noiseFraction)
    {
        _window =
        [
            .. Enumerable.Range(0, windowLength).Select(n => 0.54 - 0.46 * double.CosPi(2.0 * n / (windowLength - 1))),
        ];
        _noiseFraction = noiseFraction;
    }

    /// <summary>
    /// Writes a[0] = 1 to a[p] for the frame around <paramref name="centre"/>; samples beyond the ends count as 0.
    /// </summary>
    public void Fit(ReadOnlySpan<float> samples, int centre, Span<double> coefficients)
    {
        Span<double> autocorrelation = stackalloc double[coefficients.Length];
        Autocorrelate(samples, centre - _window.Length / 2, autocorrelation);
        autocorrelation[0] *= 1 + _noiseFraction;
        SolveLevinsonDurbin(autocorrelation, coefficients);
    }

    private void Autocorrelate(ReadOnlySpan<float> samples, int start, Span<double> autocorrelation)
    {
        // Speech spans more decibels than single precision can solve for.
        int length = _window.Length,
            first = Math.Max(0, -start),
            end = Math.Min(length, samples.Length - start);
        Span<double> frame = stackalloc double[length + autocorrelation.Length];
        if (first < end)
        {
            TensorPrimitives.ConvertTruncating(samples[(start + first)..(start + end)], frame[first..]);
            TensorPrimitives.Multiply(frame[..length], _window, frame[..length]);
        }

        for (int lag = 0; lag < autocorrelation.Length; lag++)
        {
            autocorrelation[lag] = TensorPrimitives.Dot<double>(frame[..length], frame.Slice(lag, length));
        }
    }

    private static void SolveLevinsonDurbin(ReadOnlySpan<double> autocorrelation, Span<double> a)
    {
        a.Clear();
        a[0] = 1;
        double error = autocorrelation[0];
        for (int order = 1; order < a.Length; order++)
        {
            double sum = 0;
            for (int i = 0; i < order; i++)
            {
                sum += a[i] * autocorrelation[order - i];
            }

            // Also stops at 0 / 0, which is silence.
            double reflection = -sum / error;
            if (!(Math.Abs(reflection) < 1))
            {
                return;
            }

            for (int i = 0, j = order; i <= j; i++, j--)
            {
                (a[i], a[j]) = (a[i] + reflection * a[j], a[j] + reflection * a[i]);
            }

            error *= 1 - reflection * reflection;
        }
    }
}
