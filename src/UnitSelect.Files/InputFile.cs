namespace UnitSelect.Files;

/// <summary>Opens a file that the user named.</summary>
internal static class InputFile
{
    /// <summary>
    /// Runs <paramref name="read"/> on the file. A failure of the file system becomes an <see cref="InputException"/>.
    /// </summary>
    public static T Read<T>(string path, Func<FileStream, T> read)
    {
        using FileStream stream = Open(path);
        return Guard(path, () => read(stream));
    }

    public static FileStream Open(string path) => Guard(path, () => File.OpenRead(path));

    private static T Guard<T>(string path, Func<T> access)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw new InputException($"'{path}' is not a file name");
        }

        try
        {
            return access();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = failure switch
            {
                _ when Directory.Exists(path) => "is a folder, not a file",
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                UnauthorizedAccessException => "no permission to read it",
                _ => $"cannot be read ({failure.Message})",
            };
            throw new InputException($"{path}: {cause}", failure);
        }
    }
}
