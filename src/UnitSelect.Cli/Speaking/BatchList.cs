using UnitSelect.Indexer.Corpora.Layouts;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Cli.Speaking;

/// <summary>
/// Ids and texts, in any form that a transcript can have. An id names a file below the output folder.
/// </summary>
internal static class BatchList
{
    private const int LongestName = 200;

    /// <summary><paramref name="tell"/> gets the columns that were chosen, if there was a choice.</summary>
    public static List<(string Id, string Text)> Read(string path, Action<string> tell)
    {
        var file = new CandidateFile(path, new AudioFiles(folder: null));
        ILayout? layout = CorpusLayouts.Of(file);
        layout = layout is SpreadsheetLayout or FestvoxLayout or AsteriskLayout or JsonLinesLayout
            ? layout
            : new TableLayout();
        Transcript[] transcripts = [.. layout.Read([file])];
        List<TranscriptEntry> entries = [.. transcripts.SelectMany(transcript => transcript.Entries)];

        // On Windows and macOS, names that differ only in case are one file.
        Dictionary<string, TranscriptEntry> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (TranscriptEntry entry in entries)
        {
            if (entry.Fault is { } fault)
            {
                throw entry.Error(fault);
            }

            if (!entry.Id.Split('/').All(IsFileName))
            {
                throw entry.Error($"the id '{entry.Id}' cannot name a file inside the output folder");
            }

            if (!taken.TryAdd(entry.Id, entry) && taken[entry.Id] is var first)
            {
                throw entry.Error(
                    $"the id '{entry.Id}' is already on line {first.Line}{(first.Id == entry.Id ? "" : $" as '{first.Id}', which is the same file on some systems")}"
                );
            }
        }

        foreach (Transcript guessed in transcripts.Where(transcript => transcript.IsGuess))
        {
            tell($"{path}: {guessed.Form}");
        }

        return entries.Count > 0
            ? entries.ConvertAll(entry => (entry.Id, entry.Text))
            : throw InputException.In(path, "the list is empty; expected id|text on each line");
    }

    private static bool IsFileName(string name) =>
        name.AsSpan().ContainsAnyExcept(". ")
        && System.Text.Encoding.UTF8.GetByteCount(name) <= LongestName
        && !name.Any(char.IsControl)
        && name.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;
}
