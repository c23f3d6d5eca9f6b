namespace UnitSelect.Dsp;

/// <summary>A local maximum, at a position between samples.</summary>
internal readonly record struct Peak(double Position, float Height)
{
    /// <summary>Whether sample <paramref name="index"/>, which has two neighbours, is a local maximum.</summary>
    public static bool IsAt(ReadOnlySpan<float> values, int index) =>
        values[index] > values[index - 1] && values[index] >= values[index + 1];

    /// <summary>The top of the parabola through a local maximum and its neighbours.</summary>
    public static Peak Interpolate(ReadOnlySpan<float> values, int index)
    {
        float rise = values[index] - values[index - 1];
        float fall = values[index] - values[index + 1];
        float offset = 0.5f * (rise - fall) / (rise + fall);
        return new Peak((double)index + offset, values[index] + 0.25f * (rise - fall) * offset);
    }
}
