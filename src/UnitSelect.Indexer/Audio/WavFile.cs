using static System.Buffers.Binary.BinaryPrimitives;

namespace UnitSelect.Indexer.Audio;

/// <summary>WAV, and RF64, its form for more than 4 GB. NAudio's reader would hide a length that is zero or too long.</summary>
internal static class WavFile
{
    private const int ExtensibleTag = 0xFFFE;
    private const int ExtensibleBytes = 26;

    /// <summary>Null if the audio is compressed.</summary>
    public static AudioSource? Open(Stream stream)
    {
        if (Chunk.ReadForm(stream) != "WAVE")
        {
            return null;
        }

        byte[]? format = null;
        Chunk? data = null;
        long? wideSize = null;
        while (format is null || data is null)
        {
            Chunk chunk = Chunk.Read(stream, isBigEndian: false);
            format = chunk.Name == "fmt " ? chunk.ReadBody(stream, ExtensibleBytes) : format;
            wideSize = chunk.Name == "ds64" ? ReadInt64LittleEndian(chunk.ReadBody(stream, 16).AsSpan(8)) : wideSize;
            data = chunk.Name == "data" ? chunk : data;
            chunk.Skip(stream);
        }

        (_, long start, long size) = data.Value;
        size = size == uint.MaxValue ? wideSize ?? size : size;
        if (ParseFormat(format) is { } pcm)
        {
            return pcm.Open(stream, size == 0 && IsTagAt(stream, start) ? stream.Length : start, size);
        }

        // ffmpeg would decode what is left of a truncated file.
        long present = stream.Length - start;
        return size > present && !PcmFormat.IsPlaceholder(size) ? throw AudioFault.CutShort(size, present, "bytes of audio") : null;
    }

    private static PcmFormat? ParseFormat(ReadOnlySpan<byte> body)
    {
        int tag = ReadUInt16LittleEndian(body), channels = ReadUInt16LittleEndian(body[2..]), rate = ReadInt32LittleEndian(body[4..]);
        int frameBytes = ReadUInt16LittleEndian(body[12..]), width = (ReadUInt16LittleEndian(body[14..]) + 7) / 8;
        SampleCoding? coding = (tag == ExtensibleTag ? ReadUInt16LittleEndian(body[24..]) : tag) switch
        {
            1 => width == 1 ? SampleCoding.Unsigned : SampleCoding.Signed,
            3 => SampleCoding.Float,
            6 => SampleCoding.ALaw,
            7 => SampleCoding.MuLaw,
            _ => null,
        };
        return coding is null ? null
            : frameBytes == channels * width ? new PcmFormat(rate, channels, coding.Value, width)
            : throw AudioFault.Damaged("the frame size in its header does not fit its format");
    }

    // Tells a recording that really is empty from one whose length was never filled in.
    private static bool IsTagAt(Stream stream, long position)
    {
        stream.Position = position;
        return stream.Length - position >= 8 && Chunk.Read(stream, isBigEndian: false).Name is "LIST" or "id3 " or "ID3 ";
    }
}
