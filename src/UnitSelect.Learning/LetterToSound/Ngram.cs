namespace UnitSelect.Learning.LetterToSound;

/// <summary>One n-gram of an <see cref="NgramTrie"/>. It refers only to others that come earlier in the trie.</summary>
internal struct Ngram
{
    /// <summary>The n-gram without its last token.</summary>
    public int History;

    /// <summary>The n-gram without its first token.</summary>
    public int Shorter;

    /// <summary>The last token.</summary>
    public int Token;

    /// <summary>The number of tokens.</summary>
    public int Order;

    public int Occurrences;

    /// <summary>Occurrences that no longer n-gram explains, plus one for each that explains some.</summary>
    public int Count;

    /// <summary>How many n-grams have this one as their <see cref="History"/>.</summary>
    public int Continuations;

    /// <summary>How many n-grams have this one as their <see cref="Shorter"/>.</summary>
    public int Extensions;

    /// <summary>The sum of the counts that follow this history, with those of pruned n-grams.</summary>
    public int Total;

    /// <summary>The share of probability that this history leaves for backing off.</summary>
    public float Backoff;

    /// <summary>The probability of the last token, given the history.</summary>
    public float Probability;
}
