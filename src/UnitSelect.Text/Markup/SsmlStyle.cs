namespace UnitSelect.Text.Markup;

/// <summary>What the elements around a piece of text say of it.</summary>
internal sealed record SsmlStyle
{
    public static SsmlStyle Plain { get; } = new();

    public float Speed { get; init; } = 1;

    public float Semitones { get; init; }

    /// <summary>The factor on the distance from the median pitch.</summary>
    public float Range { get; init; } = 1;

    public float Decibels { get; init; }

    /// <summary>1 for moderate emphasis, more for strong, and below 0 for reduced.</summary>
    public float Emphasis { get; init; }

    /// <summary>Null for the language of the voice.</summary>
    public ForeignReader? Language { get; init; }

    public ProsodySpan? Span { get; init; }
}

/// <summary>
/// What a prosody element says of its content as a whole. Each element has its own, compared by reference.
/// </summary>
/// <param name="milliseconds">How long it all lasts, or null.</param>
/// <param name="contour">Shifts of pitch in semitones at rising shares of it; may be empty.</param>
internal sealed class ProsodySpan(float? milliseconds, (float Share, float Semitones)[] contour)
{
    public float? Milliseconds => milliseconds;

    public float SemitonesAt(float share)
    {
        int next = 0;
        for (int end = contour.Length; next < end; )
        {
            int middle = (next + end) / 2;
            (next, end) = contour[middle].Share > share ? (next, middle) : (middle + 1, end);
        }

        return contour.Length == 0 ? 0
            : next == 0 || next == contour.Length ? contour[next == 0 ? 0 : ^1].Semitones
            : float.Lerp(
                contour[next - 1].Semitones,
                contour[next].Semitones,
                (share - contour[next - 1].Share) / (contour[next].Share - contour[next - 1].Share)
            );
    }
}
