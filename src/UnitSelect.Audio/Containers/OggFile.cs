using System.Buffers.Binary;
using NVorbis;
using UnitSelect.Audio.Samples;

namespace UnitSelect.Audio.Containers;

/// <summary>
/// Ogg Vorbis through NVorbis. The pages are checked first, because decoders pass over bad or missing ones in silence.
/// </summary>
internal static class OggFile
{
    private const int HeaderBytes = 27;
    private const int LargestPage = HeaderBytes + 255 + (255 * 255);
    private const int FirstPageFlag = 2;
    private const int LastPageFlag = 4;
    private const int BlockFrames = 1 << 12;

    private static readonly Crc Checksum = new(32, 0x04C1_1DB7);

    /// <summary>Null for a whole file with another codec, or with several streams.</summary>
    public static AudioSource? Open(Stream stream)
    {
        byte[] page = new byte[LargestPage];
        long start = stream.Position;
        byte[] identity = ReadPage(stream, page).ToArray();
        int streams = 1,
            ended = 0;
        while (ended < streams || StartsPage(stream))
        {
            ReadPage(stream, page);
            streams += (page[5] & FirstPageFlag) != 0 ? 1 : 0;
            ended += (page[5] & LastPageFlag) != 0 ? 1 : 0;
        }

        if (streams > 1 || identity.Length < 16 || !identity.AsSpan().StartsWith("\u0001vorbis"u8))
        {
            return null;
        }

        long frames = Math.Max(0, BinaryPrimitives.ReadInt64LittleEndian(page.AsSpan(6)));
        return new AudioSource(
            BinaryPrimitives.ReadInt32LittleEndian(identity.AsSpan(12)),
            identity[11],
            frames,
            IsLossless: false,
            Blocks(stream, start, frames)
        );
    }

    private static bool StartsPage(Stream stream)
    {
        Span<byte> magic = stackalloc byte[4];
        int count = stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        stream.Position -= count;
        return magic.SequenceEqual("OggS"u8);
    }

    /// <summary>Returns the page's body.</summary>
    private static Span<byte> ReadPage(Stream stream, Span<byte> page)
    {
        long position = stream.Position;
        stream.ReadExactly(page[..HeaderBytes]);
        Span<byte> segments = page.Slice(HeaderBytes, page[HeaderBytes - 1]);
        stream.ReadExactly(segments);
        int start = HeaderBytes + segments.Length,
            end = start;
        foreach (byte size in segments)
        {
            end += size;
        }

        stream.ReadExactly(page[start..end]);
        uint stated = BinaryPrimitives.ReadUInt32LittleEndian(page[22..]),
            check = 0;
        page[22..26].Clear();
        foreach (byte value in page[..end])
        {
            check = Checksum.Add(check, value);
        }

        return check == stated && page.StartsWith("OggS"u8)
            ? page[start..end]
            : throw AudioFault.Damaged($"the Ogg page at byte {position} fails its checksum");
    }

    private static IEnumerable<Memory<float>> Blocks(Stream stream, long start, long frames)
    {
        stream.Position = start;
        using VorbisReader reader = AudioFault.Guard("Vorbis", () => new VorbisReader(stream, closeOnDispose: false));
        float[] samples = new float[BlockFrames * reader.Channels];

        // The last packet is padded, so only the stated length is asked for.
        for (long left = frames * reader.Channels; left > 0; )
        {
            int count = AudioFault.Guard("Vorbis", () =>
                reader.ReadSamples(samples, 0, (int)Math.Min(left, samples.Length))
            );
            left = count > 0 ? left - count : 0;
            yield return samples.AsMemory(0, count);
        }
    }
}
