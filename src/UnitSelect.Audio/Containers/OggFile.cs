using System.Buffers.Binary;
using NVorbis;
using UnitSelect.Audio.Samples;

namespace UnitSelect.Audio.Containers;

/// <summary>
/// Ogg Vorbis through NVorbis. The pages are checked first, because decoders pass over bad or missing ones in silence.
/// </summary>
internal static class OggFile
{
    // The places of the fields in Vorbis' identification header, which is the body of the first page.
    private const int ChannelsAt = 11;
    private const int RateAt = 12;
    private const int BlockFrames = 1 << 12;

    /// <summary>Null for a whole file with another codec, or with several streams.</summary>
    public static AudioSource? Open(Stream stream)
    {
        long start = stream.Position;
        var page = new OggPage();
        page.Read(stream);
        byte[] identification = page.Body.ToArray();
        int streams = ReadToLastPage(stream, page);
        if (streams > 1 || !IsVorbis(identification))
        {
            return null;
        }

        int rate = BinaryPrimitives.ReadInt32LittleEndian(identification.AsSpan(RateAt));
        int channels = identification[ChannelsAt];
        long frames = Math.Max(0, page.GranulePosition);
        return new AudioSource(rate, channels, frames, IsLossless: false, Blocks(stream, start, frames));
    }

    // Starts after the first page, and returns the number of streams in the file.
    private static int ReadToLastPage(Stream stream, OggPage page)
    {
        int started = 1;
        int ended = 0;
        while (ended < started || Magic.Peek(stream) == "OggS")
        {
            page.Read(stream);
            started += page.StartsStream ? 1 : 0;
            ended += page.EndsStream ? 1 : 0;
        }

        return started;
    }

    private static bool IsVorbis(ReadOnlySpan<byte> identification) =>
        identification.Length >= RateAt + sizeof(int) && identification.StartsWith("\u0001vorbis"u8);

    private static IEnumerable<Memory<float>> Blocks(Stream stream, long start, long frames)
    {
        stream.Position = start;
        using VorbisReader reader = AudioFault.Guard("Vorbis", () => new VorbisReader(stream, closeOnDispose: false));
        float[] samples = new float[BlockFrames * reader.Channels];

        // The last packet is padded, so only the stated length is asked for.
        long left = frames * reader.Channels;
        while (left > 0)
        {
            int wanted = (int)Math.Min(left, samples.Length);
            int count = AudioFault.Guard("Vorbis", () => reader.ReadSamples(samples, 0, wanted));
            left = count > 0 ? left - count : 0;
            yield return samples.AsMemory(0, count);
        }
    }
}
