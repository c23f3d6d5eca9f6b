using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>An entry, and the name that its recording has in <see cref="AudioFiles"/>.</summary>
internal readonly record struct PairedEntry(string Name, TranscriptEntry Entry)
{
    /// <summary>Null if nothing says for certain.</summary>
    public string? Speaker => SpeakerNames.Of(Name, Entry);
}
