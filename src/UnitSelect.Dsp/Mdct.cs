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

    public void Forward(ReadOnlySpan<float> frame, Span<float> coefficients)
    {
        for (int n = 0, half = size / 2; n < half; n++)
        {
            (int c, int d, int b) = ((3 * half) - 1 - n, (3 * half) + n, size - 1 - n);
            _folded[n] = -(frame[c] * _window[c]) - (frame[d] * _window[d]);
            _folded[half + n] = (frame[n] * _window[n]) - (frame[b] * _window[b]);
        }

        CosineTransform(_folded, coefficients);
    }

    public void Inverse(ReadOnlySpan<float> coefficients, Span<float> frame)
    {
        CosineTransform(coefficients, _folded);
        ReadOnlySpan<float> folded = _folded,
            window = _window;
        for (int n = 0, half = size / 2; n < half; n++)
        {
            (int c, int d, int b) = ((3 * half) - 1 - n, (3 * half) + n, size - 1 - n);
            (frame[c], frame[d]) = (-folded[n] * window[c], -folded[n] * window[d]);
            (frame[n], frame[b]) = (folded[half + n] * window[n], -folded[half + n] * window[b]);
        }
    }

    // DCT-IV through a complex FFT of half the length.
    private void CosineTransform(ReadOnlySpan<float> input, Span<float> output)
    {
        (float[] real, float[] imaginary, (float Sin, float Cos)[] twiddles) = (_real, _imaginary, _twiddles);
        for (int n = 0; n < twiddles.Length; n++)
        {
            (float even, float odd, (float sin, float cos)) = (input[2 * n], input[size - 1 - (2 * n)], twiddles[n]);
            (real[n], imaginary[n]) = ((even * cos) - (odd * sin), (even * sin) + (odd * cos));
        }

        _fft.Direct(real, imaginary);
        for (int k = 0; k < twiddles.Length; k++)
        {
            (float sin, float cos) = twiddles[k];
            (output[2 * k], output[size - 1 - (2 * k)]) = (
                (real[k] * cos) - (imaginary[k] * sin),
                -(real[k] * sin) - (imaginary[k] * cos)
            );
        }
    }
}
