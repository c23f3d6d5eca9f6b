namespace UnitSelect.Indexer;

/// <summary>A trimmed line that is not empty. Lines count from 1.</summary>
internal readonly record struct NumberedLine(int Number, string Text)
{
    public static IEnumerable<NumberedLine> Split(string text) =>
        text.Split('\n', StringSplitOptions.TrimEntries).Select((line, index) => new NumberedLine(index + 1, line)).Where(line => line.Text.Length > 0);

    public string[] Fields() => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
