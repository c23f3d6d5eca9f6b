namespace UnitSelect.Text.Rewriting;

/// <summary>
/// What a stage of rules reads and writes, in the order in which stages run. The values are stored in packs.
/// </summary>
internal enum StageKind
{
    /// <summary>Letters to letters, in a word that no lexicon lists.</summary>
    Spelling,

    /// <summary>Its letters to phones.</summary>
    Sounds,

    /// <summary>Its phones to phones.</summary>
    Word,

    /// <summary>Phones to phones across a phrase, listed words included.</summary>
    Phrase,

    /// <summary>Likewise, on request: detail that a voice leaves to its choice of units.</summary>
    Allophones,

    /// <summary>Likewise, only for tilt prosody.</summary>
    Tilt,
}
