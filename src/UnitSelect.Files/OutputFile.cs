using System.Globalization;
using System.Text;

namespace UnitSelect.Files;

/// <summary>
/// A file that a command is going to write. Whatever may be the user's work there is first copied aside.
/// </summary>
internal sealed record OutputFile(string Path, OutputKind Kind, Occupant Occupant)
{
    // A file no longer than a WAV header holds nothing yet.
    private const int LongestPlaceholder = 44;

    /// <summary>Is called with the path of each copy that is kept.</summary>
    public Action<string> Kept { get; init; } = _ => { };

    /// <summary>Looks at what lies at the path now, and writes nothing.</summary>
    public static OutputFile At(string path, OutputKind kind) => new(path, kind, OccupantOf(path, kind));

    /// <summary>Whether a file lies at the path that is as a command left it.</summary>
    public bool IsSealed => new FileInfo(Links.Resolve(Path)) is { Exists: true } file && Seal.IsOn(file);

    public void WriteText(string text) => Write(stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public void Write(Action<Stream> write) => AtomicFile.Write(Path, write, check: PrepareReplacement);

    /// <summary>
    /// Copies the old file aside if it may be the user's work, and seals the new one. Call it with the finished
    /// temporary file, just before that is renamed.
    /// </summary>
    public void PrepareReplacement(string finished)
    {
        // The user may have made or edited the file while the command was at work.
        bool isReplaceable = Occupant == Occupant.Replaceable && OccupantOf(Path, Kind) == Occupant.Replaceable;
        if (!isReplaceable && File.Exists(Path) && !AreEqual(Path, finished))
        {
            Kept(CopyAside(Links.Resolve(Path)));
        }

        if (Kind.MayBeUsersWork)
        {
            Seal.Set(finished);
        }
    }

    private static Occupant OccupantOf(string path, OutputKind kind)
    {
        if (!File.Exists(path) || Devices.IsDevice(path))
        {
            return Occupant.Replaceable;
        }

        var file = new FileInfo(Links.Resolve(path));
        if (!file.Exists || file.Length == 0)
        {
            return Occupant.Replaceable;
        }

        string opening = OutputKind.ReadOpening(path);
        bool isSealed = Seal.IsOn(file);
        if (kind.Matches(opening))
        {
            return kind.MayBeUsersWork && !isSealed ? Occupant.Doubtful : Occupant.Replaceable;
        }

        // A few bare samples may look like text. A sealed file is audio unless it is of another kind that gets a seal.
        bool isOtherSealedKind = OutputKind.Labels.Matches(opening) || OutputKind.Weights.Matches(opening);
        if (kind == OutputKind.Audio && isSealed && !isOtherSealedKind)
        {
            return Occupant.Replaceable;
        }

        // With the extension of its kind, it may be a placeholder or a damaged voice.
        bool mayBeOurs = file.Length <= LongestPlaceholder || kind == OutputKind.Voice;
        return mayBeOurs && kind.HasOwnExtension(path) ? Occupant.Doubtful : Occupant.Foreign;
    }

    // Returns the path of the copy, which has the first backup name that is free.
    private static string CopyAside(string path)
    {
        int number = 1;
        while (System.IO.Path.Exists(BackupName(path, number)))
        {
            number++;
        }

        string copy = BackupName(path, number);
        File.Copy(path, copy);
        return copy;
    }

    private static string BackupName(string path, int number) =>
        number == 1 ? $"{path}.bak" : string.Create(CultureInfo.InvariantCulture, $"{path}.{number}.bak");

    private static bool AreEqual(string first, string second)
    {
        const int BlockBytes = 1 << 16;
        using var one = new BinaryReader(File.OpenRead(first));
        using var other = new BinaryReader(File.OpenRead(second));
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
