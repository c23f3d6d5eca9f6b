using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Homographs;

/// <summary>A word, a punctuation mark or the edge of the sentence, in hashes.</summary>
internal readonly record struct Neighbour(uint Word, uint Kind, uint Ending, uint Case);

/// <summary>What stands around one word of a sentence. A punctuation mark takes a place, as a word does.</summary>
/// <param name="Kinds">Sorts the neighbours.</param>
/// <param name="Words">Of which the first <paramref name="Count"/> are the sentence, with their classes set.</param>
/// <param name="Count">Words in the sentence.</param>
/// <param name="Index">The word in the middle.</param>
internal readonly record struct Surroundings(WordKinds Kinds, WordQueue Words, int Count, int Index)
{
    private const int EndingLength = 3;

    // These stand where a hash would.
    private const uint Edge = 1;
    private const uint Comma = 2;
    private const uint Name = 3;
    private const uint Letter = 4;
    private const uint FirstWord = 5;
    private const uint Small = 6;

    public Neighbour Before(int distance)
    {
        for (int at = Index - 1; at >= 0; at--)
        {
            if (Words[at].Punctuation != Punctuation.None && --distance == 0)
            {
                return Mark(Comma);
            }

            if (--distance == 0)
            {
                return At(at);
            }
        }

        return Mark(Edge);
    }

    public Neighbour After(int distance)
    {
        for (int at = Index + 1; at < Count; at++)
        {
            if (Words[at - 1].Punctuation != Punctuation.None && --distance == 0)
            {
                return Mark(Comma);
            }

            if (--distance == 0)
            {
                return At(at);
            }
        }

        return Mark(Edge);
    }

    /// <summary>The last function word before the previous word: "to" for "record" in "to play and record".</summary>
    public Neighbour EarlierFunctionWord()
    {
        for (int at = Index - 2; at >= 0; at--)
        {
            if (Words[at].Class != WordClass.Content)
            {
                return At(at);
            }
        }

        return Mark(Edge);
    }

    public Neighbour At(int at)
    {
        ReadOnlySpan<char> spelling = Words.Spelling(at);
        ReadOnlySpan<char> ending = spelling[Math.Max(0, spelling.Length - EndingLength)..];
        return new Neighbour(FeatureHash.Of(spelling), KindAt(at), FeatureHash.Of(ending), CaseAt(at));
    }

    private static Neighbour Mark(uint mark) => new(mark, mark, mark, mark);

    private uint CaseAt(int at) =>
        Words[at].Form switch
        {
            WordForm.Letter => Letter,
            _ when at == 0 => FirstWord,
            WordForm.Capitalized => Name,
            _ => Small,
        };

    private uint KindAt(int at)
    {
        uint letterCase = CaseAt(at);
        if (letterCase == Letter || (letterCase == Name && Words[at].Class == WordClass.Content))
        {
            return Name;
        }

        uint listed = Kinds.OfWord(Words.Spelling(at));
        return listed == WordKinds.Unknown ? Kinds.OfEnding(Words.Spelling(at)) : listed;
    }
}
