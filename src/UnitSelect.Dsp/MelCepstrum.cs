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
    private readonly float[] _cosines = new float[Size * BandCount];

    public MelCepstrum(int sampleRate)
    {
        _sampleRate = sampleRate;
        _bands = new MelBands(sampleRate, BandCount);
        for (int i = 0; i < _cosines.Length; i++)
        {
            (int k, int band) = Math.DivRem(i, BandCount);
            double decibelsPerLog = 10 / Math.Log(10);
            _cosines[i] = (float)(
                decibelsPerLog
                * (k == 0 ? 1 : Math.Sqrt(2))
                / BandCount
                * Math.Cos(Math.PI * k * (band + 0.5) / BandCount)
            );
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
        int[] centres = new int[frameCount];
        for (int frame = 0; frame < frameCount; frame++)
        {
            centres[frame] = (int)((((long)frame * _sampleRate) + (FramesPerSecond / 2)) / FramesPerSecond);
        }

        _bands.Measure(samples, centres, (first, count, powers) =>
        {
            foreach (ref Vector<float> power in powers.AsSpan())
            {
                power = Vector.Log(power);
            }

            CosineTransform(powers, cepstra.AsSpan(first * Size, count * Size));
        });
        return cepstra;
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
