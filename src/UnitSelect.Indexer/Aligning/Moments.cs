using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Indexer.Aligning;

/// <summary>Weighted sums of feature frames and of their squares.</summary>
internal sealed class Moments
{
    private readonly float[] _sums = new float[FeatureFrames.Dimensions];
    private readonly float[] _squares = new float[FeatureFrames.Dimensions];

    /// <summary>The total weight.</summary>
    public float Count { get; private set; }

    public static Moments Sum(IEnumerable<Moments> parts)
    {
        var sum = new Moments();
        foreach (Moments part in parts)
        {
            sum.Add(part);
        }

        return sum;
    }

    public void Add(ReadOnlySpan<float> frame, float weight)
    {
        ReadOnlySpan<Vector<float>> values = MemoryMarshal.Cast<float, Vector<float>>(frame);
        Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(_sums.AsSpan());
        Span<Vector<float>> squares = MemoryMarshal.Cast<float, Vector<float>>(_squares.AsSpan());
        for (int i = 0; i < values.Length; i++)
        {
            Vector<float> weighted = values[i] * weight;
            sums[i] += weighted;
            squares[i] += weighted * values[i];
        }

        for (int d = values.Length * Vector<float>.Count; d < frame.Length; d++)
        {
            _sums[d] += frame[d] * weight;
            _squares[d] += frame[d] * weight * frame[d];
        }

        Count += weight;
    }

    public void Add(Moments other)
    {
        for (int d = 0; d < _sums.Length; d++)
        {
            _sums[d] += other._sums[d];
            _squares[d] += other._squares[d];
        }

        Count += other.Count;
    }

    /// <summary>The mean, as if <paramref name="priorCount"/> more frames lay at <paramref name="prior"/>.</summary>
    public float[] Mean(float[] prior, float priorCount) =>
        [.. _sums.Select((sum, d) => (sum + priorCount * prior[d]) / (Count + priorCount))];

    /// <summary>The sum of squared distances from the mean, in one dimension.</summary>
    public float Scatter(int dimension) =>
        Count > 0 ? Math.Max(0, _squares[dimension] - _sums[dimension] / Count * _sums[dimension]) : 0;
}
