using UnitSelect.Indexer.Corpora;
using UnitSelect.Text.Files;

namespace UnitSelect.Cli.Speaking;

/// <summary>Ids and texts, in any form that a transcript can have. An id names a file below the output folder.</summary>
internal static class BatchList
{
    private const int LongestName = 200;

    public static List<(string Id, string Text)> Read(string path)
    {
        List<TranscriptEntry> entries = TranscriptFile.Parse(TextFile.Read(path), path);

        // On Windows and macOS, names that differ only in case are one file.
        Dictionary<string, TranscriptEntry> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (TranscriptEntry entry in entries)
        {
            if (!entry.Id.Split('/').All(IsFileName))
            {
                throw entry.Error($"the id '{entry.Id}' cannot name a file inside the output folder");
            }

            if (!taken.TryAdd(entry.Id, entry) && taken[entry.Id] is var first)
            {
                throw entry.Error($"the id '{entry.Id}' is already on line {first.Line}{(first.Id == entry.Id ? "" : $" as '{first.Id}', which is the same file on some systems")}");
            }
        }

        return entries.Count > 0 ? entries.ConvertAll(entry => (entry.Id, entry.Text)) : throw InputException.In(path, "the list is empty; expected id|text on each line");
    }

    private static bool IsFileName(string name) =>
        name.AsSpan().ContainsAnyExcept(". ") && System.Text.Encoding.UTF8.GetByteCount(name) <= LongestName
        && !name.Any(char.IsControl) && name.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;
}
