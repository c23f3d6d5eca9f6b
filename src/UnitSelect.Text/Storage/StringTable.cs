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

    /// <summary>Set in the first byte of a value's length if that takes two bytes.</summary>
    internal const int LongValueFlag = 0x80;

    // A key outside group 0 starts with two bytes that hold its group under these bits, which UTF-8 never uses.
    private const int GroupMarker = 0xF8;
    private const int GroupPrefixLength = 2;

    private const uint FnvOffsetBasis = 2166136261;
    private const uint FnvPrime = 16777619;
    private const uint GoldenRatio = 0x9E3779B1;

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
        ReadOnlySpan<byte> rest = _entries.Span;
        while (!rest.IsEmpty)
        {
            ReadOnlySpan<byte> key = TakeEntry(ref rest, out ReadOnlySpan<byte> value);
            entries.Add((Encoding.UTF8.GetString(key), value.ToArray()));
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
            ReadOnlySpan<byte> rest = entries[starts[bucket - 1]..starts[bucket]];
            while (!rest.IsEmpty)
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
        int prefix = 0;
        if (group != 0)
        {
            bytes[0] = (byte)(GroupMarker | (group >> 8));
            bytes[1] = (byte)group;
            prefix = GroupPrefixLength;
        }

        bool fits = Utf8.FromUtf16(key, bytes[prefix..], out _, out length) == OperationStatus.Done;
        length += prefix;
        return fits;
    }

    /// <summary>FNV-1a with a final mix, scaled to the number of buckets.</summary>
    internal static int BucketOf(ReadOnlySpan<byte> key, int buckets)
    {
        uint hash = FnvOffsetBasis;
        foreach (byte next in key)
        {
            hash = (hash ^ next) * FnvPrime;
        }

        hash = (hash ^ (hash >> 15)) * GoldenRatio;
        return (int)(((ulong)hash * (uint)buckets) >> 32);
    }

    /// <summary>Moves past one entry, and returns its key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> TakeEntry(scoped ref ReadOnlySpan<byte> rest, out ReadOnlySpan<byte> value)
    {
        int headerLength = 2;
        int valueLength = rest[1];
        if (valueLength >= LongValueFlag)
        {
            headerLength = 3;
            valueLength = ((valueLength - LongValueFlag) << 8) | rest[2];
        }

        ReadOnlySpan<byte> key = rest.Slice(headerLength, rest[0]);
        value = rest.Slice(headerLength + key.Length, valueLength);
        rest = rest[(headerLength + key.Length + valueLength)..];
        return key;
    }
}
