using System.Text;

namespace UnitSelect.Text.Files;

/// <summary>Writes under a temporary name and renames, so that a reader sees the old file or the whole new one.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Creates missing folders. If anything throws, the old file stays and nothing is left behind.</summary>
    /// <param name="path">A symbolic link is followed, not replaced.</param>
    /// <param name="write">Gets a seekable stream.</param>
    /// <param name="durable">Waits for the disk before renaming, so that a power cut cannot lose both versions.</param>
    /// <param name="check">Gets the path of the finished temporary file.</param>
    public static void Write(string path, Action<Stream> write, bool durable = false, Action<string>? check = null)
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
            if (failure is IOException or UnauthorizedAccessException)
            {
                throw CannotWrite(path, failure);
            }

            throw;
        }
    }

    /// <summary>Fails now, rather than after long work, if <see cref="Write"/> could not create the file.</summary>
    public static void CheckWritable(string path)
    {
        FileStream stream = Begin(path).Temporary;
        stream.Dispose();
        File.Delete(stream.Name);
    }

    private static (string Target, FileStream Temporary) Begin(string path)
    {
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw InputException.In($"'{path}'", "the output must be a file name, not a folder");
        }

        try
        {
            var file = new FileInfo(path);
            string target = (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            string temporary = $"{target}.{Path.GetRandomFileName()}.tmp";
            return (target, new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, failure);
        }
    }

    private static InputException CannotWrite(string path, Exception cause) =>
        new($"{path}: cannot write the file: {(cause is UnauthorizedAccessException ? "permission denied" : cause.Message)}", cause);
}
