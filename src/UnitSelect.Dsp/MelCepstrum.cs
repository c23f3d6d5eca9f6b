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
    public const int BandCount = 32;

    private readonly int _sampleRate;
    private readonly MelBands _bands;

    // A row for each coefficient. The rows also turn natural logarithms into decibels.
    private readonly float[] _cosines = new float[Size * BandCount];

    public MelCepstrum(int sampleRate)
    {
        _sampleRate = sampleRate;
        _bands = new MelBands(sampleRate, BandCount);
        double decibelsPerLog = 10 / Math.Log(10);
        for (int i = 0; i < _cosines.Length; i++)
        {
            (int k, int band) = Math.DivRem(i, BandCount);
            double norm = k == 0 ? 1 : Math.Sqrt(2);
            double cosine = Math.Cos(Math.PI * k * (band + 0.5) / BandCount);
            _cosines[i] = (float)(decibelsPerLog * norm / BandCount * cosine);
        }
    }

    /// <summary>
    /// Returns <see cref="Size"/> values per frame. Frame i is centred at i / <see cref="FramesPerSecond"/> seconds,
    /// from the start up to and including the end of the signal, which is silent outside. Full scale is ±1.
    /// </summary>
    public float[] Analyze(ReadOnlySpan<float> samples)
    {
        int[] centres = FrameCentres(samples.Length);
        float[] cepstra = new float[centres.Length * Size];
        _bands.Measure(samples, centres, StoreBatch);
        return cepstra;

        void StoreBatch(int firstFrame, int frameCount, Vector<float>[] powers)
        {
            foreach (ref Vector<float> power in powers.AsSpan())
            {
                power = Vector.Log(power);
            }

            CosineTransform(powers, cepstra.AsSpan(firstFrame * Size, frameCount * Size));
        }
    }

    // Each centre is rounded to the nearest sample.
    private int[] FrameCentres(int sampleCount)
    {
        int frameCount = (int)((long)sampleCount * FramesPerSecond / _sampleRate) + 1;
        int[] centres = new int[frameCount];
        for (int frame = 0; frame < frameCount; frame++)
        {
            centres[frame] = (int)((((long)frame * _sampleRate) + (FramesPerSecond / 2)) / FramesPerSecond);
        }

        return centres;
    }

    private void CosineTransform(ReadOnlySpan<Vector<float>> levels, Span<float> cepstra)
    {
        for (int k = 0; k < Size; k++)
        {
            Vector<float> coefficient = MelBands.WeightedSum(levels, _cosines.AsSpan(k * BandCount, BandCount));
            for (int lane = 0; lane < cepstra.Length / Size; lane++)
            {
                cepstra[lane * Size + k] = coefficient[lane];
            }
        }
    }
}
