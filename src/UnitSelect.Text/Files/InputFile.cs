namespace UnitSelect.Text.Files;

/// <summary>Opens a file that the user named.</summary>
internal static class InputFile
{
    /// <summary>Runs <paramref name="read"/> on the file. A failure of the file system becomes an <see cref="InputException"/>.</summary>
    public static T Read<T>(string path, Func<FileStream, T> read)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw new InputException($"'{path}' is not a file name");
        }

        try
        {
            using FileStream stream = File.OpenRead(path);
            return read(stream);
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
