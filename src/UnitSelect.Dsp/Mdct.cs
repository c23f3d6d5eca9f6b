using System.Runtime.CompilerServices;
using NWaves.Transforms;

namespace UnitSelect.Dsp;

/// <summary>
/// The orthonormal modified discrete cosine transform with a sine window w:
/// X[k] = √(2/N) Σ w[n] x[n] cos(π/N (n + ½ + N/2)(k + ½)) over 2N samples. Inverse frames that overlap by half add up
/// to the signal. Holds scratch memory; not thread-safe.
/// </summary>
internal sealed class Mdct(int size)
{
    private readonly Fft _fft = new(size / 2);
    private readonly float[] _window =
    [
        .. Enumerable.Range(0, 2 * size).Select(n => MathF.Sqrt(2f / size) * float.SinPi((n + 0.5f) / (2 * size))),
    ];
    private readonly (float Sin, float Cos)[] _twiddles =
    [
        .. Enumerable.Range(0, size / 2).Select(n => float.SinCosPi(-(n + 0.125f) / size)),
    ];
    private readonly float[] _folded = new float[size];
    private readonly float[] _real = new float[size / 2];
    private readonly float[] _imaginary = new float[size / 2];

    /// <summary>Folds the four quarters of the windowed frame into two, and transforms those.</summary>
    public void Forward(ReadOnlySpan<float> frame, Span<float> coefficients)
    {
        int quarter = size / 2;
        for (int n = 0; n < quarter; n++)
        {
            (int first, int second, int third, int fourth) = PlacesInQuarters(n);
            _folded[n] = -(frame[third] * _window[third]) - (frame[fourth] * _window[fourth]);
            _folded[quarter + n] = (frame[first] * _window[first]) - (frame[second] * _window[second]);
        }

        CosineTransform(_folded, coefficients);
    }

    /// <summary>Transforms back, and unfolds the result into a windowed frame.</summary>
    public void Inverse(ReadOnlySpan<float> coefficients, Span<float> frame)
    {
        CosineTransform(coefficients, _folded);
        ReadOnlySpan<float> folded = _folded;
        ReadOnlySpan<float> window = _window;
        int quarter = size / 2;
        for (int n = 0; n < quarter; n++)
        {
            (int first, int second, int third, int fourth) = PlacesInQuarters(n);
            float early = folded[quarter + n];
            float late = folded[n];
            frame[first] = early * window[first];
            frame[second] = -early * window[second];
            frame[third] = -late * window[third];
            frame[fourth] = -late * window[fourth];
        }
    }

    // Folding runs forwards through the first and the fourth quarter of a frame, and backwards through the others.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, int Second, int Third, int Fourth) PlacesInQuarters(int n)
    {
        int startOfFourth = size + (size >> 1);
        return (n, size - 1 - n, startOfFourth - 1 - n, startOfFourth + n);
    }

    // This is a DCT-IV, through a complex FFT of half the length with a rotation before and after it.
    private void CosineTransform(ReadOnlySpan<float> input, Span<float> output)
    {
        float[] real = _real;
        float[] imaginary = _imaginary;
        (float Sin, float Cos)[] twiddles = _twiddles;
        for (int n = 0; n < twiddles.Length; n++)
        {
            (float sin, float cos) = twiddles[n];
            float even = input[2 * n];
            float odd = input[size - 1 - (2 * n)];
            real[n] = (even * cos) - (odd * sin);
            imaginary[n] = (even * sin) + (odd * cos);
        }

        _fft.Direct(real, imaginary);
        for (int k = 0; k < twiddles.Length; k++)
        {
            (float sin, float cos) = twiddles[k];
            float re = real[k];
            float im = imaginary[k];
            output[2 * k] = (re * cos) - (im * sin);
            output[size - 1 - (2 * k)] = -(re * sin) - (im * cos);
        }
    }
}
