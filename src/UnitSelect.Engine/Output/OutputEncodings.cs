namespace UnitSelect.Engine.Output;

/// <summary>The encodings in which audio can be written.</summary>
internal static class OutputEncodings
{
    /// <summary>In the order in which help and messages list them. The first is the default.</summary>
    public static IReadOnlyList<OutputEncoding> All { get; } =
    [new Pcm16Encoding(), new FloatEncoding(), new MuLawEncoding(), new ALawEncoding(), new G722Encoding()];

    public static OutputEncoding Default => All[0];

    /// <exception cref="ArgumentOutOfRangeException">There is no such encoding.</exception>
    public static OutputEncoding Of(AudioEncoding encoding) =>
        All.FirstOrDefault(each => each.Id == encoding)
        ?? throw new ArgumentOutOfRangeException(nameof(encoding), encoding, "There is no such encoding.");

    /// <exception cref="ArgumentOutOfRangeException">It is not one of <see cref="AudioFormat.Names"/>.</exception>
    public static OutputEncoding Named(string name) =>
        All.FirstOrDefault(each => each.Name == name)
        ?? throw new ArgumentOutOfRangeException(nameof(name), name, "There is no such encoding.");
}
