namespace UnitSelect.Engine.Output;

/// <summary>Codes one signal that arrives in blocks. Not thread-safe.</summary>
internal abstract class SampleEncoder
{
    /// <summary>Every encoder takes a block of this many samples.</summary>
    public const int MaxBlock = 4096;

    /// <summary>The most samples that this one takes in a block.</summary>
    public virtual int LongestBlock => MaxBlock;

    /// <summary>Codes the next block. The bytes are valid until the next call.</summary>
    public abstract ReadOnlySpan<byte> Encode(ReadOnlySpan<short> samples);

    /// <summary>Codes what it has held back, at the end of the signal.</summary>
    public virtual ReadOnlySpan<byte> Flush() => [];
}
