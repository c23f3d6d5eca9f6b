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
        using MemoryMappedFile map = copy ? CopyOf(file, Length) : MapInPlace(file);
        _view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        _start = (byte*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle();
    }

    public long Length { get; }

    /// <summary>False once it has been disposed and its last lease has ended.</summary>
    public bool IsMapped => !_view.SafeMemoryMappedViewHandle.IsClosed;

    public ReadOnlySpan<byte> Slice(long offset, int length) => new(Address(offset, length), length);

    public ReadOnlyMemory<byte> Memory(long offset, int length) => new Window(Address(offset, length), length).Memory;

    public Table<T> Table<T>(long offset, int count)
        where T : unmanaged => new((T*)Address(offset, (long)count * sizeof(T)), count);

    /// <summary>Keeps the file in memory, even past <see cref="Dispose"/>, for as long as the lease lasts.</summary>
    /// <exception cref="ObjectDisposedException">The file is no longer mapped.</exception>
    public MappingLease Lease() => new(_view.SafeMemoryMappedViewHandle);

    /// <summary>Unmaps the file as soon as it has no lease.</summary>
    public void Dispose() => _view.Dispose();

    private static MemoryMappedFile MapInPlace(FileStream file) =>
        MemoryMappedFile.CreateFromFile(
            file,
            mapName: null,
            capacity: 0,
            MemoryMappedFileAccess.Read,
            HandleInheritability.None,
            leaveOpen: true
        );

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

            // That is how the view refuses to be written beyond its end.
            if (failure is NotSupportedException)
            {
                throw new InputException($"{file.Name}: the file grew while it was being read", failure);
            }

            throw;
        }
    }

    private byte* Address(long offset, long length)
    {
        if (offset < 0 || length < 0 || offset > Length - length)
        {
            throw new InvalidDataException("an offset lies outside the file");
        }

        return _start + offset;
    }

    /// <summary>Lets a part of the mapping be passed as memory. It owns nothing, and never moves.</summary>
    private sealed class Window(byte* start, int length) : MemoryManager<byte>
    {
        public override Span<byte> GetSpan() => new(start, length);

        public override MemoryHandle Pin(int elementIndex = 0) => new(start + elementIndex);

        public override void Unpin() { }

        protected override void Dispose(bool disposing) { }
    }
}
