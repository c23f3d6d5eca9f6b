using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// One way in which corpora keep their texts. A new layout needs a line in <see cref="CorpusLayouts.All"/>, and one in
/// <see cref="CorpusLayouts.NameEndings"/> if its files have a new extension.
/// </summary>
internal interface ILayout
{
    /// <summary>
    /// Whether it is read only if no other kind of layout gives a transcript. Corpora often hold such files beside
    /// their real transcript: subtitles, or a manifest that a training run left.
    /// </summary>
    bool IsFallback { get; }

    /// <summary>Whether the file belongs to this layout, given that no earlier one has taken it.</summary>
    bool Recognises(CandidateFile file);

    /// <summary>Gets all the files that it recognised. An odd line becomes an entry with a fault.</summary>
    /// <exception cref="InputException">A file cannot be read at all.</exception>
    IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files);
}
