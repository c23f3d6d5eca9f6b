namespace UnitSelect.Audio.Samples;

/// <summary>
/// An open audio file whose header has been read. Whoever reads it reports a fault as an
/// <see cref="InvalidDataException"/>.
/// </summary>
/// <param name="Frames">Samples per channel, as the file claims; null if it does not say.</param>
/// <param name="Blocks">
/// Interleaved whole frames, each block valid until the next. Every enumeration decodes from the start.
/// </param>
internal sealed record AudioSource(
    int SampleRate,
    int Channels,
    long? Frames,
    bool IsLossless,
    IEnumerable<Memory<float>> Blocks
);
