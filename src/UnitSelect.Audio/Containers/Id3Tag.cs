namespace UnitSelect.Audio.Containers;

/// <summary>The ID3 tags that taggers put around MP3 and, against its specification, FLAC.</summary>
internal static class Id3Tag
{
    private const int HeaderBytes = 10;
    private const int Version1Bytes = 128;
    private const int HasFooter = 0x10;

    /// <summary>
    /// The position after the tags at <paramref name="position"/>, if there are any. Moves the stream.
    /// </summary>
    public static long Skip(Stream stream, long position)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        while (true)
        {
            stream.Position = position;
            int count = stream.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
            if (IsVersion2(header[..count]))
            {
                position += Version2Bytes(header);
            }
            else if (position > 0 && header[..count].StartsWith("TAG"u8))
            {
                position += Version1Bytes;
            }
            else
            {
                return position;
            }
        }
    }

    // The name is followed by a version, a revision, flags, and a size in four bytes of seven bits.
    private static bool IsVersion2(ReadOnlySpan<byte> header) =>
        header.StartsWith("ID3"u8) && header[3..] is [>= 2 and <= 4, _, _, < 128, < 128, < 128, < 128];

    private static int Version2Bytes(ReadOnlySpan<byte> header)
    {
        int body = (header[6] << 21) | (header[7] << 14) | (header[8] << 7) | header[9];
        int footer = (header[5] & HasFooter) != 0 ? HeaderBytes : 0;
        return HeaderBytes + body + footer;
    }
}
