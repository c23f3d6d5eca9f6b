using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace UnitSelect.Dsp;

/// <summary>
/// Keeps the band from about 30 Hz to a cutoff, at a whole fraction of the sample rate that is at least 8 kHz.
/// Both filters have zero phase: output sample n lies at input sample n · <see cref="Factor"/>.
/// </summary>
internal sealed class Decimator
{
    public const int LowestRate = 8000;

    private const int HalfTapsPerPhase = 8;
    private const int Chunk = 512;

    // Subtracting the mean over this time is the high-pass filter.
    private const double MeanSeconds = 0.025;

    // Phase p holds taps p, p + Factor, ... of a Hann-windowed sinc.
    private readonly float[][] _phases;

    public Decimator(int sampleRate, double cutoffHz)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sampleRate, LowestRate);
        Factor = sampleRate / LowestRate;
        Rate = (double)sampleRate / Factor;
        double band = 2 * cutoffHz / sampleRate;
        _phases = [.. Enumerable.Range(0, Factor).Select(phase => TapsOfPhase(phase, band))];
    }

    public int Factor { get; }

    /// <summary>The sample rate of the output, in Hz.</summary>
    public double Rate { get; }

    /// <summary>The output, with <paramref name="padding"/> zeros before and after it.</summary>
    public float[] Apply(ReadOnlySpan<float> samples, int padding)
    {
        int length = (samples.Length + Factor - 1) / Factor;
        float[] padded = new float[length + 2 * padding];
        Span<float> output = padded.AsSpan(padding, length);
        LowPass(samples, output);
        RemoveLocalMean(output, (int)(MeanSeconds * Rate / 2));
        return padded;
    }

    // The band is a fraction of the input's Nyquist frequency.
    private float[] TapsOfPhase(int phase, double band)
    {
        int half = HalfTapsPerPhase * Factor;
        float[] taps = new float[2 * HalfTapsPerPhase];
        for (int j = 0; j < taps.Length; j++)
        {
            int n = j * Factor + phase - half;
            double sinc = n == 0 ? band : double.SinPi(band * n) / (Math.PI * n);
            double hann = 0.5 + 0.5 * double.CosPi((double)n / half);
            taps[j] = (float)(sinc * hann);
        }

        return taps;
    }

    private void LowPass(ReadOnlySpan<float> samples, Span<float> output)
    {
        Span<float> strided = stackalloc float[Chunk + 2 * HalfTapsPerPhase];
        Span<float> filtered = stackalloc float[Chunk];
        for (int start = 0; start < output.Length; start += Chunk)
        {
            Span<float> target = output.Slice(start, Math.Min(Chunk, output.Length - start));
            for (int phase = 0; phase < Factor; phase++)
            {
                int source = (start - HalfTapsPerPhase) * Factor + phase;
                for (int i = 0; i < strided.Length; i++, source += Factor)
                {
                    strided[i] = SampleOrNearestEnd(samples, source);
                }

                CrossCorrelation.Compute(strided, _phases[phase], filtered);
                TensorPrimitives.Add(target, filtered[..target.Length], target);
            }
        }
    }

    // The end samples are repeated, so that a DC offset makes no step.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float SampleOrNearestEnd(ReadOnlySpan<float> samples, int index)
    {
        if ((uint)index < (uint)samples.Length)
        {
            return samples[index];
        }

        return index < 0 ? samples[0] : samples[^1];
    }

    // The window reaches half samples to either side, and the end samples are repeated.
    private static void RemoveLocalMean(Span<float> signal, int half)
    {
        if (signal.IsEmpty)
        {
            return;
        }

        // The unchanged samples of the window's first half, oldest at the cursor.
        Span<float> past = stackalloc float[half];
        past.Fill(signal[0]);
        double sum = (double)half * signal[0];
        double scale = 1.0 / (2 * half + 1);
        for (int i = 0; i <= half; i++)
        {
            sum += signal[Math.Min(i, signal.Length - 1)];
        }

        float last = signal[^1];
        for (int i = 0, cursor = 0; i < signal.Length; i++)
        {
            float leaving = past[cursor];
            float entering = i + half + 1 < signal.Length ? signal[i + half + 1] : last;
            past[cursor] = signal[i];
            cursor = cursor + 1 == half ? 0 : cursor + 1;
            signal[i] -= (float)(sum * scale);
            sum += (double)entering - leaving;
        }
    }
}
