namespace UnitSelect.Text.Prosody.Tones;

/// <summary>
/// How strongly a word draws the accent of its minor phrase: Árnason's hierarchy (1998), as far as lists of words can
/// follow it.
/// </summary>
internal enum Strength
{
    Pronoun,
    Preposition,

    /// <summary>Also a negation or a question word.</summary>
    Auxiliary,

    /// <summary>A content word among the pack's exceptions.</summary>
    Verb,
    Noun,
    Focus,
}

/// <summary>A word of the utterance, by its index, and its part in phrasing.</summary>
internal readonly record struct PhrasedWord(int Index, bool IsChink, Strength Strength)
{
    public bool IsFunctionWord => Strength < Strength.Verb;
}

/// <summary>The words that one tune covers, in their minor phrases.</summary>
internal sealed record IntonationalPhrase(PhraseKind Kind, List<List<PhrasedWord>> MinorPhrases)
{
    public int FirstWord => MinorPhrases[0][0].Index;

    public int LastWord => MinorPhrases[^1][^1].Index;

    public bool EndsSentence => Kind >= PhraseKind.Statement;
}
