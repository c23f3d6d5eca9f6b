using System.Runtime.InteropServices;
using NAudio.Codecs;
using UnitSelect.Dsp;

namespace UnitSelect.Engine.Output;

/// <summary>Codes a signal that arrives in blocks. Not thread-safe.</summary>
internal sealed class SampleEncoder(AudioEncoding encoding)
{
    public const int MaxBlock = 4096;
    public const int G722Rate = 16000;

    private readonly byte[] _bytes = new byte[encoding == AudioEncoding.Pcm16 ? 0 : MaxBlock * sizeof(float)];
    private readonly short[] _pairs = new short[encoding == AudioEncoding.G722 ? MaxBlock + 1 : 0];
    private readonly (G722Codec Codec, G722CodecState State)? _g722 =
        encoding == AudioEncoding.G722 ? (new(), new(64000, G722Flags.None)) : null;
    private int _unpaired;

    /// <summary>The bytes are valid until the next call.</summary>
    public ReadOnlySpan<byte> Encode(ReadOnlySpan<short> samples)
    {
        switch (encoding)
        {
            case AudioEncoding.Pcm16:
                return MemoryMarshal.AsBytes(samples);
            case AudioEncoding.IeeeFloat:
                Pcm16.ToFloat(samples, MemoryMarshal.Cast<byte, float>(_bytes.AsSpan()));
                return _bytes.AsSpan(0, samples.Length * sizeof(float));
            case AudioEncoding.G722:
                return EncodePairs(samples);
            default:
                for (int i = 0; i < samples.Length; i++)
                {
                    // NAudio's G.711 encoders overflow at the least value.
                    short sample = Math.Max(samples[i], (short)-short.MaxValue);
                    _bytes[i] =
                        encoding == AudioEncoding.MuLaw
                            ? MuLawEncoder.LinearToMuLawSample(sample)
                            : ALawEncoder.LinearToALawSample(sample);
                }

                return _bytes.AsSpan(0, samples.Length);
        }
    }

    /// <summary>What is left at the end of the signal.</summary>
    public ReadOnlySpan<byte> Flush() => _unpaired == 0 ? [] : EncodePairs([_pairs[0]]);

    private ReadOnlySpan<byte> EncodePairs(scoped ReadOnlySpan<short> samples)
    {
        samples.CopyTo(_pairs.AsSpan(_unpaired));
        int count = _unpaired + samples.Length;
        _unpaired = count % 2;
        int length = _g722!.Value.Codec.Encode(_g722.Value.State, _bytes, _pairs, count - _unpaired);
        _pairs[0] = _pairs[count - _unpaired];
        return _bytes.AsSpan(0, length);
    }
}
