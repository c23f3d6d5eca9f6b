namespace UnitSelect.Engine.Output;

/// <summary>The start of a mono WAV file. NAudio's writer needs a stream that can seek, which a pipe cannot.</summary>
internal static class WavHeader
{
    /// <summary>
    /// A length that is unknown, or beyond the format's 4 GB, is written as the largest, which readers take as "to the
    /// end".
    /// </summary>
    public static void Write(Stream stream, int sampleRate, AudioEncoding encoding, long? dataLength)
    {
        (ushort tag, ushort bits) = Describe(encoding);
        bool isPcm = encoding == AudioEncoding.Pcm16;
        static uint Field(long? value) => (uint)Math.Min(value ?? long.MaxValue, uint.MaxValue);

        var header = new MemoryStream();
        using var writer = new BinaryWriter(header);
        writer.Write("RIFF"u8);
        writer.Write(Field((isPcm ? 36 : 50) + dataLength + (dataLength % 2)));
        writer.Write("WAVEfmt "u8);
        writer.Write(isPcm ? 16 : 18);
        writer.Write(tag);
        writer.Write((ushort)1);
        writer.Write(sampleRate);
        writer.Write(sampleRate * bits / 8);
        writer.Write((ushort)Math.Max(1, bits / 8));
        writer.Write(bits);
        if (!isPcm)
        {
            writer.Write((ushort)0);
            writer.Write("fact"u8);
            writer.Write(4);
            writer.Write(Field(dataLength * 8 / bits));
        }

        writer.Write("data"u8);
        writer.Write(Field(dataLength));
        header.WriteTo(stream);
    }

    /// <summary>In bytes, without padding.</summary>
    public static long DataLength(AudioEncoding encoding, long samples) =>
        ((samples * Describe(encoding).Bits) + 7) / 8;

    private static (ushort Tag, ushort Bits) Describe(AudioEncoding encoding) =>
        encoding switch
        {
            AudioEncoding.Pcm16 => (1, 16),
            AudioEncoding.IeeeFloat => (3, 32),
            AudioEncoding.ALaw => (6, 8),
            AudioEncoding.MuLaw => (7, 8),
            _ => (0x28F, 4),
        };
}
