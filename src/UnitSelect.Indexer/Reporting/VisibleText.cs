namespace UnitSelect.Indexer.Reporting;

/// <summary>Users' text in a form that cannot steer a terminal or reorder what stands around it.</summary>
internal static class VisibleText
{
    /// <summary>Writes control characters, line separators and direction overrides as \uXXXX.</summary>
    public static string Of(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(character => IsControl(character) ? $"\\u{(int)character:X4}" : character.ToString())) : text;

    private static bool IsControl(char character) => char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
