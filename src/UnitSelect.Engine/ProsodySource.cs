namespace UnitSelect;

/// <summary>Where the lengths of phones and the pitch come from.</summary>
public enum ProsodySource
{
    /// <summary>What the voice learned from its recordings.</summary>
    Learned,

    /// <summary>Accents by word class, tilt shapes on a falling baseline, and Klatt's duration rules.</summary>
    Tilt,

    /// <summary>Tunes of high and low tones on content words, and z-score durations.</summary>
    Tones,
}
