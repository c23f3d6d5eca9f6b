using System.Buffers;

namespace UnitSelect.Text.Storage;

/// <summary>A file in this assembly, used where it lies. It stays there for as long as the program runs.</summary>
internal sealed unsafe class EmbeddedFile : MemoryManager<byte>
{
    private readonly byte* _start;
    private readonly int _length;

    private EmbeddedFile(UnmanagedMemoryStream stream)
    {
        _start = stream.PositionPointer;
        _length = (int)stream.Length;
    }

    /// <summary>Empty if there is no such file.</summary>
    public static ReadOnlyMemory<byte> Bytes(string path)
    {
        using Stream? stream = typeof(EmbeddedFile).Assembly.GetManifestResourceStream(path);
        if (stream is UnmanagedMemoryStream inMemory)
        {
            return new EmbeddedFile(inMemory).Memory;
        }

        // A runtime need not keep its resources in memory.
        using var copy = new MemoryStream();
        stream?.CopyTo(copy);
        return copy.ToArray();
    }

    public override Span<byte> GetSpan() => new(_start, _length);

    public override MemoryHandle Pin(int elementIndex = 0) => new(_start + elementIndex);

    public override void Unpin() { }

    protected override void Dispose(bool disposing) { }
}
