namespace UnitSelect.Files;

/// <summary>
/// Finds another program. Given a bare name, .NET would look in the working folder first, and run whatever came with a
/// corpus.
/// </summary>
internal static class InstalledProgram
{
    public static string SearchPath => Environment.GetEnvironmentVariable("PATH") ?? "";

    /// <summary>Its full path, or null. Relative folders of the search path are passed over.</summary>
    public static string? Find(string name, string? searchPath = null) =>
        (searchPath ?? SearchPath)
            .Split(Path.PathSeparator)
            .Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name))
            .FirstOrDefault(File.Exists);
}
