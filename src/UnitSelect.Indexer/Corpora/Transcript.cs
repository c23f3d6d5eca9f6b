namespace UnitSelect.Indexer.Corpora;

/// <summary>What one recording says. <paramref name="Text"/> is empty if nothing is spoken; lines count from 1.</summary>
internal readonly record struct TranscriptEntry(string Id, string Text, int Line)
{
    /// <summary>Trimmed, with one plain space for each run of white space of any kind.</summary>
    public string Text { get; } = string.Join(' ', Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}

/// <summary>A parsed transcript of any layout, and the folder that its ids are relative to.</summary>
internal sealed record Transcript(string Path, string AudioFolder, IReadOnlyList<TranscriptEntry> Entries);
