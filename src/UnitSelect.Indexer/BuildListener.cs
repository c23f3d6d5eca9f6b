using UnitSelect.Indexer.Reporting;
using UnitSelect.Learning.LetterToSound;

namespace UnitSelect.Indexer;

/// <summary>What a person who watches a build is told before its report.</summary>
internal sealed record BuildListener
{
    /// <summary>
    /// Hears which language is read, and what becomes of the lexicon. If null, warnings go to the report.
    /// </summary>
    public LexiconListener? Lexicon { get; init; }

    /// <summary>Gets what the transcript and the file names alone tell, before any audio is decoded.</summary>
    public Action<CorpusReport> CorpusRead { get; init; } = _ => { };

    /// <summary>Gets the report of a build that left recordings out and is about to throw.</summary>
    public Action<CorpusReport> Failed { get; init; } = _ => { };
}
