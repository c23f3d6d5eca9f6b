namespace UnitSelect.Files;

/// <summary>Finds the files that belong to recordings, audio and labels alike, by recording id.</summary>
internal static class RecordingFiles
{
    // Bounds the walk when a link leads back to a folder above it.
    private const int MaxDepth = 8;

    /// <summary>
    /// The files below <paramref name="folder"/> that have one of the extensions, in any case, leaving out litter.
    /// The files of one id are in the order of <paramref name="extensions"/>.
    /// </summary>
    public static ILookup<string, string> Find(string folder, IReadOnlyList<string> extensions)
    {
        if (!Directory.Exists(folder))
        {
            throw InputException.In(folder, File.Exists(folder) ? "is a file, not a folder" : "no such folder");
        }

        string[] paths = List(folder);
        return extensions
            .SelectMany(WithExtension)
            .ToLookup(path => IdOf(Path.GetRelativePath(folder, path)), StringComparer.Ordinal);

        IEnumerable<string> WithExtension(string extension) =>
            paths.Where(path => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Accents are composed as in a transcript: macOS stores file names decomposed.</summary>
    public static string IdOf(string relativePath) =>
        Accents.Compose(Path.ChangeExtension(relativePath.Replace('\\', '/'), null));

    private static string[] List(string folder)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = MaxDepth,
            IgnoreInaccessible = false,
        };
        try
        {
            IEnumerable<string> all = Directory.EnumerateFiles(folder, "*", options);
            return [.. all.Where(path => !IsLitter(Path.GetRelativePath(folder, path))).Order(StringComparer.Ordinal)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: cannot be listed ({failure.Message})", failure);
        }
    }

    // A leading dot hides nothing on Windows, and archives and file servers keep their own copies in folders that are
    // not hidden.
    private static bool IsLitter(string relativePath) =>
        relativePath
            .Split(Path.DirectorySeparatorChar)
            .Any(name => name.StartsWith('.') || name is "__MACOSX" or "@eaDir" or "$RECYCLE.BIN");
}
