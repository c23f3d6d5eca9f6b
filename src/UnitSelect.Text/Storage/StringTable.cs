using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace UnitSelect.Text.Storage;

/// <summary>
/// A hash table from strings to bytes, used where it lies. A bucket is a run of entries: the key's length, the
/// value's length in one or two bytes, the key in UTF-8, the value. Groups keep several key spaces in one table.
/// </summary>
internal sealed class StringTable
{
    public const int MaxKeyBytes = byte.MaxValue;
    public const int MaxValueBytes = short.MaxValue;
    public const int MaxGroup = 2047;

    private readonly FlatArray<int> _bucketStarts;
    private readonly ReadOnlyMemory<byte> _entries;

    public StringTable(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        _bucketStarts = reader.NextArray<int>();
        _entries = reader.Next();
        ImageReader.Require(_bucketStarts.Span is [0, .., int end] && end == _entries.Length);
    }

    public bool IsEmpty => _entries.IsEmpty;

    public bool Contains(ReadOnlySpan<char> key, int group = 0) => TryFind(key, group, out _);

    /// <summary>The value, or nothing if the key is absent.</summary>
    public ReadOnlySpan<byte> Find(scoped ReadOnlySpan<char> key, int group = 0) =>
        TryFind(key, group, out ReadOnlySpan<byte> value) ? value : [];

    public ReadOnlySpan<T> Find<T>(scoped ReadOnlySpan<char> key, int group = 0)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Find(key, group));

    [SkipLocalsInit]
    public bool TryFind(scoped ReadOnlySpan<char> key, int group, out ReadOnlySpan<byte> value)
    {
        value = [];
        Span<byte> buffer = stackalloc byte[MaxKeyBytes];
        if (IsEmpty || !TryEncode(key, group, buffer, out int length))
        {
            return false;
        }

        ReadOnlySpan<byte> wanted = buffer[..length];
        ReadOnlySpan<int> starts = _bucketStarts.Span;
        int bucket = BucketOf(wanted, starts.Length - 1);
        ReadOnlySpan<byte> rest = _entries.Span[starts[bucket]..starts[bucket + 1]];
        while (!rest.IsEmpty)
        {
            if (TakeEntry(ref rest, out value).SequenceEqual(wanted))
            {
                return true;
            }
        }

        value = [];
        return false;
    }

    /// <summary>Every entry of a table that has no groups.</summary>
    public List<(string Key, byte[] Value)> Entries()
    {
        List<(string, byte[])> entries = [];
        for (ReadOnlySpan<byte> rest = _entries.Span; !rest.IsEmpty; )
        {
            entries.Add((Encoding.UTF8.GetString(TakeEntry(ref rest, out ReadOnlySpan<byte> value)), value.ToArray()));
        }

        return entries;
    }

    /// <summary>
    /// Reads every bucket, and fails as a look-up would if one is damaged or holds a value that is not allowed.
    /// </summary>
    public void Check(Func<ReadOnlySpan<byte>, bool> isAllowed)
    {
        ReadOnlySpan<int> starts = _bucketStarts.Span;
        ReadOnlySpan<byte> entries = _entries.Span;
        for (int bucket = 1; bucket < starts.Length; bucket++)
        {
            for (ReadOnlySpan<byte> rest = entries[starts[bucket - 1]..starts[bucket]]; !rest.IsEmpty; )
            {
                TakeEntry(ref rest, out ReadOnlySpan<byte> value);
                ImageReader.Require(isAllowed(value));
            }
        }
    }

    /// <summary>
    /// False if the key is too long. A group's prefix is not valid UTF-8, so it collides with no text.
    /// </summary>
    internal static bool TryEncode(ReadOnlySpan<char> key, int group, Span<byte> bytes, out int length)
    {
        int prefix = group == 0 ? 0 : 2;
        (bytes[0], bytes[1]) = ((byte)(0xF8 | (group >> 8)), (byte)group);
        bool fits = Utf8.FromUtf16(key, bytes[prefix..], out _, out length) == OperationStatus.Done;
        length += prefix;
        return fits;
    }

    /// <summary>FNV-1a with a final mix, scaled to the number of buckets.</summary>
    internal static int BucketOf(ReadOnlySpan<byte> key, int buckets)
    {
        uint hash = 2166136261;
        foreach (byte next in key)
        {
            hash = (hash ^ next) * 16777619;
        }

        hash = (hash ^ (hash >> 15)) * 0x9E3779B1;
        return (int)(((ulong)hash * (uint)buckets) >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> TakeEntry(scoped ref ReadOnlySpan<byte> rest, out ReadOnlySpan<byte> value)
    {
        (int header, int valueLength) = rest[1] < 0x80 ? (2, rest[1]) : (3, ((rest[1] & 0x7F) << 8) | rest[2]);
        ReadOnlySpan<byte> key = rest.Slice(header, rest[0]);
        value = rest.Slice(header + key.Length, valueLength);
        rest = rest[(header + key.Length + valueLength)..];
        return key;
    }
}
