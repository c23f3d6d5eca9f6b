using NAudio.Codecs;

namespace UnitSelect.Engine.Output;

/// <inheritdoc cref="AudioEncoding.G722"/>
internal sealed class G722Encoding : OutputEncoding
{
    public override AudioEncoding Id => AudioEncoding.G722;

    public override string Name => "g722";

    public override string Title => "G.722";

    public override IReadOnlyList<RawExtension> RawExtensions => [new(".g722")];

    public override ushort WavTag => 0x28F;

    public override ushort BitsPerSample => 4;

    public override int? RequiredRate => 16000;

    public override SampleEncoder NewEncoder() => new Encoder();

    /// <summary>Two samples make one byte, so an odd sample at the end of a block waits for the next.</summary>
    private sealed class Encoder : SampleEncoder
    {
        private const int BitsPerSecond = 64000;

        private readonly G722Codec _codec = new();
        private readonly G722CodecState _state = new(BitsPerSecond, G722Flags.None);
        private readonly short[] _samples = new short[MaxBlock + 1];
        private readonly byte[] _bytes = new byte[MaxBlock / 2];
        private int _waiting;

        public override ReadOnlySpan<byte> Encode(ReadOnlySpan<short> samples)
        {
            samples.CopyTo(_samples.AsSpan(_waiting));
            int count = _waiting + samples.Length;
            _waiting = count % 2;
            int paired = count - _waiting;
            int byteCount = _codec.Encode(_state, _bytes, _samples, paired);
            _samples[0] = _samples[paired];
            return _bytes.AsSpan(0, byteCount);
        }

        // A last odd sample is paired with itself.
        public override ReadOnlySpan<byte> Flush() => _waiting == 0 ? [] : Encode(_samples.AsSpan(0, 1));
    }
}
