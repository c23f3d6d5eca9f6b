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
        // NWaves has this window and the recursion in single precision only, and speech spans more decibels than that
        // can solve for.
        _window = [.. Enumerable.Range(0, windowLength).Select(n => Hamming(n, windowLength))];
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

    private static double Hamming(int n, int length) => 0.54 - 0.46 * double.CosPi(2.0 * n / (length - 1));

    private void Autocorrelate(ReadOnlySpan<float> samples, int start, Span<double> autocorrelation)
    {
        int length = _window.Length;
        int first = Math.Max(0, -start);
        int end = Math.Min(length, samples.Length - start);

        // Zeros follow the frame, so that every lag has a product of the same length.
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

            // Silence gives 0 / 0. A reflection of 1 or more would make the filter unstable.
            double reflection = -sum / error;
            if (double.IsNaN(reflection) || Math.Abs(reflection) >= 1)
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
