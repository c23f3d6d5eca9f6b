namespace UnitSelect.Files;

/// <summary>A trimmed line that is not empty. Lines count from 1.</summary>
internal readonly record struct NumberedLine(int Number, string Text)
{
    public static IEnumerable<NumberedLine> Split(string text)
    {
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                yield return new NumberedLine(number, line.Trim());
            }
        }
    }

    /// <summary>The first field, and all that follows the white space after it.</summary>
    public (string First, string Remainder) FirstAndRest()
    {
        string[] parts = Text.Split((char[]?)null, 2, StringSplitOptions.TrimEntries);
        return (parts[0], parts.ElementAtOrDefault(1) ?? "");
    }

    public string[] Fields() => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
