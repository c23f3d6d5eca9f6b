using System.Runtime.InteropServices;
using UnitSelect.Dsp;

namespace UnitSelect.Engine.Output;

/// <inheritdoc cref="AudioEncoding.IeeeFloat"/>
internal sealed class FloatEncoding : OutputEncoding
{
    public override AudioEncoding Id => AudioEncoding.IeeeFloat;

    public override string Name => "float";

    public override ushort WavTag => 3;

    public override ushort BitsPerSample => 32;

    public override SampleEncoder NewEncoder() => new Encoder();

    private sealed class Encoder : SampleEncoder
    {
        private readonly float[] _floats = new float[MaxBlock];

        public override ReadOnlySpan<byte> Encode(ReadOnlySpan<short> samples)
        {
            Pcm16.ToFloat(samples, _floats);
            return MemoryMarshal.AsBytes(_floats.AsSpan(0, samples.Length));
        }
    }
}
