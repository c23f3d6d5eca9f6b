namespace UnitSelect.Audio.Containers;

/// <summary>The ID3 tags that taggers put around MP3 and, against its specification, FLAC.</summary>
internal static class Id3Tag
{
    private const int HeaderBytes = 10;
    private const int Version1Bytes = 128;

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
            if (
                count == HeaderBytes
                && header is [(byte)'I', (byte)'D', (byte)'3', >= 2 and <= 4, _, var flags, < 128, < 128, < 128, < 128]
            )
            {
                int footer = (flags & 0x10) != 0 ? HeaderBytes : 0;
                position +=
                    HeaderBytes + ((header[6] << 21) | (header[7] << 14) | (header[8] << 7) | header[9]) + footer;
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
}
