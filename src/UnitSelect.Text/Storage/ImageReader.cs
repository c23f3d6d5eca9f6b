using System.Runtime.InteropServices;
using UnitSelect.Files;

namespace UnitSelect.Text.Storage;

/// <summary>Walks what an <see cref="ImageWriter"/> wrote, without copying it.</summary>
internal sealed class ImageReader(ReadOnlyMemory<byte> image)
{
    private const int Alignment = 4;

    /// <summary>Bytes read so far.</summary>
    public int Position { get; private set; }

    /// <exception cref="InvalidDataException"><paramref name="isSound"/> is false.</exception>
    public static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException("the language data is damaged, or was written by another version");
        }
    }

    /// <summary>Whether a reader threw this on purpose, because it found that its data is wrong.</summary>
    public static bool IsDamage(Exception failure) => failure is InvalidDataException;

    /// <summary>
    /// Whether an index, an argument or a number was out of range. Bulk data is bounds-checked as it is used, not when
    /// it is opened, so wrong bytes fail in this way. But so do bugs, and only a checksum can tell the two apart.
    /// </summary>
    public static bool IsOutOfBounds(Exception failure) =>
        failure is IndexOutOfRangeException or ArgumentException or ArithmeticException
        && !AtomicFile.IsTooLarge(failure);

    /// <summary>The next block. It is stored as its length, its bytes, and padding to a multiple of four.</summary>
    public ReadOnlyMemory<byte> Next()
    {
        ReadOnlyMemory<byte> rest = image[Position..];
        Require(rest.Length >= sizeof(int));
        int length = MemoryMarshal.Read<int>(rest.Span);
        int padding = -length & (Alignment - 1);
        long end = sizeof(int) + (long)length + padding;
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
