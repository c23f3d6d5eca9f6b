using System.Runtime.InteropServices;
using UnitSelect.Files;

namespace UnitSelect.Text.Storage;

/// <summary>Walks what an <see cref="ImageWriter"/> wrote, without copying it.</summary>
internal sealed class ImageReader(ReadOnlyMemory<byte> image)
{
    /// <summary>Bytes read so far.</summary>
    public int Position { get; private set; }

    public static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException("the language data is damaged, or was written by another version");
        }
    }

    /// <summary>
    /// Whether this is how reading wrong bytes fails. Bulk data is bounds-checked as it is used, not when opened.
    /// </summary>
    public static bool IsDamage(Exception failure) =>
        failure is InvalidDataException or ArithmeticException or IndexOutOfRangeException or ArgumentException
        && !AtomicFile.IsTooLarge(failure);

    public ReadOnlyMemory<byte> Next()
    {
        ReadOnlyMemory<byte> rest = image[Position..];
        Require(rest.Length >= sizeof(int));
        int length = MemoryMarshal.Read<int>(rest.Span);
        long end = sizeof(int) + (long)length + (-length & 3);
        Require(length >= 0 && end <= rest.Length);
        Position += (int)end;
        return rest.Slice(sizeof(int), length);
    }

    public FlatArray<T> NextArray<T>()
        where T : unmanaged => new(Next());

    public string NextString() => new(NextArray<char>().Span);

    /// <summary>Reads the name and version that open a file.</summary>
    public void Expect(string signature) => Require(NextArray<char>().Span.SequenceEqual(signature));
}

/// <summary>An array that lies in an image.</summary>
internal readonly struct FlatArray<T>(ReadOnlyMemory<byte> bytes)
    where T : unmanaged
{
    public ReadOnlySpan<T> Span => MemoryMarshal.Cast<byte, T>(bytes.Span);
}
