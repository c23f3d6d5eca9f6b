using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Dsp;

/// <summary>
/// Power spectra of several real frames at once, one frame per vector lane. That is several times as fast as NWaves'
/// transform of one frame after another, as the benchmark <c>BesideNWaves</c> shows. Even and odd samples form one
/// complex radix-2 transform of half the length. Thread-safe.
/// </summary>
internal sealed class BatchFft
{
    private readonly int[] _bitReversed;
    private readonly (float Sin, float Cos)[] _twiddles;

    /// <summary><paramref name="length"/> is a power of two, at least 4.</summary>
    public BatchFft(int length)
    {
        Length = length;
        int half = length / 2;
        _bitReversed = new int[half];
        _twiddles = new (float, float)[half];
        for (int i = 0; i < half; i++)
        {
            _bitReversed[i] = (_bitReversed[i / 2] + i % 2 * half) / 2;
            _twiddles[i] = ((float)double.SinPi(-2.0 * i / length), (float)double.CosPi(-2.0 * i / length));
        }
    }

    public int Length { get; }

    /// <param name="frames"><see cref="Length"/> samples of each frame, interleaved.</param>
    /// <param name="scratch"><see cref="Length"/> vectors.</param>
    /// <param name="power">Receives the squared magnitudes of the bins below the Nyquist frequency.</param>
    public void PowerSpectra(ReadOnlySpan<float> frames, Span<Vector<float>> scratch, Span<Vector<float>> power)
    {
        LoadBitReversed(MemoryMarshal.Cast<float, Vector<float>>(frames), scratch);
        Butterflies(scratch);
        ToPower(scratch, power);
    }

    // From here on, even places hold real parts and odd places imaginary parts.
    private void LoadBitReversed(ReadOnlySpan<Vector<float>> samples, Span<Vector<float>> data)
    {
        int half = Length / 2;
        for (int i = 0; i < half; i++)
        {
            data[2 * i] = samples[2 * _bitReversed[i]];
            data[2 * i + 1] = samples[2 * _bitReversed[i] + 1];
        }
    }

    private void Butterflies(Span<Vector<float>> data)
    {
        for (int gap = 2, stride = Length / 2; gap < Length; gap *= 2, stride /= 2)
        {
            for (int offset = 0; offset < gap; offset += 2)
            {
                (float sin, float cos) = _twiddles[offset / 2 * stride];
                for (int a = offset; a < data.Length; a += 2 * gap)
                {
                    int b = a + gap;
                    Vector<float> re = data[b] * cos - data[b + 1] * sin;
                    Vector<float> im = data[b] * sin + data[b + 1] * cos;
                    (data[a], data[b]) = (data[a] + re, data[a] - re);
                    (data[a + 1], data[b + 1]) = (data[a + 1] + im, data[a + 1] - im);
                }
            }
        }
    }

    // A bin and its mirror image give the spectra of the even and the odd samples, and those give the frame's.
    private void ToPower(ReadOnlySpan<Vector<float>> data, Span<Vector<float>> power)
    {
        int half = Length / 2;
        for (int k = 0; k < half; k++)
        {
            int mirror = (half - k) & (half - 1);
            Vector<float> evenRe = data[2 * k] + data[2 * mirror];
            Vector<float> evenIm = data[2 * k + 1] - data[2 * mirror + 1];
            Vector<float> oddRe = data[2 * k + 1] + data[2 * mirror + 1];
            Vector<float> oddIm = data[2 * mirror] - data[2 * k];
            (float sin, float cos) = _twiddles[k];
            Vector<float> re = evenRe + oddRe * cos - oddIm * sin;
            Vector<float> im = evenIm + oddRe * sin + oddIm * cos;

            // The sums above are twice the spectra.
            power[k] = (re * re + im * im) * 0.25f;
        }
    }
}
