using UnitSelect.Text.Files;

namespace UnitSelect.Cli;

internal static class OutputPaths
{
    /// <summary>Refuses two paths to one file, of which one would overwrite the other. The message calls them all <paramref name="roles"/>.</summary>
    public static void CheckDistinct(string roles, params string?[] paths)
    {
        HashSet<string> taken = [];
        if (paths.FirstOrDefault(path => !string.IsNullOrEmpty(path) && !taken.Add(AtomicFile.Resolve(path))) is { } repeated)
        {
            throw new UsageException($"'{repeated}' would be overwritten: {roles} need different names.");
        }
    }
}
