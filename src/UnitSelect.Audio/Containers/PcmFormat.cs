using NAudio.Codecs;
using UnitSelect.Audio.Samples;
using UnitSelect.Dsp;

namespace UnitSelect.Audio.Containers;

/// <summary>Interleaved samples of <paramref name="Width"/> bytes each, whatever file holds them.</summary>
internal sealed record PcmFormat(int SampleRate, int Channels, SampleCoding Coding, int Width, bool IsBigEndian = false)
{
    private const int BlockSamples = 1 << 14;

    private int FrameBytes => Channels * Width;

    private bool IsLossless => Coding is not (SampleCoding.MuLaw or SampleCoding.ALaw);

    private bool HasValidWidth =>
        Coding switch
        {
            SampleCoding.Signed or SampleCoding.Unsigned => Width is >= 1 and <= 4,
            SampleCoding.Float => Width is sizeof(float) or sizeof(double),
            _ => Width == 1,
        };

    /// <summary>
    /// Whether a length is zero, or near 2 or 4 GB. A program that writes to a pipe cannot go back to its header, and
    /// leaves such a length there.
    /// </summary>
    public static bool IsPlaceholder(long bytes) =>
        bytes is <= 0 or (>= 0x7EFF_0000 and <= 0x8001_0000) or (>= 0xFFFF_0000 and <= uint.MaxValue);

    /// <summary>
    /// Opens the <paramref name="declared"/> bytes of audio at <paramref name="start"/>. If that length is a
    /// placeholder, or beyond any recording, the audio lasts to the end of the file.
    /// </summary>
    public AudioSource Open(Stream stream, long start, long declared)
    {
        AudioLimits.CheckFormat(SampleRate, Channels);
        if (!HasValidWidth)
        {
            throw AudioFault.Damaged($"its header gives samples of {Width} bytes");
        }

        long present = Math.Max(0, stream.Length - start);
        long frames = AudioBytes(declared, present) / FrameBytes;
        return new AudioSource(SampleRate, Channels, frames, IsLossless, Blocks(stream, start, frames));
    }

    private long AudioBytes(long declared, long present)
    {
        if (IsPlaceholder(declared))
        {
            return present;
        }

        if (declared <= present)
        {
            return declared;
        }

        if (declared / FrameBytes > AudioLimits.MaxFrames(SampleRate))
        {
            return present;
        }

        throw AudioFault.CutShort(declared, present, "bytes of audio");
    }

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
        int width = Width;

        // The bytes of a sample are gathered from the most significant one on, and integers are scaled to 32 bits.
        int first = IsBigEndian ? 0 : width - 1;
        int step = IsBigEndian ? 1 : -1;
        int spareBits = 32 - (8 * width);
        for (int i = 0; i < samples.Length; i++)
        {
            long bits = 0;
            for (int k = 0, at = (i * width) + first; k < width; k++, at += step)
            {
                bits = (bits << 8) | bytes[at];
            }

            samples[i] = Coding switch
            {
                SampleCoding.Signed => ((int)bits << spareBits) / FullScale,
                SampleCoding.Unsigned => (((int)bits << spareBits) ^ int.MinValue) / FullScale,
                SampleCoding.Float when width == sizeof(float) => BitConverter.Int32BitsToSingle((int)bits),
                SampleCoding.Float => (float)BitConverter.Int64BitsToDouble(bits),
                SampleCoding.MuLaw => MuLawDecoder.MuLawToLinearSample((byte)bits) / Pcm16.FullScale,
                _ => ALawDecoder.ALawToLinearSample((byte)bits) / Pcm16.FullScale,
            };
        }
    }
}
