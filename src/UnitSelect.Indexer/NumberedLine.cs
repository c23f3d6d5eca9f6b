namespace UnitSelect.Indexer;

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

    public string[] Fields() => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
