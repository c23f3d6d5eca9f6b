using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Learning.Networks;

/// <summary>
/// Silences a random share of a layer during training, and scales up the rest to keep the mean. A mask is a stretch of
/// one long list of factors, because picking a place in that is far quicker than drawing every factor. Not thread-safe.
/// </summary>
internal sealed class Dropout
{
    private const int FactorCount = 1 << 14;

    private readonly float[] _factors = new float[FactorCount];
    private readonly Random _random;

    public Dropout(float share, Random random)
    {
        _random = random;
        foreach (ref float factor in _factors.AsSpan())
        {
            factor = random.NextSingle() < share ? 0 : 1 / (1 - share);
        }
    }

    /// <summary>Picks a mask for a layer. The backward pass must apply the same one as the forward pass.</summary>
    public int NextMask(int width) => _random.Next(FactorCount - width);

    /// <summary>The layer's width is a multiple of the vector width.</summary>
    public void Apply(int mask, Span<float> layer)
    {
        Span<Vector<float>> values = MemoryMarshal.Cast<float, Vector<float>>(layer);
        Span<Vector<float>> factors = MemoryMarshal.Cast<float, Vector<float>>(_factors.AsSpan(mask, layer.Length));
        for (int v = 0; v < values.Length; v++)
        {
            values[v] *= factors[v];
        }
    }
}
