namespace UnitSelect.Text.Sources;

/// <summary>
/// The words in users' files that name members of an enum. Renaming such a member changes the format.
/// </summary>
internal static class Keyword
{
    /// <summary>
    /// In any case. <see cref="Enum.TryParse{T}(string, bool, out T)"/> alone would also take numbers and lists.
    /// </summary>
    public static bool TryParse<T>(string name, out T value)
        where T : struct, Enum => Enum.TryParse(name, ignoreCase: true, out value) && name.All(char.IsAsciiLetter);
}
