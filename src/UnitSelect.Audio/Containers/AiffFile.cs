using UnitSelect.Audio.Samples;
using static System.Buffers.Binary.BinaryPrimitives;

namespace UnitSelect.Audio.Containers;

/// <summary>AIFF, and AIFF-C with uncompressed or G.711 samples.</summary>
internal static class AiffFile
{
    private const int CommonBytes = 22;
    private const int SoundHeaderBytes = 8;

    /// <summary>Null if the audio is compressed.</summary>
    public static AudioSource? Open(Stream stream)
    {
        string form = Chunk.ReadForm(stream);
        if (form is not ("AIFF" or "AIFC"))
        {
            return null;
        }

        byte[]? common = null;
        Chunk? sound = null;
        while (common is null || sound is null)
        {
            Chunk chunk = Chunk.Read(stream, isBigEndian: true);
            common = chunk.Name == "COMM" ? chunk.ReadBody(stream, CommonBytes) : common;
            sound = chunk.Name == "SSND" ? chunk : sound;
            chunk.Skip(stream);
        }

        long skipped = SoundHeaderBytes + (long)ReadUInt32BigEndian(sound.Value.ReadBody(stream, SoundHeaderBytes));
        string compression =
            form == "AIFC" ? System.Text.Encoding.Latin1.GetString(common, 18, 4).ToUpperInvariant() : "NONE";
        return ParseFormat(common, compression)?.Open(stream, sound.Value.Start + skipped, sound.Value.Size - skipped);
    }

    private static PcmFormat? ParseFormat(ReadOnlySpan<byte> common, string compression)
    {
        // The rate is an 80-bit float: a biased exponent, then a 64-bit mantissa with its leading one.
        double rate = Math.ScaleB(ReadUInt64BigEndian(common[10..]), ReadUInt16BigEndian(common[8..]) - 16383 - 63);
        var plain = new PcmFormat(
            (int)Math.Round(rate),
            ReadUInt16BigEndian(common),
            SampleCoding.Signed,
            (ReadUInt16BigEndian(common[6..]) + 7) / 8,
            IsBigEndian: true
        );
        return compression switch
        {
            "NONE" or "TWOS" or "IN24" or "IN32" => plain,
            "SOWT" => plain with { IsBigEndian = false },
            "RAW " => plain with { Coding = SampleCoding.Unsigned },
            "FL32" => plain with { Coding = SampleCoding.Float, Width = 4 },
            "FL64" => plain with { Coding = SampleCoding.Float, Width = 8 },
            "ULAW" => plain with { Coding = SampleCoding.MuLaw, Width = 1 },
            "ALAW" => plain with { Coding = SampleCoding.ALaw, Width = 1 },
            _ => null,
        };
    }
}
