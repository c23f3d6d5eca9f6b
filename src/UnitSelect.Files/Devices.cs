namespace UnitSelect.Files;

/// <summary>Tells pipes and devices, which are written to as they are, from files, which are replaced.</summary>
internal static class Devices
{
    /// <summary>Whether the path names something in <c>/dev</c>. A named pipe elsewhere does not count.</summary>
    public static bool IsDevice(string path) =>
        File.Exists(path) && Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";

    /// <summary>Opens a device or any pipe. Null for an ordinary file, or if nothing is there.</summary>
    public static FileStream? OpenForWriting(string path)
    {
        if (IsDevice(path))
        {
            return Open(path);
        }

        // .NET does not tell a file's type. Pipes and devices have no length, and unlike an empty file they cannot be
        // truncated.
        bool isEmpty = File.Exists(path) && new FileInfo(Links.Resolve(path)) is { Exists: true, Length: 0 };
        if (!isEmpty)
        {
            return null;
        }

        FileStream stream = Open(path);
        if (stream.CanSeek && CanTruncate(stream))
        {
            stream.Dispose();
            return null;
        }

        return stream;
    }

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

    private static bool CanTruncate(FileStream stream)
    {
        try
        {
            stream.SetLength(stream.Length);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
