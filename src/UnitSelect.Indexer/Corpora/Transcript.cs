namespace UnitSelect.Indexer.Corpora;

/// <summary>What one recording says. <paramref name="Text"/> is empty if nothing is spoken; lines count from 1.</summary>
internal readonly record struct TranscriptEntry(string Id, string Text, int Line);

/// <summary>A parsed transcript of any layout, and the folder that its ids are relative to.</summary>
internal sealed record Transcript(string Path, string AudioFolder, IReadOnlyList<TranscriptEntry> Entries);
