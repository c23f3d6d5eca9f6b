using UnitSelect.Audio.Containers;
using UnitSelect.Audio.Samples;

namespace UnitSelect.Audio.Flac;

/// <summary>FLAC (RFC 9639): the metadata, and the run of frames after it.</summary>
internal static class FlacFile
{
    private const int StreamInfoBytes = 34;
    private const int FrameSync = 0xFF;

    public static AudioSource Open(Stream stream)
    {
        var bits = new FlacBits(stream);
        bits.Unsigned(32);
        bool isLast = bits.Unsigned(1) == 1;
        if (bits.Unsigned(7) != 0 || bits.Unsigned(24) != StreamInfoBytes)
        {
            throw AudioFault.Damaged("its FLAC header has no stream information");
        }

        // The bounds on block and frame sizes before these, and the MD5 after them, are not needed.
        stream.Position += 10;
        int rate = (int)bits.Unsigned(20),
            channels = (int)bits.Unsigned(3) + 1,
            depth = (int)bits.Unsigned(5) + 1;
        long? frames = bits.Unsigned(36) is > 0 and long total ? total : null;
        stream.Position += 16;
        while (!isLast)
        {
            isLast = bits.Unsigned(8) >= 0x80;
            stream.Seek(bits.Unsigned(24), SeekOrigin.Current);
        }

        return stream.Position <= stream.Length
            ? new AudioSource(
                rate,
                channels,
                frames,
                IsLossless: true,
                Blocks(stream, stream.Position, channels, depth, frames)
            )
            : throw new EndOfStreamException();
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
