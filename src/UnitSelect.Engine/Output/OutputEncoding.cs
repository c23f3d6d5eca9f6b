namespace UnitSelect.Engine.Output;

/// <summary>
/// All that the library, the command line and the server know of one <see cref="AudioEncoding"/>. Each has a subclass
/// in a file of its own, and a line in <see cref="OutputEncodings"/>. Immutable.
/// </summary>
internal abstract class OutputEncoding
{
    /// <summary>What the library's users call it.</summary>
    public abstract AudioEncoding Id { get; }

    /// <summary>What <c>--format</c> and the server's <c>format</c> parameter call it.</summary>
    public abstract string Name { get; }

    /// <summary>What messages call it.</summary>
    public virtual string Title => Name;

    /// <summary>The extensions that ask for it with no header. The first is given to the files of a batch.</summary>
    public virtual IReadOnlyList<RawExtension> RawExtensions => [];

    /// <summary>The media type of a response that holds it with no header.</summary>
    public virtual string RawMediaType => "application/octet-stream";

    /// <summary>The format tag in a WAV header, as RFC 2361 lists them.</summary>
    public abstract ushort WavTag { get; }

    public abstract ushort BitsPerSample { get; }

    /// <summary>The only rate that it takes, in hertz, or null if it takes any.</summary>
    public virtual int? RequiredRate => null;

    /// <summary>The rate that it gets unless another is asked for, in hertz, or null for the voice's own.</summary>
    public virtual int? UsualRate => RequiredRate;

    /// <summary>An encoder for one signal.</summary>
    public abstract SampleEncoder NewEncoder();

    /// <summary>How many bytes it makes of this many samples.</summary>
    public long ByteCount(long samples) => ((samples * BitsPerSample) + 7) / 8;
}

/// <summary>An extension of files that hold samples with no header.</summary>
/// <param name="Text">In lower case, with its dot.</param>
/// <param name="SampleRate">The rate that it stands for, in hertz, if it stands for one.</param>
internal sealed record RawExtension(string Text, int? SampleRate = null);
