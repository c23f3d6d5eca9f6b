using System.Runtime.InteropServices;

namespace UnitSelect.Text.Storage;

/// <summary>
/// Writes a sequence of flat arrays, each after its length in bytes and padded to a multiple of four.
/// </summary>
internal sealed class ImageWriter
{
    private const int Alignment = 4;

    private readonly List<byte> _bytes = [];

    public ImageWriter Add<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
        _bytes.AddRange(BitConverter.GetBytes(bytes.Length));
        _bytes.AddRange(bytes);
        int padding = -bytes.Length & (Alignment - 1);
        _bytes.AddRange(new byte[padding]);
        return this;
    }

    public ImageWriter Add(byte[] bytes) => Add<byte>(bytes);

    public ImageWriter Add(string text) => Add<char>(text);

    public byte[] ToArray() => [.. _bytes];
}
