using NAudio.Codecs;

namespace UnitSelect.Engine.Output;

/// <inheritdoc cref="AudioEncoding.MuLaw"/>
internal sealed class MuLawEncoding : G711Encoding
{
    public override AudioEncoding Id => AudioEncoding.MuLaw;

    public override string Name => "mulaw";

    public override IReadOnlyList<RawExtension> RawExtensions => [new(".ulaw"), new(".ul"), new(".mulaw")];

    public override ushort WavTag => 7;

    public override SampleEncoder NewEncoder() => new Encoder();

    private sealed class Encoder : SampleEncoder
    {
        private readonly byte[] _bytes = new byte[MaxBlock];

        public override ReadOnlySpan<byte> Encode(ReadOnlySpan<short> samples)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                _bytes[i] = MuLawEncoder.LinearToMuLawSample(AvoidOverflow(samples[i]));
            }

            return _bytes.AsSpan(0, samples.Length);
        }
    }
}
