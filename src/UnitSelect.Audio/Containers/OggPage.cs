using System.Buffers.Binary;
using UnitSelect.Audio.Samples;

namespace UnitSelect.Audio.Containers;

/// <summary>The Ogg page (RFC 3533) that was read last: a header, the sizes of its segments, and a body.</summary>
internal sealed class OggPage
{
    // The places of the fields in the header.
    private const int FlagsAt = 5;
    private const int GranulePositionAt = 6;
    private const int ChecksumAt = 22;
    private const int SegmentCountAt = 26;
    private const int HeaderBytes = 27;

    private const int FirstPageFlag = 2;
    private const int LastPageFlag = 4;
    private const int LargestPage = HeaderBytes + byte.MaxValue + (byte.MaxValue * byte.MaxValue);

    private static readonly Crc Checksum = new(bits: 32, polynomial: 0x04C1_1DB7);

    private readonly byte[] _bytes = new byte[LargestPage];
    private Range _body;

    public bool StartsStream => (_bytes[FlagsAt] & FirstPageFlag) != 0;

    public bool EndsStream => (_bytes[FlagsAt] & LastPageFlag) != 0;

    /// <summary>For Vorbis, the samples per channel up to the end of this page.</summary>
    public long GranulePosition => BinaryPrimitives.ReadInt64LittleEndian(_bytes.AsSpan(GranulePositionAt));

    public ReadOnlySpan<byte> Body => _bytes.AsSpan(_body);

    /// <summary>Reads and checks the page at the stream's position.</summary>
    public void Read(Stream stream)
    {
        long position = stream.Position;
        stream.ReadExactly(_bytes.AsSpan(0, HeaderBytes));
        Span<byte> segmentSizes = _bytes.AsSpan(HeaderBytes, _bytes[SegmentCountAt]);
        stream.ReadExactly(segmentSizes);
        int start = HeaderBytes + segmentSizes.Length;
        int end = start;
        foreach (byte size in segmentSizes)
        {
            end += size;
        }

        _body = start..end;
        stream.ReadExactly(_bytes.AsSpan(_body));
        if (!IsIntact(_bytes.AsSpan(0, end)))
        {
            throw AudioFault.Damaged($"the Ogg page at byte {position} fails its checksum");
        }
    }

    // The checksum is computed with its own field set to zero.
    private static bool IsIntact(Span<byte> page)
    {
        Span<byte> field = page.Slice(ChecksumAt, sizeof(uint));
        uint stated = BinaryPrimitives.ReadUInt32LittleEndian(field);
        field.Clear();
        uint check = 0;
        foreach (byte value in page)
        {
            check = Checksum.Add(check, value);
        }

        return check == stated && page.StartsWith("OggS"u8);
    }
}
