using System.Text;
using UnitSelect.Audio.Samples;
using static System.Buffers.Binary.BinaryPrimitives;

namespace UnitSelect.Audio.Containers;

/// <summary>AIFF, and AIFF-C with uncompressed or G.711 samples.</summary>
internal static class AiffFile
{
    // The places of the fields in the COMM chunk.
    private const int ChannelsAt = 0;
    private const int BitsAt = 6;
    private const int RateAt = 8;
    private const int CompressionAt = 18;
    private const int CommonBytes = 22;

    // The SSND chunk starts with the offset of its samples and a block size.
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
            switch (chunk.Name)
            {
                case "COMM":
                    common = chunk.ReadBody(stream, CommonBytes);
                    break;
                case "SSND":
                    sound = chunk;
                    break;
            }

            chunk.Skip(stream);
        }

        long offset = ReadUInt32BigEndian(sound.Value.ReadBody(stream, SoundHeaderBytes));
        long skipped = SoundHeaderBytes + offset;
        string compression = form == "AIFC" ? Encoding.Latin1.GetString(common.AsSpan(CompressionAt)) : "NONE";
        PcmFormat? format = ParseFormat(common, compression.ToUpperInvariant());
        return format?.Open(stream, sound.Value.Start + skipped, sound.Value.Size - skipped);
    }

    private static PcmFormat? ParseFormat(ReadOnlySpan<byte> common, string compression)
    {
        int rate = (int)Math.Round(ReadExtendedFloat(common[RateAt..]));
        int channels = ReadUInt16BigEndian(common[ChannelsAt..]);
        int width = (ReadUInt16BigEndian(common[BitsAt..]) + 7) / 8;
        var plain = new PcmFormat(rate, channels, SampleCoding.Signed, width, IsBigEndian: true);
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

    // An 80-bit float is a biased exponent, then a 64-bit mantissa with its leading one.
    private static double ReadExtendedFloat(ReadOnlySpan<byte> bytes)
    {
        const int Bias = 16383;
        const int FractionBits = 63;
        int exponent = ReadUInt16BigEndian(bytes) - Bias;
        return Math.ScaleB(ReadUInt64BigEndian(bytes[2..]), exponent - FractionBits);
    }
}
