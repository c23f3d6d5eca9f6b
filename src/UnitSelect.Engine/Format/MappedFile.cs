using System.Buffers;
using System.IO.MemoryMappedFiles;

namespace UnitSelect.Engine.Format;

/// <summary>A read-only file in memory. Every slice is checked against its length.</summary>
internal sealed unsafe class MappedFile : IDisposable
{
    private readonly MemoryMappedViewAccessor _view;
    private readonly byte* _start;

    /// <summary>
    /// With <paramref name="copy"/> it is read into memory of its own, so that nothing done to the file later can
    /// disturb it.
    /// </summary>
    public MappedFile(FileStream file, bool copy = false)
    {
        Length = file.Length;
        using MemoryMappedFile map = copy
            ? CopyOf(file, Length)
            : MemoryMappedFile.CreateFromFile(
                file,
                null,
                0,
                MemoryMappedFileAccess.Read,
                HandleInheritability.None,
                leaveOpen: true
            );
        _view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        _start = (byte*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle();
    }

    public long Length { get; }

    public ReadOnlySpan<byte> Slice(long offset, int length) => new(Address(offset, length), length);

    public ReadOnlyMemory<byte> Memory(long offset, int length) => new Window(Address(offset, length), length).Memory;

    public Table<T> Table<T>(long offset, int count)
        where T : unmanaged => new((T*)Address(offset, (long)count * sizeof(T)), count);

    /// <summary>
    /// Keeps the mapping alive, even past <see cref="Dispose"/>, until the matching <see cref="Release"/>.
    /// </summary>
    public void Retain()
    {
        bool retained = false;
        _view.SafeMemoryMappedViewHandle.DangerousAddRef(ref retained);
    }

    public void Release() => _view.SafeMemoryMappedViewHandle.DangerousRelease();

    public void Dispose() => _view.Dispose();

    private static MemoryMappedFile CopyOf(FileStream file, long length)
    {
        var map = MemoryMappedFile.CreateNew(null, length);
        try
        {
            using MemoryMappedViewStream memory = map.CreateViewStream(0, length);
            file.Position = 0;
            file.CopyTo(memory);
            return map;
        }
        catch (Exception failure)
        {
            map.Dispose();
            if (failure is NotSupportedException)
            {
                throw new InputException($"{file.Name}: the file grew while it was being read", failure);
            }

            throw;
        }
    }

    private byte* Address(long offset, long length) =>
        offset >= 0 && length >= 0 && offset <= Length - length
            ? _start + offset
            : throw new InvalidDataException("an offset lies outside the file");

    private sealed class Window(byte* start, int length) : MemoryManager<byte>
    {
        public override Span<byte> GetSpan() => new(start, length);

        public override MemoryHandle Pin(int elementIndex = 0) => new(start + elementIndex);

        public override void Unpin() { }

        protected override void Dispose(bool disposing) { }
    }
}

/// <summary>An array inside a <see cref="MappedFile"/>, valid while that is.</summary>
internal readonly unsafe struct Table<T>(T* start, int count)
    where T : unmanaged
{
    public ReadOnlySpan<T> Span => new(start, count);
}
