namespace UnitSelect.Engine.Output;

/// <summary>The start of a mono WAV file. NAudio's writer needs a stream that can seek, which a pipe cannot.</summary>
internal static class WavHeader
{
    /// <summary>The format tag of integer samples. Every other format has a longer header.</summary>
    public const ushort PcmTag = 1;

    private const ushort Channels = 1;

    // The bytes between the RIFF chunk's length and the samples.
    private const int PcmOverhead = 36;
    private const int ExtendedOverhead = 50;

    private const int PcmFormatLength = 16;
    private const int ExtendedFormatLength = 18;

    /// <param name="encoding">How the samples are coded.</param>
    /// <param name="sampleRate">In hertz.</param>
    /// <param name="dataLength">The bytes of samples, without padding, or null if that is not known yet.</param>
    public static byte[] Encode(OutputEncoding encoding, int sampleRate, long? dataLength)
    {
        bool isPcm = encoding.WavTag == PcmTag;
        int overhead = isPcm ? PcmOverhead : ExtendedOverhead;
        ushort bits = encoding.BitsPerSample;
        int bytesPerSecond = sampleRate * bits / 8;
        ushort bytesPerBlock = (ushort)Math.Max(1, bits / 8);

        var header = new MemoryStream();
        using var writer = new BinaryWriter(header);
        writer.Write("RIFF"u8);
        writer.Write(LengthField(overhead + dataLength + Padding(dataLength).Length));
        writer.Write("WAVE"u8);

        writer.Write("fmt "u8);
        writer.Write(isPcm ? PcmFormatLength : ExtendedFormatLength);
        writer.Write(encoding.WavTag);
        writer.Write(Channels);
        writer.Write(sampleRate);
        writer.Write(bytesPerSecond);
        writer.Write(bytesPerBlock);
        writer.Write(bits);
        if (!isPcm)
        {
            // The format ends with an empty extension, and the next chunk counts the samples.
            writer.Write((ushort)0);
            writer.Write("fact"u8);
            writer.Write(sizeof(uint));
            writer.Write(LengthField(dataLength * 8 / bits));
        }

        writer.Write("data"u8);
        writer.Write(LengthField(dataLength));
        return header.ToArray();
    }

    /// <summary>What must follow the samples, because every chunk has an even length.</summary>
    public static byte[] Padding(long? dataLength) => dataLength % 2 == 1 ? [0] : [];

    // A length that is unknown, or beyond the format's 4 GB, is written as the largest. Readers take that to mean
    // "to the end of the file".
    private static uint LengthField(long? length) => (uint)Math.Min(length ?? long.MaxValue, uint.MaxValue);
}
