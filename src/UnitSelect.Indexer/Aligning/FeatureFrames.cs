using System.Numerics;
using System.Runtime.InteropServices;
using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Aligning;

/// <summary>
/// What the models see of one recording: the low cepstrum, its slope and its curvature, with the level relative to
/// the recording's loud frames. Reusable, for one thread.
/// </summary>
internal sealed class FeatureFrames
{
    public const int Dimensions = 40;

    /// <summary>The dimension that holds the level in dB.</summary>
    public const int Level = 0;

    /// <summary>The dimension that grows as low frequencies outweigh high ones.</summary>
    public const int Tilt = 1;

    private const int Order = 14;
    private const int CurvatureOrder = Dimensions - (2 * Order);

    // In cepstral frames, to each side.
    private const int SlopeReach = 2;
    private const int CurvatureReach = 5;

    // The loud level is exceeded by a tenth of the frames within 30 dB of the peak, so silence does not move it.
    // The peak must last 100 ms, which a click does not.
    private const int PeakFrames = 20;
    private const int SpeechRange = 30;
    private const double LoudShare = 0.1;
    private const int BinsPerDecibel = 2;
    private const int LevelBins = 128 * BinsPerDecibel;

    private float[] _rows = [];
    private float[] _blocks = [];

    /// <summary>Frames are scored this many at a time, one per lane of two vectors.</summary>
    public static int BlockLength => 2 * Vector<float>.Count;

    public int Count { get; private set; }

    /// <summary>The distance between frames, in cepstral frames.</summary>
    public int Step { get; private set; }

    public int BlockCount => (Count + BlockLength - 1) / BlockLength;

    public ReadOnlySpan<float> this[int frame] => _rows.AsSpan(frame * Dimensions, Dimensions);

    /// <summary>Two vectors for each dimension. Lanes past the last frame hold arbitrary finite values.</summary>
    public ReadOnlySpan<Vector<float>> Block(int block) =>
        MemoryMarshal.Cast<float, Vector<float>>(
            _blocks.AsSpan(block * BlockLength * Dimensions, BlockLength * Dimensions)
        );

    /// <summary>
    /// Takes every <paramref name="step"/>th frame. Its features do not depend on the step, so one model serves any.
    /// </summary>
    public void Load(float[] cepstra, int step) => Load(cepstra, step, LoudLevel(cepstra));

    /// <summary>For part of a recording, given the <see cref="LoudLevel"/> of the whole.</summary>
    public void Load(float[] cepstra, int step, float loudLevel)
    {
        Step = step;
        Count = (cepstra.Length / MelCepstrum.Size + step - 1) / step;
        if (_rows.Length < BlockCount * BlockLength * Dimensions)
        {
            _rows = new float[BlockCount * BlockLength * Dimensions];
            _blocks = new float[_rows.Length];
        }

        for (int frame = 0; frame < Count; frame++)
        {
            Span<float> row = _rows.AsSpan(frame * Dimensions, Dimensions);
            Describe(cepstra, frame * step, row);
            row[Level] -= loudLevel;
            (int block, int laneIndex) = Math.DivRem(frame, BlockLength);
            Span<float> lane = _blocks.AsSpan((block * BlockLength * Dimensions) + laneIndex);
            for (int d = 0; d < row.Length; d++)
            {
                lane[d * BlockLength] = row[d];
            }
        }
    }

    private static void Describe(float[] cepstra, int frame, Span<float> row)
    {
        ReadOnlySpan<float> At(int offset) =>
            cepstra.AsSpan(
                Math.Clamp((frame + offset) * MelCepstrum.Size, 0, cepstra.Length - MelCepstrum.Size),
                Order
            );

        ReadOnlySpan<float> now = At(0);
        ReadOnlySpan<float> before = At(-SlopeReach);
        ReadOnlySpan<float> after = At(SlopeReach);
        ReadOnlySpan<float> earlier = At(-CurvatureReach);
        ReadOnlySpan<float> later = At(CurvatureReach);
        for (int k = 0; k < Order; k++)
        {
            row[k] = now[k];
            row[Order + k] = after[k] - before[k];
        }

        for (int k = 0; k < CurvatureOrder; k++)
        {
            row[2 * Order + k] = earlier[k] + later[k] - 2 * now[k];
        }
    }

    /// <summary>The level of a recording's loud frames, in dB relative to full scale.</summary>
    public static float LoudLevel(float[] cepstra)
    {
        // Bins run from full scale downwards. Each first counts its own frames, and then all that are at least as loud.
        Span<int> counts = stackalloc int[LevelBins];
        for (int i = 0; i < cepstra.Length; i += MelCepstrum.Size)
        {
            counts[Math.Clamp((int)(-BinsPerDecibel * cepstra[i]), 0, LevelBins - 1)]++;
        }

        for (int bin = 1; bin < LevelBins; bin++)
        {
            counts[bin] += counts[bin - 1];
        }

        int peakBin = FirstBinWith(Math.Min(PeakFrames, counts[^1]), counts);
        int speechFrames = counts[Math.Min(peakBin + (SpeechRange * BinsPerDecibel), LevelBins - 1)];
        int loudBin = FirstBinWith((int)Math.Ceiling(LoudShare * speechFrames), counts);
        return -loudBin / (float)BinsPerDecibel;
    }

    private static int FirstBinWith(int leastFrames, ReadOnlySpan<int> counts) =>
        counts.IndexOfAnyInRange(leastFrames, int.MaxValue);
}
