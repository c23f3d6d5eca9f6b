using UnitSelect.Indexer;
using UnitSelect.Text.Files;

namespace UnitSelect.Cli.Speaking;

/// <summary>A file with one <c>id|text</c> per line. An id names a file below the output folder.</summary>
internal static class BatchList
{
    private const int LongestName = 200;

    public static List<(string Id, string Text)> Read(string path)
    {
        List<(string Id, string Text)> entries = [];
        Dictionary<string, int> lines = new(StringComparer.Ordinal);

        // A spreadsheet saves an empty row as separators alone.
        foreach (NumberedLine line in NumberedLine.Split(TextFile.Read(path)).Where(line => line.Text.AsSpan().ContainsAnyExcept("| \t")))
        {
            string[] fields = line.Text.Split('|', 2, StringSplitOptions.TrimEntries);
            string? fault = fields.Length < 2 ? "expected id|text"
                : !fields[0].Split('/').All(IsFileName) ? $"the id '{fields[0]}' cannot name a file inside the output folder"
                : !lines.TryAdd(fields[0], line.Number) ? $"the id '{fields[0]}' is already on line {lines[fields[0]]}"
                : null;
            entries.Add(fault is null ? (fields[0], fields[1]) : throw InputException.At(path, line.Number, fault));
        }

        return entries.Count > 0 ? entries : throw InputException.In(path, "the list is empty; expected id|text on each line");
    }

    private static bool IsFileName(string name) =>
        name is not ("" or "." or "..") && System.Text.Encoding.UTF8.GetByteCount(name) <= LongestName
        && !name.Any(letter => letter == '\\' || char.IsControl(letter)) && name.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;
}
