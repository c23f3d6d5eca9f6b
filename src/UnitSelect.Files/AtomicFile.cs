using System.Runtime.InteropServices;
using System.Text;

namespace UnitSelect.Files;

/// <summary>
/// Writes under a temporary name and renames, so that a reader sees the old file or the whole new one.
/// </summary>
internal static class AtomicFile
{
    // Bounds the search where links form a circle.
    private const int MostLinks = 40;

    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>
    /// Creates missing folders, and keeps the permissions of an old file. If anything throws, the old file stays and
    /// nothing is left behind.
    /// </summary>
    /// <param name="path">A symbolic link is followed, not replaced.</param>
    /// <param name="write">
    /// Gets a seekable stream, unless the path is a pipe or device, which is written to as it is.
    /// </param>
    /// <param name="durable">Waits for the disk before renaming, so that a power cut cannot lose both versions.</param>
    /// <param name="check">Gets the path of the finished temporary file.</param>
    public static void Write(string path, Action<Stream> write, bool durable = false, Action<string>? check = null)
    {
        if (OpenDevice(path) is { } device)
        {
            using (device)
            {
                write(durable ? throw NotAFile(path) : device);
                return;
            }
        }

        (string target, FileStream stream) = Begin(path);
        try
        {
            using (stream)
            {
                write(stream);
                stream.Flush(durable);
            }

            check?.Invoke(stream.Name);
            File.Move(stream.Name, target, overwrite: true);
        }
        catch (Exception failure)
        {
            File.Delete(stream.Name);

            // A broken pipe is another output's failure, never this file's.
            if (
                failure is UnauthorizedAccessException
                || IsTooLarge(failure)
                || (failure is IOException io && !IsBrokenPipe(io))
            )
            {
                throw CannotWrite(path, failure);
            }

            throw;
        }
    }

    /// <summary>
    /// Fails now, rather than after long work, if <see cref="Write"/> could not create the file. Also tidies its
    /// folder.
    /// </summary>
    public static void CheckWritable(string path)
    {
        FileStream stream = IsDevice(path) ? throw NotAFile(path) : Begin(path).Temporary;
        stream.Dispose();
        File.Delete(stream.Name);
        TidyBeside([path]);
    }

    /// <summary>Removes what killed runs have left in the folders of these outputs.</summary>
    public static void TidyBeside(IEnumerable<string> paths)
    {
        foreach (
            string folder in paths
                .Where(path => path.Length > 0)
                .Select(path => Path.GetDirectoryName(Resolve(path)))
                .OfType<string>()
                .Distinct()
        )
        {
            TemporaryFiles.RemoveAbandoned(folder);
        }
    }

    /// <summary>
    /// The full path of the file that writing to <paramref name="path"/> would replace, through any links.
    /// </summary>
    public static string Resolve(string path) => WithoutLinks(Path.GetFullPath(path), MostLinks);

    /// <summary>Whether the reader of a pipe has closed it.</summary>
    public static bool IsBrokenPipe(IOException failure) => !OperatingSystem.IsWindows() && failure.HResult == 32;

    /// <summary>
    /// Whether a write passed the size limit of the process or the file system, which .NET reports as a bad argument.
    /// </summary>
    public static bool IsTooLarge(Exception failure) =>
        failure is ArgumentOutOfRangeException
        && failure.Message.Contains("too large for the file system", StringComparison.Ordinal);

    private static string WithoutLinks(string fullPath, int linksLeft)
    {
        if (Path.GetDirectoryName(fullPath) is not { } parent)
        {
            return fullPath;
        }

        string folder = WithoutLinks(parent, linksLeft),
            path = Path.Combine(folder, Path.GetFileName(fullPath));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } target
            ? WithoutLinks(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)), linksLeft - 1)
            : path;
    }

    public static bool IsDevice(string path) =>
        File.Exists(path) && Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";

    // .NET does not tell a file's type. Pipes and devices have no length, and unlike an empty file cannot be truncated.
    private static FileStream? OpenDevice(string path)
    {
        if (!File.Exists(path) || (!IsDevice(path) && new FileInfo(Resolve(path)) is not { Exists: true, Length: 0 }))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (IsDevice(path) || !stream.CanSeek || !CanTruncate(stream))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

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

    private static InputException NotAFile(string path) =>
        InputException.In(path, "the output must be an ordinary file");

    private static (string Target, FileStream Temporary) Begin(string path)
    {
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw InputException.In($"'{path}'", "the output must be a file name, not a folder");
        }

        try
        {
            string target = Resolve(path),
                folder = Path.GetDirectoryName(target)!;
            Directory.CreateDirectory(folder);
            return (target, CreateLike(target, TemporaryFiles.NewPath(folder)));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, failure);
        }
    }

    // A private file stays private, also while it is being written.
    private static FileStream CreateLike(string old, string path)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.None,
            BufferSize = 1 << 16,
        };
        if (OperatingSystem.IsWindows() || !File.Exists(old))
        {
            return new FileStream(path, options);
        }

        UnixFileMode mode = File.GetUnixFileMode(old);
        options.UnixCreateMode = mode;
        var stream = new FileStream(path, options);

        // The umask may have taken rights away. File systems without rights give every file the same, and refuse this.
        if (File.GetUnixFileMode(stream.SafeFileHandle) != mode)
        {
            File.SetUnixFileMode(stream.SafeFileHandle, mode);
        }

        return stream;
    }

    private static InputException CannotWrite(string path, Exception cause) =>
        new($"{path}: cannot write the file: {Reason(cause)}", cause);

    // On Unix the code is an errno, whose own text leaves out the temporary name.
    private static string Reason(Exception cause) =>
        cause switch
        {
            UnauthorizedAccessException => "permission denied",
            ArgumentOutOfRangeException => "it is larger than the file system or 'ulimit -f' allows",
            IOException { HResult: > 0 } => Marshal.GetPInvokeErrorMessage(cause.HResult),
            _ => cause.Message,
        };
}
