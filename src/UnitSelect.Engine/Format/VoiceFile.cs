using System.IO.Hashing;
using System.Runtime.CompilerServices;
using MessagePack;
using UnitSelect.Text.Storage;

namespace UnitSelect.Engine.Format;

/// <summary>The container: named, checksummed sections in a mapped file. Opening reads the header only.</summary>
internal sealed class VoiceFile : IDisposable
{
    private const int ChunkLength = 1 << 24;

    private readonly VoiceHeader _header;

    private VoiceFile(string path, MappedFile mapping, VoiceHeader header)
    {
        Path = path;
        Mapping = mapping;
        _header = header;
    }

    public string Path { get; }

    public MappedFile Mapping { get; }

    public IReadOnlyList<Section> Sections => _header.Sections;

    /// <inheritdoc cref="MappedFile(FileStream, bool)"/>
    public static VoiceFile Open(string path, bool copy = false)
    {
        ArgumentNullException.ThrowIfNull(path);
        MappedFile mapping = Map(path, copy);
        try
        {
            VoiceHeader header = ReadHeader(mapping, path);
            RefuseUnknownSections(header, path);
            return new VoiceFile(path, mapping, header);
        }
        catch
        {
            mapping.Dispose();
            throw;
        }
    }

    /// <summary>Whether wrong bytes could have caused a failure. <see cref="Diagnose"/> tells if they did.</summary>
    public static bool MayBeDamage(Exception failure) => IsFoundDamage(failure) || ImageReader.IsOutOfBounds(failure);

    public static InputException Damaged(string path, Exception cause)
    {
        string detail = cause is InvalidDataException ? $" ({cause.Message})" : "";
        return new InputException($"{path}: the voice file is damaged{detail}; copy or build it again", cause);
    }

    /// <summary>
    /// The error to show for a failure that <see cref="MayBeDamage"/>. The file is blamed only if a reader has found it
    /// wrong or a checksum fails, so this may read all of it.
    /// </summary>
    public InputException Diagnose(Exception failure)
    {
        using MappingLease lease = Mapping.Lease();
        bool isDamaged = IsFoundDamage(failure) || !Sections.All(ChecksumHolds);
        return isDamaged ? Damaged(Path, failure) : InternalError(Path, failure);
    }

    /// <summary>Runs work that reads this file's bulk data, and diagnoses a failure that may be damage.</summary>
    public T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (MayBeDamage(failure))
        {
            throw Diagnose(failure);
        }
    }

    public Section? Find(string name) => Sections.FirstOrDefault(section => section.Name == name);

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
        long end = _header.Length;
        foreach (Section section in Sections)
        {
            VerifySection(section);
            ReadOnlySpan<byte> padding = Mapping.Slice(end, (int)(section.Offset - end));
            if (padding.ContainsAnyExcept((byte)0))
            {
                throw Damaged($"stray bytes precede section '{section.Name}'");
            }

            end = section.End;
        }

        if (end != Mapping.Length)
        {
            throw Damaged("bytes follow the last section");
        }
    }

    public void VerifySection(Section section)
    {
        if (!ChecksumHolds(section))
        {
            throw Damaged($"section '{section.Name}' fails its checksum");
        }
    }

    public void Dispose() => Mapping.Dispose();

    private static MappedFile Map(string path, bool copy)
    {
        if (!File.Exists(path))
        {
            string cause = Directory.Exists(path)
                ? "this is a folder, not a voice file"
                : "there is no such voice file";
            throw InputException.In(path, cause);
        }

        try
        {
            // Another file may be renamed over this one while it is open.
            const FileShare Sharing = FileShare.Read | FileShare.Delete;
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, Sharing, bufferSize: 0);
            RequireVoice(file, path);
            return new MappedFile(file, copy);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: the voice file cannot be read ({failure.Message})", failure);
        }
    }

    // A file that holds only a part of the magic number passes, and is called truncated when its header is read.
    private static void RequireVoice(FileStream file, string path)
    {
        if (!file.CanSeek)
        {
            throw InputException.In(path, "a voice must be an ordinary file, not a pipe");
        }

        Span<byte> start = stackalloc byte[VoiceHeader.Magic.Length];
        int count = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (count == 0)
        {
            throw InputException.In(path, "the voice file is empty");
        }

        if (!VoiceHeader.Magic.StartsWith(start[..count]))
        {
            throw InputException.In(path, "this is not a UnitSelect voice file");
        }
    }

    private static VoiceHeader ReadHeader(MappedFile mapping, string path)
    {
        try
        {
            return VoiceHeader.Decode(mapping, path);
        }
        catch (Exception failure) when (MayBeDamage(failure))
        {
            // The header's checksum is checked before anything in it can be out of bounds.
            throw IsFoundDamage(failure) ? Damaged(path, failure) : InternalError(path, failure);
        }
    }

    private static void RefuseUnknownSections(VoiceHeader header, string path)
    {
        foreach (Section section in header.Sections)
        {
            if (section.Required && !Section.IsKnown(section.Name))
            {
                throw InputException.In(
                    path,
                    $"the voice needs a newer version of this program, for its section '{section.Name}'"
                );
            }
        }
    }

    // Whether a reader threw this on purpose. The first two come from MessagePack.
    private static bool IsFoundDamage(Exception failure) =>
        failure is MessagePackSerializationException or EndOfStreamException || ImageReader.IsDamage(failure);

    // It is an input error all the same, so that a file crafted with valid checksums gives no stack trace.
    private static InputException InternalError(string path, Exception cause) =>
        new(
            $"{path}: internal error ({cause.GetType().Name}) while reading a voice whose checksums hold; "
                + "please report it, unless the file was made by another program",
            cause
        );

    private InputException Damaged(string sign) => Damaged(Path, new InvalidDataException(sign));

    private bool ChecksumHolds(Section section)
    {
        var hash = new XxHash3();
        foreach (ReadOnlyMemory<byte> chunk in Chunks(section))
        {
            hash.Append(chunk.Span);
        }

        return hash.GetCurrentHashAsUInt64() == section.Checksum;
    }
}
