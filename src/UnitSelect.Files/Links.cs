namespace UnitSelect.Files;

/// <summary>Follows symbolic links, in every part of a path, and also to files that do not exist yet.</summary>
internal static class Links
{
    // Bounds the search where links form a circle.
    private const int MostLinks = 40;

    /// <summary>Returns a full path without links.</summary>
    public static string Resolve(string path) => Resolve(Path.GetFullPath(path), MostLinks);

    private static string Resolve(string fullPath, int linksLeft)
    {
        if (Path.GetDirectoryName(fullPath) is not { } parent)
        {
            return fullPath;
        }

        string folder = Resolve(parent, linksLeft);
        string path = Path.Combine(folder, Path.GetFileName(fullPath));
        if (linksLeft == 0 || new FileInfo(path).LinkTarget is not { } link)
        {
            return path;
        }

        string target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(link, folder));
        return Resolve(target, linksLeft - 1);
    }
}
