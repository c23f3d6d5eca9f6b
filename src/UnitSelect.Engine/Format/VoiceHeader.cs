using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using MessagePack;

namespace UnitSelect.Engine.Format;

/// <summary>
/// The start of a voice file: magic number, format version, length and checksum of the section list, and that list.
/// </summary>
internal static class VoiceHeader
{
    public const int Version = 1;
    public const int PrefixLength = 24;
    public const int Alignment = 64;

    private const int FieldsPerSection = 5;

    public static ReadOnlySpan<byte> Magic => "USVOICE\x1a"u8;

    /// <summary>Numbers have a fixed width, so the length depends on the names alone.</summary>
    public static byte[] Encode(IReadOnlyList<Section> sections)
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
        byte[] header = new byte[PrefixLength + list.WrittenCount];
        Magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(8), Version);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(12), list.WrittenCount);
        BinaryPrimitives.WriteUInt64LittleEndian(header.AsSpan(16), XxHash3.HashToUInt64(list.WrittenSpan));
        list.WrittenSpan.CopyTo(header.AsSpan(PrefixLength));
        return header;
    }

    /// <summary>The sections in file order, and where the header ends. The magic number has been checked.</summary>
    public static (List<Section> Sections, long End) Decode(MappedFile file, string path)
    {
        InputException Truncated() => InputException.In(path, "the voice file is truncated; copy or build it again");
        ReadOnlySpan<byte> prefix = file.Length >= PrefixLength ? file.Slice(0, PrefixLength) : throw Truncated();
        uint version = BinaryPrimitives.ReadUInt32LittleEndian(prefix[8..]);
        if (version != Version)
        {
            throw InputException.In(
                path,
                $"the voice file has format version {version}, and this program reads version {Version}"
            );
        }

        int length = BinaryPrimitives.ReadInt32LittleEndian(prefix[12..]);
        ReadOnlyMemory<byte> list =
            length <= file.Length - PrefixLength ? file.Memory(PrefixLength, length) : throw Truncated();
        if (XxHash3.HashToUInt64(list.Span) != BinaryPrimitives.ReadUInt64LittleEndian(prefix[16..]))
        {
            throw new InvalidDataException("the header fails its checksum");
        }

        var reader = new MessagePackReader(list);
        var sections = new List<Section>();
        long end = PrefixLength + length;
        for (int remaining = reader.ReadArrayHeader(); remaining > 0; remaining--)
        {
            if (reader.ReadArrayHeader() != FieldsPerSection)
            {
                throw new InvalidDataException("the header is malformed");
            }

            var section = new Section(
                reader.ReadString() ?? "",
                reader.ReadInt64(),
                reader.ReadInt64(),
                reader.ReadUInt64(),
                reader.ReadBoolean()
            );
            if (section.Offset != Align(end) || section.Length < 0)
            {
                throw new InvalidDataException($"section '{section.Name}' is out of place");
            }

            end = section.Length <= file.Length - section.Offset ? section.Offset + section.Length : throw Truncated();
            sections.Add(section);
        }

        return (sections, PrefixLength + length);
    }

    public static long Align(long offset) => (offset + Alignment - 1) & -Alignment;
}
