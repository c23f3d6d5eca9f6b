namespace UnitSelect;

/// <summary>
/// A file or value from the user cannot be used. The message names the file, the line where there is one,
/// and the cause, and is fit to show as it is.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause) { }

    internal static InputException In(string file, string cause) => new($"{file}: {cause}");

    /// <summary>Lines count from 1.</summary>
    internal static InputException At(string file, int line, string cause) => new($"{file}:{line}: {cause}");
}
