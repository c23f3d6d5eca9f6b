using NAudio.Codecs;

namespace UnitSelect.Engine.Output;

/// <inheritdoc cref="AudioEncoding.ALaw"/>
internal sealed class ALawEncoding : G711Encoding
{
    public override AudioEncoding Id => AudioEncoding.ALaw;

    public override string Name => "alaw";

    public override IReadOnlyList<RawExtension> RawExtensions => [new(".alaw"), new(".al")];

    public override ushort WavTag => 6;

    public override SampleEncoder NewEncoder() => new Encoder();

    private sealed class Encoder : SampleEncoder
    {
        private readonly byte[] _bytes = new byte[MaxBlock];

        public override ReadOnlySpan<byte> Encode(ReadOnlySpan<short> samples)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                _bytes[i] = ALawEncoder.LinearToALawSample(AvoidOverflow(samples[i]));
            }

            return _bytes.AsSpan(0, samples.Length);
        }
    }
}
