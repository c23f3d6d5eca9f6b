namespace UnitSelect.Engine.Format;

/// <summary>An array inside a <see cref="MappedFile"/>. It is valid only while the file is mapped.</summary>
internal readonly unsafe struct Table<T>(T* start, int count)
    where T : unmanaged
{
    public ReadOnlySpan<T> Span => new(start, count);
}
