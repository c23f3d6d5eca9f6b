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

    public SsmlDialect Dialect { get; init; } = SsmlDialect.Standard;

    /// <summary>The innermost duration or contour around it, if any.</summary>
    public ProsodySpan? Span { get; init; }
}

/// <summary>A shift of pitch at the moment when that share of a prosody element has passed.</summary>
internal readonly record struct ContourShift(float Share, float Semitones);

/// <summary>
/// What a prosody element says of its content as a whole. Each element has its own, compared by reference.
/// </summary>
/// <param name="milliseconds">How long it all lasts, or null.</param>
/// <param name="contour">In order of share. It may be empty.</param>
internal sealed class ProsodySpan(float? milliseconds, ContourShift[] contour)
{
    public float? Milliseconds => milliseconds;

    /// <summary>The contour is straight between its points, and level beyond the outer ones.</summary>
    public float SemitonesAt(float share)
    {
        if (contour.Length == 0)
        {
            return 0;
        }

        int next = CountPointsPassed(share);
        if (next == 0)
        {
            return contour[0].Semitones;
        }

        if (next == contour.Length)
        {
            return contour[^1].Semitones;
        }

        ContourShift before = contour[next - 1];
        ContourShift after = contour[next];
        return float.Lerp(before.Semitones, after.Semitones, (share - before.Share) / (after.Share - before.Share));
    }

    private int CountPointsPassed(float share)
    {
        int low = 0;
        int high = contour.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (contour[middle].Share > share)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }
}
