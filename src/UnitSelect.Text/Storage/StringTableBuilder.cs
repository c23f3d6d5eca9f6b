using System.Runtime.InteropServices;

namespace UnitSelect.Text.Storage;

/// <summary>Makes the image of a <see cref="StringTable"/>. The bytes do not depend on the order of the keys.</summary>
internal sealed class StringTableBuilder
{
    // A big table trades a short scan for a smaller index.
    private const int BigTable = 10_000;
    private const int BigTableLoad = 10;

    private readonly Dictionary<(int Group, string Key), byte[]> _entries = [];

    public bool Contains(string key, int group = 0) => _entries.ContainsKey((group, key));

    /// <summary>Adds the key or replaces its value.</summary>
    public void Set<T>(string key, ReadOnlySpan<T> value, int group = 0)
        where T : unmanaged => _entries[(group, key)] = MemoryMarshal.AsBytes(value).ToArray();

    /// <summary>Adds the key or lengthens its value.</summary>
    public void Append<T>(string key, ReadOnlySpan<T> value, int group = 0)
        where T : unmanaged =>
        _entries[(group, key)] = [.. _entries.GetValueOrDefault((group, key), []), .. MemoryMarshal.AsBytes(value)];

    public byte[] ToArray()
    {
        int buckets = 1 + (_entries.Count > BigTable ? _entries.Count / BigTableLoad : _entries.Count);
        int[] starts = new int[buckets + 1];
        List<byte> bytes = [];
        foreach (Entry entry in SortedEntries(buckets))
        {
            Write(entry, bytes);
            starts[entry.Bucket + 1] = bytes.Count;
        }

        // An empty bucket ends where it starts.
        for (int bucket = 1; bucket <= buckets; bucket++)
        {
            starts[bucket] = Math.Max(starts[bucket], starts[bucket - 1]);
        }

        return new ImageWriter().Add<int>(starts).Add<byte>(CollectionsMarshal.AsSpan(bytes)).ToArray();
    }

    private static void Write(Entry entry, List<byte> bytes)
    {
        bytes.Add((byte)entry.Key.Length);
        if (entry.Value.Length >= StringTable.LongValueFlag)
        {
            bytes.Add((byte)(StringTable.LongValueFlag | (entry.Value.Length >> 8)));
        }

        bytes.Add((byte)entry.Value.Length);
        bytes.AddRange(entry.Key);
        bytes.AddRange(entry.Value);
    }

    private static int ByBucketThenKey(Entry first, Entry second) =>
        first.Bucket != second.Bucket ? first.Bucket - second.Bucket : first.Key.AsSpan().SequenceCompareTo(second.Key);

    private List<Entry> SortedEntries(int buckets)
    {
        List<Entry> entries = [];
        byte[] buffer = new byte[StringTable.MaxKeyBytes];
        foreach (((int group, string key), byte[] value) in _entries)
        {
            bool keyFits = StringTable.TryEncode(key, group, buffer, out int length);
            if (!keyFits || value.Length > StringTable.MaxValueBytes || group > StringTable.MaxGroup)
            {
                throw new InputException($"'{key}' is too long, or has too many entries, for a language pack");
            }

            byte[] encoded = buffer[..length];
            entries.Add(new Entry(StringTable.BucketOf(encoded, buckets), encoded, value));
        }

        entries.Sort(ByBucketThenKey);
        return entries;
    }

    private sealed record Entry(int Bucket, byte[] Key, byte[] Value);
}
