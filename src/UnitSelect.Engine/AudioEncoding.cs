namespace UnitSelect;

/// <summary>How an <see cref="AudioWriter"/> codes samples.</summary>
public enum AudioEncoding
{
    /// <summary>Signed 16-bit, little-endian.</summary>
    Pcm16,

    /// <summary>32-bit IEEE floating point from -1 to 1, little-endian.</summary>
    IeeeFloat,

    /// <summary>G.711 μ-law.</summary>
    MuLaw,

    /// <summary>G.711 A-law.</summary>
    ALaw,

    /// <summary>G.722 at 64 kbit/s, which takes 16,000 samples a second only.</summary>
    G722,
}
