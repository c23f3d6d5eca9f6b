using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Output;

/// <inheritdoc cref="AudioEncoding.Pcm16"/>
internal sealed class Pcm16Encoding : OutputEncoding
{
    public override AudioEncoding Id => AudioEncoding.Pcm16;

    public override string Name => "pcm16";

    // The last two are Asterisk's "signed linear".
    public override IReadOnlyList<RawExtension> RawExtensions =>
        [new(".raw"), new(".pcm"), new(".sln", SampleRate: 8000), new(".sln16", SampleRate: 16000)];

    public override ushort WavTag => WavHeader.PcmTag;

    public override ushort BitsPerSample => 16;

    public override SampleEncoder NewEncoder() => new Encoder();

    private sealed class Encoder : SampleEncoder
    {
        // Nothing is copied, so only the length of a span of bytes sets a limit.
        public override int LongestBlock => int.MaxValue / sizeof(short);

        public override ReadOnlySpan<byte> Encode(ReadOnlySpan<short> samples) => MemoryMarshal.AsBytes(samples);
    }
}
