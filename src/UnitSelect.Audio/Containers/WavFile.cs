using UnitSelect.Audio.Samples;
using static System.Buffers.Binary.BinaryPrimitives;

namespace UnitSelect.Audio.Containers;

/// <summary>
/// WAV, its big-endian form RIFX, and RF64, its form for more than 4 GB. NAudio's reader would hide a length that is
/// zero or too long.
/// </summary>
internal static class WavFile
{
    // The places of the fields in the fmt chunk.
    private const int TagAt = 0;
    private const int ChannelsAt = 2;
    private const int RateAt = 4;
    private const int FrameBytesAt = 12;
    private const int BitsAt = 14;
    private const int SubformatAt = 24;
    private const int FormatBytes = 28;

    private const int PcmTag = 1;
    private const int FloatTag = 3;
    private const int ALawTag = 6;
    private const int MuLawTag = 7;
    private const int ExtensibleTag = 0xFFFE;

    // RF64's ds64 chunk has the size of the file, and then that of the audio.
    private const int WideSizeAt = 8;

    /// <summary>Null if the audio is compressed.</summary>
    public static AudioSource? Open(Stream stream, bool isBigEndian = false)
    {
        if (Chunk.ReadForm(stream) != "WAVE")
        {
            return null;
        }

        (byte[] format, Chunk data) = FindChunks(stream, isBigEndian);
        if (ParseFormat(format, isBigEndian) is { } pcm)
        {
            bool isEmpty = data.Size == 0 && IsTagAt(stream, data.Start);
            return pcm.Open(stream, isEmpty ? stream.Length : data.Start, data.Size);
        }

        // ffmpeg would read the samples with their bytes swapped.
        if (isBigEndian)
        {
            throw new InvalidDataException("is a compressed big-endian WAV; convert it with sox to 16-bit WAV");
        }

        // ffmpeg would decode what is left of a truncated file.
        long present = stream.Length - data.Start;
        if (data.Size > present && !PcmFormat.IsPlaceholder(data.Size))
        {
            throw AudioFault.CutShort(data.Size, present, "bytes of audio");
        }

        return null;
    }

    private static (byte[] Format, Chunk Data) FindChunks(Stream stream, bool isBigEndian)
    {
        byte[]? format = null;
        Chunk? data = null;
        long wideSize = uint.MaxValue;
        while (format is null || data is null)
        {
            Chunk chunk = Chunk.Read(stream, isBigEndian);
            switch (chunk.Name)
            {
                case "fmt ":
                    format = chunk.ReadBody(stream, FormatBytes);
                    break;
                case "ds64":
                    byte[] sizes = chunk.ReadBody(stream, WideSizeAt + sizeof(long));
                    wideSize = ReadInt64LittleEndian(sizes.AsSpan(WideSizeAt));
                    break;
                case "data":
                    data = chunk;
                    break;
            }

            chunk.Skip(stream);
        }

        long size = data.Value.Size == uint.MaxValue ? wideSize : data.Value.Size;
        return (format, data.Value with { Size = size });
    }

    private static PcmFormat? ParseFormat(byte[] body, bool isBigEndian)
    {
        int tag = UInt16At(TagAt);
        if (tag == ExtensibleTag)
        {
            // The real tag starts a GUID, whose first field big-endian writers swap either as two bytes or as four.
            tag = Math.Max(UInt16At(SubformatAt), UInt16At(SubformatAt + 2));
        }

        int width = (UInt16At(BitsAt) + 7) / 8;
        if (CodingOf(tag, width) is not { } coding)
        {
            return null;
        }

        int channels = UInt16At(ChannelsAt);
        if (UInt16At(FrameBytesAt) != channels * width)
        {
            throw AudioFault.Damaged("the frame size in its header does not fit its format");
        }

        return new PcmFormat(Int32At(RateAt), channels, coding, width, isBigEndian);

        int UInt16At(int at) =>
            isBigEndian ? ReadUInt16BigEndian(body.AsSpan(at)) : ReadUInt16LittleEndian(body.AsSpan(at));

        int Int32At(int at) =>
            isBigEndian ? ReadInt32BigEndian(body.AsSpan(at)) : ReadInt32LittleEndian(body.AsSpan(at));
    }

    private static SampleCoding? CodingOf(int tag, int width) =>
        tag switch
        {
            PcmTag when width == 1 => SampleCoding.Unsigned,
            PcmTag => SampleCoding.Signed,
            FloatTag => SampleCoding.Float,
            ALawTag => SampleCoding.ALaw,
            MuLawTag => SampleCoding.MuLaw,
            _ => null,
        };

    // Tells a recording that really is empty from one whose length was never filled in.
    private static bool IsTagAt(Stream stream, long position)
    {
        stream.Position = position;
        return stream.Length - position >= Chunk.HeaderBytes
            && Chunk.Read(stream, isBigEndian: false).Name is "LIST" or "id3 " or "ID3 ";
    }
}
