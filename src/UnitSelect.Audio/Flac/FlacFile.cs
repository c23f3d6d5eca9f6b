using UnitSelect.Audio.Containers;
using UnitSelect.Audio.Samples;

namespace UnitSelect.Audio.Flac;

/// <summary>FLAC (RFC 9639): the metadata, and the run of frames after it.</summary>
internal static class FlacFile
{
    private const int StreamInfoType = 0;
    private const int StreamInfoBytes = 34;

    // The stream information starts with bounds on the sizes of blocks and frames, and ends with an MD5.
    private const int BoundsBytes = 10;
    private const int Md5Bytes = 16;
    private const int FrameSync = 0xFF;

    public static AudioSource Open(Stream stream)
    {
        var bits = new FlacBits(stream);
        bits.Skip(8 * Magic.Length);
        bool isLastBlock = bits.Flag();
        if (bits.Unsigned(7) != StreamInfoType || bits.Unsigned(24) != StreamInfoBytes)
        {
            throw AudioFault.Damaged("its FLAC header has no stream information");
        }

        stream.Position += BoundsBytes;
        int rate = (int)bits.Unsigned(20);
        int channels = (int)bits.Unsigned(3) + 1;
        int depth = (int)bits.Unsigned(5) + 1;
        long statedFrames = bits.Unsigned(36);
        stream.Position += Md5Bytes;
        while (!isLastBlock)
        {
            isLastBlock = SkipMetadataBlock(stream, bits);
        }

        if (stream.Position > stream.Length)
        {
            throw new EndOfStreamException();
        }

        long? frames = statedFrames > 0 ? statedFrames : null;
        IEnumerable<Memory<float>> blocks = Blocks(stream, stream.Position, channels, depth, frames);
        return new AudioSource(rate, channels, frames, IsLossless: true, blocks);
    }

    // Returns whether it was the last. Its header holds that flag, a type and the length.
    private static bool SkipMetadataBlock(Stream stream, FlacBits bits)
    {
        bool isLast = bits.Flag();
        bits.Skip(7);
        stream.Seek(bits.Unsigned(24), SeekOrigin.Current);
        return isLast;
    }

    private static IEnumerable<Memory<float>> Blocks(Stream stream, long start, int channels, int depth, long? promised)
    {
        stream.Position = start;
        var decoder = new FlacFrameDecoder(new FlacBits(stream), channels, depth);
        long frames = 0;
        while (frames < (promised ?? long.MaxValue) && !IsAtEnd(stream))
        {
            Memory<float> block = decoder.Next();
            frames += block.Length / channels;
            yield return block;
        }

        if (frames < promised)
        {
            throw AudioFault.CutShort(promised.Value, frames, "samples");
        }
    }

    private static bool IsAtEnd(Stream stream)
    {
        long position = stream.Position;
        bool isAtEnd = stream.ReadByte() != FrameSync && Id3Tag.Skip(stream, position) >= stream.Length;
        stream.Position = position;
        return isAtEnd;
    }
}
