namespace UnitSelect.Engine.Output;

/// <summary>What an audio file or stream is to hold. A null <paramref name="SampleRate"/> is the voice's own.</summary>
internal sealed record AudioFormat(AudioEncoding Encoding, bool IsRaw, int? SampleRate)
{
    public const int TelephoneRate = 8000;

    /// <summary>In the order of <see cref="AudioEncoding"/>.</summary>
    public static ReadOnlySpan<string> Names => new[] { "pcm16", "float", "mulaw", "alaw", "g722" };

    /// <summary>Why this cannot be written, or null.</summary>
    public string? Refusal =>
        Encoding == AudioEncoding.G722 && SampleRate != SampleEncoder.G722Rate
            ? $"G.722 has a rate of {SampleEncoder.G722Rate} Hz"
            : null;

    /// <summary>The rate that telephones use with an encoding, or null if it is not one of theirs.</summary>
    public static int? UsualRate(AudioEncoding encoding) =>
        encoding switch
        {
            AudioEncoding.MuLaw or AudioEncoding.ALaw => TelephoneRate,
            AudioEncoding.G722 => SampleEncoder.G722Rate,
            _ => null,
        };
}
