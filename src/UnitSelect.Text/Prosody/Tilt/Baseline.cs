namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>The declining line under a sentence. Heights are shares of the speaker's range, from the median.</summary>
/// <param name="Start">At the first phone.</param>
/// <param name="End">At the last.</param>
/// <param name="MostReset">The limit on how far above it a phrase starts.</param>
/// <param name="ResetFading">The share of a reset that is lost by the end of the sentence.</param>
/// <param name="LeastScale">The limit on how far the accents of a phrase shrink.</param>
internal sealed record Baseline(float Start, float End, float MostReset, float ResetFading, float LeastScale)
{
    /// <summary>The line of a phrase that spans those shares of the sentence, and the factor on its accents.</summary>
    /// <remarks>
    /// The phrase starts higher by what its accents step down. Where that is over the limit, they shrink to fit
    /// what the phrase does decline by.
    /// </remarks>
    public (float Start, float End, float Scale) OfPhrase(float from, float to, float downstep)
    {
        (float start, float end) = (float.Lerp(Start, End, from), float.Lerp(Start, End, to));
        float reset = downstep * (1 - (ResetFading * from));
        return reset <= MostReset
            ? (start + reset, end, 1)
            : (start + MostReset, end, Math.Clamp((start + MostReset - end) / reset, LeastScale, 1));
    }
}
