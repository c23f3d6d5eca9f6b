namespace UnitSelect.Text.Rewriting;

/// <summary>What a stage of rules reads and writes, in the order in which stages run. The values are stored in packs.</summary>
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

/// <summary>Rules work on bytes: a letter's place in the alphabet counted from 1, a phone's code, or one of these.</summary>
internal static class Symbol
{
    public const int Count = 256;
    public const byte WordEdge = 0;
    public const byte FirstMark = 243;
    public const byte FunctionWordStart = 253;
    public const byte PhraseEdge = 254;
    public const byte FunctionWordPhraseStart = 255;

    public static bool IsEdge(byte symbol) => symbol is WordEdge or >= FunctionWordStart;

    public static bool IsSound(byte symbol) => symbol is > WordEdge and < FirstMark;
}
