namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>The shape of a syllable's accent. Heights are shares of the speaker's range.</summary>
/// <param name="IsConnection">
/// Whether it goes on from the accent before it, instead of being placed on the baseline.
/// </param>
/// <param name="Rise">Before the peak.</param>
/// <param name="Fall">After the peak.</param>
/// <param name="Peak">The share of the nucleus that has passed at the peak.</param>
/// <param name="Placement">How far its lowest point lies above the baseline.</param>
internal sealed record TiltAccent(bool IsConnection, float Rise, float Fall, float Peak, float Placement)
{
    /// <summary>How much lower an accent ends than it starts.</summary>
    public float Downstep => IsConnection ? 0 : Math.Max(0, Fall - Rise);
}

/// <summary>The accents for the syllables of a word; null for none.</summary>
/// <param name="Main">On its most stressed syllable.</param>
/// <param name="Secondary">On its other stressed syllables.</param>
/// <param name="LastStressed">Instead of the main accent of the phrase's last accented word.</param>
/// <param name="Last">On the phrase's last syllable, after any other accent there.</param>
internal sealed record AccentRule(TiltAccent? Main, TiltAccent? Secondary, TiltAccent? LastStressed, TiltAccent? Last);

internal enum Modality
{
    Statement,
    YesNoQuestion,
    WhQuestion,
}

/// <summary>Which of a modality's rules a word takes.</summary>
internal enum WordRole
{
    Start,
    Accent,
    Emphatic,
    PhraseTail,
    Tail,
}
