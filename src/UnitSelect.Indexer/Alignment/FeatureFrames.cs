using System.Numerics;
using System.Runtime.InteropServices;
using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Alignment;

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
    private const int CurvatureOrder = Dimensions - 2 * Order;
    private const double LoudQuantile = 0.9;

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
        MemoryMarshal.Cast<float, Vector<float>>(_blocks.AsSpan(block * BlockLength * Dimensions, BlockLength * Dimensions));

    /// <summary>Takes every <paramref name="step"/>th frame. Its features do not depend on the step, so one model serves any.</summary>
    public void Load(float[] cepstra, int step)
    {
        Step = step;
        Count = (cepstra.Length / MelCepstrum.Size + step - 1) / step;
        if (_rows.Length < BlockCount * BlockLength * Dimensions)
        {
            _rows = new float[BlockCount * BlockLength * Dimensions];
            _blocks = new float[_rows.Length];
        }

        float loudLevel = LoudLevel(cepstra);
        for (int frame = 0; frame < Count; frame++)
        {
            Span<float> row = _rows.AsSpan(frame * Dimensions, Dimensions);
            Describe(cepstra, frame * step, row);
            row[Level] -= loudLevel;
            Span<float> lane = _blocks.AsSpan(frame / BlockLength * BlockLength * Dimensions + frame % BlockLength);
            for (int d = 0; d < row.Length; d++)
            {
                lane[d * BlockLength] = row[d];
            }
        }
    }

    private static void Describe(float[] cepstra, int frame, Span<float> row)
    {
        ReadOnlySpan<float> At(int offset) =>
            cepstra.AsSpan(Math.Clamp((frame + offset) * MelCepstrum.Size, 0, cepstra.Length - MelCepstrum.Size), Order);

        ReadOnlySpan<float> now = At(0), before = At(-2), after = At(2), earlier = At(-4), later = At(4);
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

    // From a histogram of half-decibel steps below full scale.
    private static float LoudLevel(float[] cepstra)
    {
        Span<int> counts = stackalloc int[256];
        for (int i = 0; i < cepstra.Length; i += MelCepstrum.Size)
        {
            counts[Math.Clamp((int)(-2 * cepstra[i]), 0, counts.Length - 1)]++;
        }

        int bin = 0;
        for (double louder = counts[0]; louder < (1 - LoudQuantile) * cepstra.Length / MelCepstrum.Size; louder += counts[bin])
        {
            bin++;
        }

        return -bin / 2f;
    }
}
