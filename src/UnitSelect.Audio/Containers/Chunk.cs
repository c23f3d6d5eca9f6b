using System.Buffers.Binary;
using System.Text;

namespace UnitSelect.Audio.Containers;

/// <summary>A part of a WAV or AIFF file: where its body starts, and how many bytes it claims.</summary>
internal readonly record struct Chunk(string Name, long Start, long Size)
{
    public const int HeaderBytes = 8;

    /// <summary>Reads the header at the stream's position.</summary>
    public static Chunk Read(Stream stream, bool isBigEndian)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        stream.ReadExactly(header);
        uint size = isBigEndian
            ? BinaryPrimitives.ReadUInt32BigEndian(header[4..])
            : BinaryPrimitives.ReadUInt32LittleEndian(header[4..]);
        return new Chunk(Encoding.Latin1.GetString(header[..4]), stream.Position, size);
    }

    /// <summary>Reads the file's own header, and returns its kind, such as <c>WAVE</c>.</summary>
    public static string ReadForm(Stream stream)
    {
        Span<byte> header = stackalloc byte[HeaderBytes + 4];
        stream.ReadExactly(header);
        return Encoding.Latin1.GetString(header[HeaderBytes..]);
    }

    /// <summary>The start of the body, filled up with zeros to <paramref name="count"/> bytes.</summary>
    public byte[] ReadBody(Stream stream, int count)
    {
        byte[] body = new byte[count];
        stream.Position = Start;
        stream.ReadExactly(body, 0, (int)Math.Min(count, Size));
        return body;
    }

    /// <summary>Moves past the body. One of odd size is followed by a zero, which some programs forget.</summary>
    public void Skip(Stream stream)
    {
        stream.Position = Math.Min(Start + Size, stream.Length);
        if (Size % 2 == 1 && stream.ReadByte() > ' ')
        {
            stream.Position--;
        }
    }
}
