using UnitSelect.Audio.Samples;
using static System.Buffers.Binary.BinaryPrimitives;

namespace UnitSelect.Audio.Containers;

/// <summary>
/// WAV, its big-endian form RIFX, and RF64, its form for more than 4 GB. NAudio's reader would hide a length that is
/// zero or too long.
/// </summary>
internal static class WavFile
{
    private const int ExtensibleTag = 0xFFFE;
    private const int ExtensibleBytes = 28;

    /// <summary>Null if the audio is compressed.</summary>
    public static AudioSource? Open(Stream stream, bool isBigEndian = false)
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
            Chunk chunk = Chunk.Read(stream, isBigEndian);
            format = chunk.Name == "fmt " ? chunk.ReadBody(stream, ExtensibleBytes) : format;
            wideSize = chunk.Name == "ds64" ? ReadInt64LittleEndian(chunk.ReadBody(stream, 16).AsSpan(8)) : wideSize;
            data = chunk.Name == "data" ? chunk : data;
            chunk.Skip(stream);
        }

        (_, long start, long size) = data.Value;
        size = size == uint.MaxValue ? wideSize ?? size : size;
        if (ParseFormat(format, isBigEndian) is { } pcm)
        {
            return pcm.Open(stream, size == 0 && IsTagAt(stream, start) ? stream.Length : start, size);
        }

        // ffmpeg would read the samples with their bytes swapped.
        if (isBigEndian)
        {
            throw new InvalidDataException("is a compressed big-endian WAV; convert it with sox to 16-bit WAV");
        }

        // ffmpeg would decode what is left of a truncated file.
        long present = stream.Length - start;
        return size > present && !PcmFormat.IsPlaceholder(size)
            ? throw AudioFault.CutShort(size, present, "bytes of audio")
            : null;
    }

    private static PcmFormat? ParseFormat(byte[] body, bool isBigEndian)
    {
        int Word(int at) =>
            isBigEndian ? ReadUInt16BigEndian(body.AsSpan(at)) : ReadUInt16LittleEndian(body.AsSpan(at));
        int rate = isBigEndian ? ReadInt32BigEndian(body.AsSpan(4)) : ReadInt32LittleEndian(body.AsSpan(4));
        int tag = Word(0),
            channels = Word(2),
            frameBytes = Word(12),
            width = (Word(14) + 7) / 8;

        // The real tag starts a GUID, whose first field some big-endian writers swap as two bytes and some as four.
        SampleCoding? coding = (tag == ExtensibleTag ? Math.Max(Word(24), Word(26)) : tag) switch
        {
            1 => width == 1 ? SampleCoding.Unsigned : SampleCoding.Signed,
            3 => SampleCoding.Float,
            6 => SampleCoding.ALaw,
            7 => SampleCoding.MuLaw,
            _ => null,
        };
        return coding is null ? null
            : frameBytes == channels * width ? new PcmFormat(rate, channels, coding.Value, width, isBigEndian)
            : throw AudioFault.Damaged("the frame size in its header does not fit its format");
    }

    // Tells a recording that really is empty from one whose length was never filled in.
    private static bool IsTagAt(Stream stream, long position)
    {
        stream.Position = position;
        return stream.Length - position >= 8
            && Chunk.Read(stream, isBigEndian: false).Name is "LIST" or "id3 " or "ID3 ";
    }
}
