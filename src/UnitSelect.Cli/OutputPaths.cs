using UnitSelect.Text.Files;

namespace UnitSelect.Cli;

internal static class OutputPaths
{
    /// <summary>The first path that leads to the same file as an earlier one, or null. Missing and empty paths do not count.</summary>
    public static string? FirstRepeated(IEnumerable<string?> paths)
    {
        HashSet<string> taken = [];
        return paths.FirstOrDefault(path => !string.IsNullOrEmpty(path) && !taken.Add(AtomicFile.Resolve(path)));
    }

    /// <summary>Refuses two paths to one file, of which one would overwrite the other. The message calls them all <paramref name="roles"/>.</summary>
    public static void CheckDistinct(string roles, params string?[] paths)
    {
        if (FirstRepeated(paths) is { } repeated)
        {
            throw new UsageException($"'{repeated}' would be overwritten: {roles} need different names.");
        }
    }
}
