using System.Text;

namespace UnitSelect.Audio.Containers;

/// <summary>The four characters with which a container, or a page of one, names its format.</summary>
internal static class Magic
{
    public const int Length = 4;

    /// <summary>Reads them without moving the stream. There are fewer at the end of the file.</summary>
    public static string Peek(Stream stream)
    {
        Span<byte> magic = stackalloc byte[Length];
        int count = stream.ReadAtLeast(magic, Length, throwOnEndOfStream: false);
        stream.Position -= count;
        return Encoding.Latin1.GetString(magic[..count]);
    }
}
