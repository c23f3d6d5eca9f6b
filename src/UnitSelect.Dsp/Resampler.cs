using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Dsp;

/// <summary>
/// Changes the sample rate with a polyphase Kaiser-windowed sinc: y[k] = Σ x[n] h(k · from / to − n).
/// The kernel is centred, so there is no delay. It is flat up to 90% of the lower Nyquist frequency and at least
/// 90 dB down from that frequency on. Immutable and thread-safe.
/// </summary>
internal sealed class Resampler
{
    public const int MinRate = 4_000;
    public const int MaxRate = 192_000;

    // Kaiser's formulas for 100 dB and a transition of 5% of the lower rate.
    private const int TapsAtLowerRate = 128;
    private const double Beta = 10.06;
    private const double Cutoff = 0.95;

    // Two of the widest vectors, so that a dot product has no remainder.
    private const int TapMultiple = 32;
    private const int MaxCoefficients = 1 << 17;

    // Row r is the kernel for an output that lies r / _rows of a sample after an input; row _rows closes the range.
    private readonly float[] _kernels;
    private readonly int _rows;

    /// <summary>Rates are in hertz, from <see cref="MinRate"/> to <see cref="MaxRate"/>.</summary>
    public Resampler(int fromRate, int toRate)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(fromRate, MinRate);
        ArgumentOutOfRangeException.ThrowIfLessThan(toRate, MinRate);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(fromRate, MaxRate);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(toRate, MaxRate);
        int divisor = (int)BigInteger.GreatestCommonDivisor(fromRate, toRate);
        Up = toRate / divisor;
        Down = fromRate / divisor;

        double scale = Math.Min(1, (double)toRate / fromRate);
        Taps = (int)Math.Ceiling(TapsAtLowerRate / scale / TapMultiple) * TapMultiple;
        _rows = Math.Min(Up, MaxCoefficients / Taps);
        _kernels = Up == Down ? [] : Design(_rows, Taps, Cutoff * scale);
    }

    /// <summary>
    /// <see cref="Up"/> outputs take as long as <see cref="Down"/> inputs; the two have no common factor.
    /// </summary>
    public int Up { get; }

    public int Down { get; }

    /// <summary>How many inputs make one output.</summary>
    public int Taps { get; }

    /// <summary>
    /// Gives ⌈length · to / from⌉ samples, taking the input as silent beyond its ends. Equal rates give a copy.
    /// </summary>
    public float[] Convert(ReadOnlySpan<float> samples)
    {
        float[] output = new float[OutputCount(samples.Length)];
        var stream = new ResamplingStream(this);
        int written = stream.Process(samples, output);
        stream.Flush(output.AsSpan(written));
        return output;
    }

    public int OutputCount(long inputCount) => checked((int)(((inputCount * Up) + Down - 1) / Down));

    /// <summary>
    /// The signal at <paramref name="phase"/> / <see cref="Up"/> of a sample after <c>window[Taps / 2 - 1]</c>.
    /// </summary>
    public float Interpolate(ReadOnlySpan<float> window, int phase)
    {
        if (_rows == Up)
        {
            return Dot(window, phase);
        }

        // Rates with no large common factor have too many phases to store, so neighbouring rows are blended.
        (int row, int remainder) = Math.DivRem(phase * _rows, Up);
        float before = Dot(window, row);
        return before + ((Dot(window, row + 1) - before) * remainder / Up);
    }

    // The order of the sum is fixed, so the result does not depend on where in memory the window lies.
    private float Dot(ReadOnlySpan<float> window, int row)
    {
        ReadOnlySpan<Vector<float>> samples = MemoryMarshal.Cast<float, Vector<float>>(window[..Taps]);
        ReadOnlySpan<Vector<float>> kernel = MemoryMarshal.Cast<float, Vector<float>>(
            _kernels.AsSpan(row * Taps, Taps)
        );
        Vector<float> even = default;
        Vector<float> odd = default;
        for (int at = 0; at < samples.Length - 1; at += 2)
        {
            even += samples[at] * kernel[at];
            odd += samples[at + 1] * kernel[at + 1];
        }

        return Vector.Sum(even + odd);
    }

    /// <summary><paramref name="cutoff"/> is a fraction of the input's Nyquist frequency.</summary>
    private static float[] Design(int rows, int taps, double cutoff)
    {
        float[] kernels = new float[(rows + 1) * taps];
        int half = taps / 2;
        double gain = cutoff / BesselI0(Beta);
        for (int at = 0; at < kernels.Length; at++)
        {
            (int row, int tap) = Math.DivRem(at, taps);
            double time = tap - (half - 1) - ((double)row / rows);
            double sinc = time == 0 ? 1 : double.SinPi(cutoff * time) / (Math.PI * cutoff * time);
            double kaiser = BesselI0(Beta * Math.Sqrt(1 - (time * time / (half * half))));
            kernels[at] = (float)(gain * sinc * kaiser);
        }

        return kernels;
    }

    // The modified Bessel function of order zero, by its power series.
    private static double BesselI0(double x)
    {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-10 * sum; k++)
        {
            term *= x * x / (4 * k * k);
            sum += term;
        }

        return sum;
    }
}
