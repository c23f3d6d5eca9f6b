using System.Text;
using UnitSelect.Indexer.Corpora.Layouts;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Cli.Speaking;

/// <summary>
/// Ids and texts, in any form of list that a transcript can have. An id names a file below the output folder.
/// </summary>
internal static class BatchList
{
    private const int LongestNameBytes = 200;

    /// <summary><paramref name="tell"/> gets the columns that were chosen, if there was a choice.</summary>
    public static List<(string Id, string Text)> Read(string path, Action<string> tell)
    {
        Transcript[] transcripts = Parse(path);
        List<TranscriptEntry> entries = [.. transcripts.SelectMany(transcript => transcript.Entries)];
        if (entries.Count == 0)
        {
            throw InputException.In(path, "the list is empty; expected id|text on each line");
        }

        CheckEntries(entries);
        foreach (Transcript guessed in transcripts.Where(transcript => transcript.IsGuess))
        {
            tell($"{path}: {guessed.Form}");
        }

        return entries.ConvertAll(entry => (entry.Id, entry.Text));
    }

    private static Transcript[] Parse(string path)
    {
        var file = new CandidateFile(path, new AudioFiles(folder: null));
        ILayout? layout = CorpusLayouts.Of(file);
        bool isList = layout is SpreadsheetLayout or FestvoxLayout or AsteriskLayout or JsonLinesLayout;
        return [.. (isList ? layout! : new TableLayout()).Read([file])];
    }

    private static void CheckEntries(List<TranscriptEntry> entries)
    {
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

            if (!taken.TryAdd(entry.Id, entry))
            {
                TranscriptEntry first = taken[entry.Id];
                string spelling =
                    first.Id == entry.Id ? "" : $" as '{first.Id}', which is the same file on some systems";
                throw entry.Error($"the id '{entry.Id}' is already on line {first.Line}{spelling}");
            }
        }
    }

    private static bool IsFileName(string name) =>
        name.AsSpan().ContainsAnyExcept(". ")
        && Encoding.UTF8.GetByteCount(name) <= LongestNameBytes
        && !name.Any(char.IsControl)
        && name.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;
}
