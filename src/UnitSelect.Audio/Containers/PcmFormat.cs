using NAudio.Codecs;
using UnitSelect.Audio.Samples;
using UnitSelect.Dsp;

namespace UnitSelect.Audio.Containers;

/// <summary>Interleaved samples of <paramref name="Width"/> bytes each, whatever file holds them.</summary>
internal sealed record PcmFormat(int SampleRate, int Channels, SampleCoding Coding, int Width, bool IsBigEndian = false)
{
    private const int BlockSamples = 1 << 14;

    private int FrameBytes => Channels * Width;

    /// <summary>
    /// The audio that a header declares, in bytes. A program that writes to a pipe cannot go back to its header, and
    /// leaves zero there, or a length near 2 or 4 GB or beyond any recording; such audio lasts to the end of the file.
    /// </summary>
    public AudioSource Open(Stream stream, long start, long declared)
    {
        AudioLimits.CheckFormat(SampleRate, Channels);
        if (
            (Coding, Width)
            is not (

                (SampleCoding.Signed or SampleCoding.Unsigned, >= 1 and <= 4)
                or
                (SampleCoding.Float, 4 or 8)
                or
                (SampleCoding.MuLaw or SampleCoding.ALaw, 1)
            )
        )
        {
            throw AudioFault.Damaged($"its header gives samples of {Width} bytes");
        }

        long present = Math.Max(0, stream.Length - start);
        bool isUnknown =
            IsPlaceholder(declared) || (declared > present && declared / FrameBytes > AudioLimits.Frames(SampleRate));
        if (!isUnknown && declared > present)
        {
            throw AudioFault.CutShort(declared, present, "bytes of audio");
        }

        long frames = (isUnknown ? present : declared) / FrameBytes;
        return new AudioSource(
            SampleRate,
            Channels,
            frames,
            Coding is not (SampleCoding.MuLaw or SampleCoding.ALaw),
            Blocks(stream, start, frames)
        );
    }

    public static bool IsPlaceholder(long bytes) =>
        bytes is <= 0 or (>= 0x7EFF_0000 and <= 0x8001_0000) or (>= 0xFFFF_0000 and <= uint.MaxValue);

    private IEnumerable<Memory<float>> Blocks(Stream stream, long start, long frames)
    {
        int blockFrames = BlockSamples / Channels;
        byte[] bytes = new byte[blockFrames * FrameBytes];
        float[] samples = new float[BlockSamples];
        stream.Position = start;
        for (long left = frames; left > 0; left -= blockFrames)
        {
            int count = (int)Math.Min(left, blockFrames) * Channels;
            stream.ReadExactly(bytes, 0, count * Width);
            Convert(bytes, samples.AsSpan(0, count));
            yield return samples.AsMemory(0, count);
        }
    }

    private void Convert(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        const float FullScale = 1L << 31;
        int width = Width,
            first = IsBigEndian ? 0 : width - 1,
            step = IsBigEndian ? 1 : -1,
            spare = 32 - (8 * width);
        for (int i = 0; i < samples.Length; i++)
        {
            long bits = 0;
            for (int k = 0, at = (i * width) + first; k < width; k++, at += step)
            {
                bits = (bits << 8) | bytes[at];
            }

            samples[i] = Coding switch
            {
                SampleCoding.Signed => ((int)bits << spare) / FullScale,
                SampleCoding.Unsigned => (((int)bits << spare) ^ int.MinValue) / FullScale,
                SampleCoding.Float => width == 4
                    ? BitConverter.Int32BitsToSingle((int)bits)
                    : (float)BitConverter.Int64BitsToDouble(bits),
                SampleCoding.MuLaw => MuLawDecoder.MuLawToLinearSample((byte)bits) / Pcm16.FullScale,
                _ => ALawDecoder.ALawToLinearSample((byte)bits) / Pcm16.FullScale,
            };
        }
    }
}
