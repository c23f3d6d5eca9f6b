using System.Buffers.Binary;
using System.IO.Compression;

namespace UnitSelect.Files;

/// <summary>Gets the bytes of a text from a stream or out of gzip, and refuses more than any real text has.</summary>
internal static class TextBytes
{
    private const int MaxMegabytes = 256;
    private const int MaxBytes = MaxMegabytes << 20;
    private const int BlockBytes = 1 << 14;
    private const int GzipHeaderAndTrailerBytes = 18;

    public static ArraySegment<byte> ReadToEnd(Stream stream, string name)
    {
        var all = new MemoryStream();
        Span<byte> block = stackalloc byte[BlockBytes];
        for (int count = stream.Read(block); count > 0; count = stream.Read(block))
        {
            if (all.Length + count > MaxBytes)
            {
                throw InputException.In(name, $"is too large for a text file (over {MaxMegabytes} MB)");
            }

            all.Write(block[..count]);
        }

        return new ArraySegment<byte>(all.GetBuffer(), 0, (int)all.Length);
    }

    public static bool IsGzip(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    public static ArraySegment<byte> Decompress(ReadOnlySpan<byte> bytes, string name)
    {
        ArraySegment<byte> plain;
        try
        {
            using var gzip = new GZipStream(new MemoryStream(bytes.ToArray()), CompressionMode.Decompress);
            plain = ReadToEnd(gzip, name);
        }
        catch (InvalidDataException)
        {
            throw DamagedGzip(name);
        }

        // GZipStream accepts a file that is cut short. A whole one ends with the length of its last member.
        if (
            bytes.Length < GzipHeaderAndTrailerBytes
            || BinaryPrimitives.ReadUInt32LittleEndian(bytes[^4..]) > plain.Count
        )
        {
            throw DamagedGzip(name);
        }

        return plain;
    }

    private static InputException DamagedGzip(string name) =>
        InputException.In(name, "the gzip data is damaged or cut short");
}
