using System.Numerics;

namespace UnitSelect.Dsp;

/// <summary>
/// The spectral envelope every 5 ms, in dB. With L(n) the level of mel band n of N,
/// c0 is the mean of L and c(k) = √2 / N · Σ L(n) cos(πk (n + ½) / N), so the Euclidean distance between two frames
/// over c1 and up is the RMS difference of their smoothed band levels. Thread-safe.
/// </summary>
internal sealed class MelCepstrum
{
    public const int FramesPerSecond = 200;
    public const int Size = 20;

    private const int BandCount = 32;
    private const double WindowSeconds = 0.025;
    private const double LowestHz = 50;
    private const double HighestHz = 7800;

    // Added to the mean square of each band: -95 dB, about 75 dB below the strong bands of speech at full scale.
    private const float FloorPower = 3.1623e-10f;

    private readonly int _sampleRate;
    private readonly float[] _window;
    private readonly BatchFft _fft;
    private readonly (int FirstBin, float[] Weights)[] _bands;
    private readonly float[] _cosines = new float[Size * BandCount];

    public MelCepstrum(int sampleRate)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sampleRate, 8000);
        _sampleRate = sampleRate;
        int reach = (int)(sampleRate * WindowSeconds / 2);
        _window = [.. Enumerable.Range(-reach, 2 * reach + 1).Select(n => (float)(0.5 + 0.5 * Math.Cos(Math.PI * n / reach)))];
        _fft = new BatchFft((int)BitOperations.RoundUpToPowerOf2((uint)_window.Length));
        _bands = [.. Enumerable.Range(0, BandCount).Select(Triangle)];
        for (int i = 0; i < _cosines.Length; i++)
        {
            (int k, int band) = Math.DivRem(i, BandCount);
            double decibelsPerLog = 10 / Math.Log(10);
            _cosines[i] = (float)(decibelsPerLog * (k == 0 ? 1 : Math.Sqrt(2)) / BandCount * Math.Cos(Math.PI * k * (band + 0.5) / BandCount));
        }
    }

    /// <summary>
    /// Returns <see cref="Size"/> values per frame. Frame i is centred at i / <see cref="FramesPerSecond"/> seconds,
    /// from the start up to and including the end of the signal, which is silent outside. Full scale is ±1.
    /// </summary>
    public float[] Analyze(ReadOnlySpan<float> samples)
    {
        int frameCount = (int)((long)samples.Length * FramesPerSecond / _sampleRate) + 1;
        float[] cepstra = new float[frameCount * Size];
        int lanes = Vector<float>.Count;
        float[] frames = new float[_fft.Length * lanes];
        var scratch = new Vector<float>[_fft.Length];
        var power = new Vector<float>[_fft.Length / 2];
        var levels = new Vector<float>[BandCount];
        for (int first = 0; first < frameCount; first += lanes)
        {
            int count = Math.Min(lanes, frameCount - first);
            Array.Clear(frames);
            for (int lane = 0; lane < count; lane++)
            {
                CutFrame(samples, first + lane, frames.AsSpan(lane));
            }

            _fft.PowerSpectra(frames, scratch, power);
            MeasureBands(power, levels);
            CosineTransform(levels, cepstra.AsSpan(first * Size, count * Size));
        }

        return cepstra;
    }

    private static double Mel(double hertz) => Math.Log(1 + hertz / 700);

    // The weights turn squared FFT magnitudes into a mean square, so levels do not depend on the sample rate.
    private (int FirstBin, float[] Weights) Triangle(int band)
    {
        double step = (Mel(Math.Min(HighestHz, _sampleRate / 2.0)) - Mel(LowestHz)) / (BandCount + 1);
        double centre = Mel(LowestHz) + (band + 1) * step;
        double scale = 2.0 / _fft.Length / _window.Sum(w => (double)w * w);
        double Height(int bin) => 1 - Math.Abs(Mel((double)bin * _sampleRate / _fft.Length) - centre) / step;
        int[] bins = [.. Enumerable.Range(0, _fft.Length / 2).Where(bin => Height(bin) > 0)];
        return (bins[0], [.. bins.Select(bin => (float)(scale * Height(bin)))]);
    }

    private void CutFrame(ReadOnlySpan<float> samples, int frame, Span<float> lane)
    {
        ReadOnlySpan<float> window = _window;
        int start = (int)(((long)frame * _sampleRate + FramesPerSecond / 2) / FramesPerSecond) - window.Length / 2;
        int end = Math.Min(window.Length, samples.Length - start);
        for (int n = Math.Max(0, -start); n < end; n++)
        {
            lane[n * Vector<float>.Count] = samples[start + n] * window[n];
        }
    }

    private void MeasureBands(ReadOnlySpan<Vector<float>> power, Span<Vector<float>> levels)
    {
        for (int band = 0; band < BandCount; band++)
        {
            (int firstBin, float[] weights) = _bands[band];
            levels[band] = Vector.Log(WeightedSum(power[firstBin..], weights) + new Vector<float>(FloorPower));
        }
    }

    private void CosineTransform(ReadOnlySpan<Vector<float>> levels, Span<float> cepstra)
    {
        for (int k = 0; k < Size; k++)
        {
            Vector<float> coefficient = WeightedSum(levels, _cosines.AsSpan(k * BandCount, BandCount));
            for (int lane = 0; lane < cepstra.Length / Size; lane++)
            {
                cepstra[lane * Size + k] = coefficient[lane];
            }
        }
    }

    private static Vector<float> WeightedSum(ReadOnlySpan<Vector<float>> values, ReadOnlySpan<float> weights)
    {
        Vector<float> sum = Vector<float>.Zero;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += values[i] * weights[i];
        }

        return sum;
    }
}
