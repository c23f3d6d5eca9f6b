namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>The declining line under a sentence. Heights are shares of the speaker's range, from the median.</summary>
/// <param name="Start">At the first phone.</param>
/// <param name="End">At the last.</param>
/// <param name="MostReset">The limit on how far above it a phrase starts.</param>
/// <param name="ResetFading">The share of a reset that is lost by the end of the sentence.</param>
/// <param name="LeastScale">The limit on how far the accents of a phrase shrink.</param>
internal sealed record Baseline(float Start, float End, float MostReset, float ResetFading, float LeastScale)
{
    /// <summary>The line of a phrase that spans those shares of the sentence.</summary>
    /// <remarks>
    /// The phrase starts higher by what its accents step down. Where that is over the limit, they shrink to fit
    /// what the phrase does decline by.
    /// </remarks>
    public PhraseBaseline OfPhrase(float from, float to, float downstep)
    {
        float start = float.Lerp(Start, End, from);
        float end = float.Lerp(Start, End, to);
        float reset = downstep * (1 - (ResetFading * from));
        if (reset <= MostReset)
        {
            return new PhraseBaseline(start + reset, end, Scale: 1);
        }

        float decline = start + MostReset - end;
        return new PhraseBaseline(start + MostReset, end, Math.Clamp(decline / reset, LeastScale, 1));
    }
}

/// <summary>The heights at which a phrase's baseline starts and ends, and the factor on its accents.</summary>
internal readonly record struct PhraseBaseline(float Start, float End, float Scale);
