namespace UnitSelect.Files;

/// <summary>What the user is told about a file that lay where an output was to go.</summary>
internal static class OutputMessages
{
    /// <summary><paramref name="what"/> follows "it is".</summary>
    public static InputException Refusal(string path, string what) =>
        InputException.In(path, $"it is {what}, so nothing was written: choose another name, or move the file away");

    /// <exception cref="InputException">A file of another kind is there.</exception>
    public static OutputFile RefuseForeign(this OutputFile file) =>
        file.Occupant == Occupant.Foreign
            ? throw Refusal(file.Path, $"already there and is not {file.Kind.Name}")
            : file;

    /// <summary>Gets the paths of the copies that were kept, of which there is at least one.</summary>
    public static string KeptNotice(IReadOnlyList<string> copies)
    {
        const string Why = "may have been your own work";
        return copies.Count == 1
            ? $"the file that was replaced {Why}, and is kept as {copies[0]}"
            : $"{copies.Count} files that were replaced {Why}; each is kept beside the new one, like {copies[0]}";
    }
}
