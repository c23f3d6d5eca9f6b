using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using MessagePack;

namespace UnitSelect.Engine.Format;

/// <summary>
/// The start of a voice file. A prefix holds the magic number, the format version, and the length and checksum of the
/// section list. That list follows, in MessagePack.
/// </summary>
/// <param name="Sections">In the order of the file.</param>
/// <param name="Length">In bytes, without the padding before the first section.</param>
internal sealed record VoiceHeader(IReadOnlyList<Section> Sections, long Length)
{
    public const int Version = 1;
    public const int PrefixLength = 24;

    /// <summary>Every section starts at a multiple of this many bytes.</summary>
    public const int Alignment = 64;

    private const int VersionOffset = 8;
    private const int ListLengthOffset = 12;
    private const int ChecksumOffset = 16;
    private const int FieldsPerSection = 5;

    public static ReadOnlySpan<byte> Magic => "USVOICE\x1a"u8;

    /// <summary>The first place at or after <paramref name="offset"/> where a section may start.</summary>
    public static long Align(long offset) => (offset + Alignment - 1) & -Alignment;

    /// <summary>Numbers have a fixed width, so the header's length depends on the names alone.</summary>
    public static byte[] Encode(IReadOnlyList<Section> sections)
    {
        ReadOnlySpan<byte> list = EncodeList(sections);
        byte[] header = new byte[PrefixLength + list.Length];
        Magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(VersionOffset), Version);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(ListLengthOffset), list.Length);
        BinaryPrimitives.WriteUInt64LittleEndian(header.AsSpan(ChecksumOffset), XxHash3.HashToUInt64(list));
        list.CopyTo(header.AsSpan(PrefixLength));
        return header;
    }

    /// <summary>
    /// Reads the header of a file whose magic number has been checked. The list is parsed only if its checksum holds.
    /// </summary>
    public static VoiceHeader Decode(MappedFile file, string path)
    {
        ReadOnlyMemory<byte> list = CheckedList(file, path);
        long headerLength = PrefixLength + list.Length;
        var reader = new MessagePackReader(list);
        List<Section> sections = [];
        long end = headerLength;
        for (int remaining = reader.ReadArrayHeader(); remaining > 0; remaining--)
        {
            Section section = DecodeSection(ref reader);
            if (section.Offset != Align(end) || section.Length < 0)
            {
                throw new InvalidDataException($"section '{section.Name}' is out of place");
            }

            RequireBytes(file, path, section.Offset, section.Length);
            sections.Add(section);
            end = section.End;
        }

        return new VoiceHeader(sections, headerLength);
    }

    private static ReadOnlySpan<byte> EncodeList(IReadOnlyList<Section> sections)
    {
        var list = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(list);
        writer.WriteArrayHeader(sections.Count);
        foreach (Section section in sections)
        {
            writer.WriteArrayHeader(FieldsPerSection);
            writer.Write(section.Name);
            writer.WriteInt64(section.Offset);
            writer.WriteInt64(section.Length);
            writer.WriteUInt64(section.Checksum);
            writer.Write(section.Required);
        }

        writer.Flush();
        return list.WrittenSpan;
    }

    private static ReadOnlyMemory<byte> CheckedList(MappedFile file, string path)
    {
        RequireBytes(file, path, offset: 0, PrefixLength);
        ReadOnlySpan<byte> prefix = file.Slice(0, PrefixLength);
        uint version = BinaryPrimitives.ReadUInt32LittleEndian(prefix[VersionOffset..]);
        if (version != Version)
        {
            throw InputException.In(
                path,
                $"the voice file has format version {version}, and this program reads version {Version}"
            );
        }

        int length = BinaryPrimitives.ReadInt32LittleEndian(prefix[ListLengthOffset..]);
        RequireBytes(file, path, offset: PrefixLength, length);
        ReadOnlyMemory<byte> list = file.Memory(PrefixLength, length);
        if (XxHash3.HashToUInt64(list.Span) != BinaryPrimitives.ReadUInt64LittleEndian(prefix[ChecksumOffset..]))
        {
            throw new InvalidDataException("the header fails its checksum");
        }

        return list;
    }

    private static Section DecodeSection(ref MessagePackReader reader)
    {
        if (reader.ReadArrayHeader() != FieldsPerSection)
        {
            throw new InvalidDataException("the header is malformed");
        }

        return new Section(
            Name: reader.ReadString() ?? "",
            Offset: reader.ReadInt64(),
            Length: reader.ReadInt64(),
            Checksum: reader.ReadUInt64(),
            Required: reader.ReadBoolean()
        );
    }

    private static void RequireBytes(MappedFile file, string path, long offset, long length)
    {
        if (length > file.Length - offset)
        {
            throw InputException.In(path, "the voice file is truncated; copy or build it again");
        }
    }
}
