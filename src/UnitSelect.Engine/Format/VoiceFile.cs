using System.IO.Hashing;
using System.Runtime.CompilerServices;
using MessagePack;
using UnitSelect.Text.Storage;

namespace UnitSelect.Engine.Format;

/// <summary>The container: named, checksummed sections in a mapped file. Opening reads the header only.</summary>
internal sealed class VoiceFile : IDisposable
{
    private const int ChunkLength = 1 << 24;

    private readonly long _headerEnd;
    private readonly List<Section> _sections;

    private VoiceFile(string path, MappedFile mapping)
    {
        Path = path;
        Mapping = mapping;
        (_sections, _headerEnd) = VoiceHeader.Decode(mapping, path);
        if (_sections.Find(section => section.Required && !Section.IsKnown(section.Name)) is { } unknown)
        {
            throw InputException.In(
                path,
                $"the voice needs a newer version of this program, for its section '{unknown.Name}'"
            );
        }
    }

    public string Path { get; }

    public MappedFile Mapping { get; }

    public IReadOnlyList<Section> Sections => _sections;

    /// <inheritdoc cref="MappedFile(FileStream, bool)"/>
    public static VoiceFile Open(string path, bool copy = false)
    {
        ArgumentNullException.ThrowIfNull(path);
        MappedFile mapping;
        try
        {
            mapping = Map(path, copy);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: the voice file cannot be read ({failure.Message})", failure);
        }

        try
        {
            return new VoiceFile(path, mapping);
        }
        catch (Exception failure)
        {
            mapping.Dispose();
            if (IsDamage(failure))
            {
                throw Damaged(path, failure);
            }

            throw;
        }
    }

    /// <inheritdoc cref="ImageReader.IsDamage"/>
    public static bool IsDamage(Exception failure) =>
        failure is MessagePackSerializationException or EndOfStreamException || ImageReader.IsDamage(failure);

    public static InputException Damaged(string path, Exception cause) =>
        new(
            $"{path}: the voice file is damaged{(cause is InvalidDataException ? $" ({cause.Message})" : "")}; copy or build it again",
            cause
        );

    /// <summary>
    /// Runs work that reads this file's bulk data, and turns the signs of damage into an <see cref="InputException"/>.
    /// </summary>
    public T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw Damaged(Path, failure);
        }
    }

    public Section? Find(string name) => _sections.Find(section => section.Name == name);

    public Section Require(string name) => Find(name) ?? throw new InvalidDataException($"section '{name}' is missing");

    public ReadOnlyMemory<byte> Bytes(string name)
    {
        Section section = Require(name);
        return Mapping.Memory(section.Offset, checked((int)section.Length));
    }

    public Table<T> Table<T>(string name)
        where T : unmanaged
    {
        Section section = Require(name);
        return Mapping.Table<T>(section.Offset, checked((int)(section.Length / Unsafe.SizeOf<T>())));
    }

    /// <summary>A section of any size, piece by piece.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Chunks(Section section)
    {
        for (long done = 0; done < section.Length; done += ChunkLength)
        {
            yield return Mapping.Memory(section.Offset + done, (int)Math.Min(ChunkLength, section.Length - done));
        }
    }

    /// <summary>Reads every byte: sections against their checksums, and the padding, which is zero.</summary>
    public void Verify()
    {
        long end = _headerEnd;
        foreach (Section section in _sections)
        {
            VerifySection(section);
            if (Mapping.Slice(end, (int)(section.Offset - end)).ContainsAnyExcept((byte)0))
            {
                throw Damaged(Path, new InvalidDataException($"stray bytes precede section '{section.Name}'"));
            }

            end = section.Offset + section.Length;
        }

        if (end != Mapping.Length)
        {
            throw Damaged(Path, new InvalidDataException("bytes follow the last section"));
        }
    }

    public void VerifySection(Section section)
    {
        var hash = new XxHash3();
        foreach (ReadOnlyMemory<byte> chunk in Chunks(section))
        {
            hash.Append(chunk.Span);
        }

        if (hash.GetCurrentHashAsUInt64() != section.Checksum)
        {
            throw Damaged(Path, new InvalidDataException($"section '{section.Name}' fails its checksum"));
        }
    }

    public void Dispose() => Mapping.Dispose();

    private static MappedFile Map(string path, bool copy)
    {
        if (!File.Exists(path))
        {
            throw InputException.In(
                path,
                Directory.Exists(path) ? "this is a folder, not a voice file" : "there is no such voice file"
            );
        }

        using var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.Read | FileShare.Delete,
            bufferSize: 0
        );
        if (!file.CanSeek)
        {
            throw InputException.In(path, "a voice must be an ordinary file, not a pipe");
        }

        Span<byte> start = stackalloc byte[VoiceHeader.Magic.Length];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        if (start.IsEmpty || !VoiceHeader.Magic.StartsWith(start))
        {
            throw InputException.In(
                path,
                start.IsEmpty ? "the voice file is empty" : "this is not a UnitSelect voice file"
            );
        }

        return new MappedFile(file, copy);
    }
}
