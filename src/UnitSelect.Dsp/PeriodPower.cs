using System.Numerics.Tensors;

namespace UnitSelect.Dsp;

/// <summary>Power over exactly one pitch period, which does not ripple with the position inside the period.</summary>
internal static class PeriodPower
{
    private const float FloorDecibels = -100;

    /// <summary>
    /// The mean square of the <paramref name="period"/> samples around <paramref name="centre"/>, or of those that
    /// exist, in dB relative to full scale and at least -100.
    /// </summary>
    public static float Measure(ReadOnlySpan<float> samples, int centre, int period)
    {
        int start = Math.Max(0, centre - period / 2);
        int end = Math.Min(samples.Length, centre - period / 2 + period);
        if (end <= start)
        {
            return FloorDecibels;
        }

        float meanSquare = TensorPrimitives.SumOfSquares(samples[start..end]) / (end - start);
        return Math.Max(FloorDecibels, 10 * MathF.Log10(meanSquare));
    }
}
