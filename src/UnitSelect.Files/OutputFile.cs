using System.Globalization;
using System.Text;

namespace UnitSelect.Files;

/// <summary>What lies at an output's path before it is written.</summary>
internal enum Occupant
{
    /// <summary>Nothing, an empty file, a device, or an earlier output that is as it was written.</summary>
    Replaceable,

    /// <summary>It looks like an earlier output, but may be a recording or hold corrections.</summary>
    Doubtful,

    /// <summary>A file that this kind of output never was.</summary>
    Foreign,
}

/// <summary>
/// A file that a command is going to write. Whatever may be the user's work there is first copied aside.
/// </summary>
internal sealed record OutputFile(string Path, OutputKind Kind, Occupant Occupant)
{
    private const int LongestPlaceholder = 44;

    /// <summary>Gets the path of each copy that was kept.</summary>
    public Action<string> Kept { get; init; } = _ => { };

    public static OutputFile At(string path, OutputKind kind) => new(path, kind, OccupantOf(path, kind));

    public bool IsSealed => new FileInfo(AtomicFile.Resolve(Path)) is { Exists: true } file && Seal.IsOn(file);

    public void WriteText(string text) => Write(stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public void Write(Action<Stream> write) => AtomicFile.Write(Path, write, check: PrepareReplacement);

    /// <summary>Call it with the finished temporary file, just before that is renamed.</summary>
    public void PrepareReplacement(string finished)
    {
        if (Occupant != Occupant.Replaceable && File.Exists(Path) && !AreEqual(Path, finished))
        {
            string real = AtomicFile.Resolve(Path);
            string copy = Enumerable
                .Range(1, int.MaxValue)
                .Select(number => BackupName(real, number))
                .First(name => !System.IO.Path.Exists(name));
            File.Copy(real, copy);
            Kept(copy);
        }

        if (Kind.MayBeUsersWork)
        {
            Seal.Set(finished);
        }
    }

    private static Occupant OccupantOf(string path, OutputKind kind)
    {
        if (
            !File.Exists(path)
            || AtomicFile.IsDevice(path)
            || new FileInfo(AtomicFile.Resolve(path)) is not { Exists: true, Length: > 0 } file
        )
        {
            return Occupant.Replaceable;
        }

        if (
            kind == OutputKind.Audio
            && Seal.IsOn(file)
            && !Resembles(path, OutputKind.Labels)
            && !Resembles(path, OutputKind.Weights)
        )
        {
            // A few bare samples may look like text.
            return Occupant.Replaceable;
        }

        if (!Resembles(path, kind))
        {
            bool isNamedSo =
                kind.Extension is not null && path.EndsWith(kind.Extension, StringComparison.OrdinalIgnoreCase);
            return isNamedSo && (file.Length <= LongestPlaceholder || kind == OutputKind.Voice)
                ? Occupant.Doubtful
                : Occupant.Foreign;
        }

        return kind.MayBeUsersWork && !Seal.IsOn(file) ? Occupant.Doubtful : Occupant.Replaceable;
    }

    private static bool Resembles(string path, OutputKind kind)
    {
        byte[] bytes = InputFile.Read(path, stream => new BinaryReader(stream).ReadBytes(OutputKind.OpeningBytes));
        string opening = Encoding.Latin1.GetString(bytes);
        return kind.Opening().IsMatch(opening);
    }

    private static string BackupName(string path, int number) =>
        number == 1 ? $"{path}.bak" : string.Create(CultureInfo.InvariantCulture, $"{path}.{number}.bak");

    private static bool AreEqual(string first, string second)
    {
        const int BlockBytes = 1 << 16;
        using BinaryReader one = new(File.OpenRead(first)),
            other = new(File.OpenRead(second));
        byte[] block;
        do
        {
            block = one.ReadBytes(BlockBytes);
            if (!block.AsSpan().SequenceEqual(other.ReadBytes(BlockBytes)))
            {
                return false;
            }
        } while (block.Length > 0);
        return true;
    }
}
