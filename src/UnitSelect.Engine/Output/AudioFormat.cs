namespace UnitSelect.Engine.Output;

/// <summary>What an audio file or stream is to hold.</summary>
/// <param name="Encoding">How its samples are coded.</param>
/// <param name="IsRaw">Whether it has no WAV header.</param>
/// <param name="SampleRate">In hertz, or null for the voice's own.</param>
internal sealed record AudioFormat(AudioEncoding Encoding, bool IsRaw, int? SampleRate)
{
    private static readonly string[] EncodingNames = [.. OutputEncodings.All.Select(encoding => encoding.Name)];

    /// <summary>What users call the encodings. The first is the default.</summary>
    public static ReadOnlySpan<string> Names => EncodingNames;

    /// <summary>All that is known of <see cref="Encoding"/>.</summary>
    public OutputEncoding Definition => OutputEncodings.Of(Encoding);

    /// <summary>Why this cannot be written, or null.</summary>
    public string? Refusal =>
        Definition.RequiredRate is { } required && SampleRate != required
            ? $"{Definition.Title} has a rate of {required} Hz"
            : null;
}
