using System.Runtime.InteropServices;
using System.Text;

namespace UnitSelect.Files;

/// <summary>
/// Writes under a temporary name and renames, so that a reader sees the old file or the whole new one.
/// </summary>
internal static class AtomicFile
{
    private const int BufferBytes = 1 << 16;

    // This is EPIPE.
    private const int BrokenPipeErrno = 32;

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
        using FileStream? device = Devices.OpenForWriting(path);
        if (device is null)
        {
            Replace(path, write, durable, check);
            return;
        }

        if (durable)
        {
            throw NotAFile(path);
        }

        write(device);
    }

    /// <summary>
    /// Fails now, rather than after long work, if <see cref="Write"/> could not create the file. Also tidies its
    /// folder.
    /// </summary>
    public static void CheckWritable(string path)
    {
        if (Devices.IsDevice(path))
        {
            throw NotAFile(path);
        }

        FileStream stream = Begin(path).Temporary;
        stream.Dispose();
        File.Delete(stream.Name);
        TidyBeside([path]);
    }

    /// <summary>Removes what killed runs have left in the folders of these outputs.</summary>
    public static void TidyBeside(IEnumerable<string> paths)
    {
        IEnumerable<string> targets = paths.Where(path => path.Length > 0).Select(Resolve);
        foreach (string folder in targets.Select(Path.GetDirectoryName).OfType<string>().Distinct())
        {
            TemporaryFiles.RemoveAbandoned(folder);
        }
    }

    /// <summary>
    /// The full path of the file that writing to <paramref name="path"/> would replace, through any links.
    /// </summary>
    public static string Resolve(string path) => Links.Resolve(path);

    /// <summary>Whether the reader of a pipe has closed it.</summary>
    public static bool IsBrokenPipe(IOException failure) =>
        !OperatingSystem.IsWindows() && failure.HResult == BrokenPipeErrno;

    /// <summary>
    /// Whether a write passed the size limit of the process or the file system, which .NET reports as a bad argument.
    /// </summary>
    public static bool IsTooLarge(Exception failure) =>
        failure is ArgumentOutOfRangeException
        && failure.Message.Contains("too large for the file system", StringComparison.Ordinal);

    private static void Replace(string path, Action<Stream> write, bool durable, Action<string>? check)
    {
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
            if (IsFailureToWrite(failure))
            {
                throw CannotWrite(path, failure);
            }

            throw;
        }
    }

    // A broken pipe is another output's failure, never this file's.
    private static bool IsFailureToWrite(Exception failure) =>
        failure switch
        {
            UnauthorizedAccessException => true,
            IOException io => !IsBrokenPipe(io),
            _ => IsTooLarge(failure),
        };

    private static InputException NotAFile(string path) =>
        InputException.In(path, "the output must be an ordinary file");

    // Creates the temporary file beside the one that it will replace.
    private static (string Target, FileStream Temporary) Begin(string path)
    {
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw InputException.In($"'{path}'", "the output must be a file name, not a folder");
        }

        try
        {
            string target = Resolve(path);
            string folder = Path.GetDirectoryName(target)!;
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
            BufferSize = BufferBytes,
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
