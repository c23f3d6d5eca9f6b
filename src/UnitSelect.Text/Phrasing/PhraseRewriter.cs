using System.Runtime.InteropServices;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Phrasing;

/// <summary>Applies a pack's rules across the words of each phrase. Not thread-safe.</summary>
/// <param name="rewriter">Has the rules.</param>
/// <param name="words">The sentence, with its phrases marked.</param>
/// <param name="codes">The phone codes of all the words. New pronunciations are added at its end.</param>
/// <param name="pronunciations">Where in the codes each word is.</param>
internal sealed class PhraseRewriter(Rewriter rewriter, WordQueue words, List<byte> codes, Range[] pronunciations)
{
    private readonly List<byte> _phrase = [];

    /// <summary>Rewrites the first <paramref name="count"/> words by the rules of one kind.</summary>
    public void Apply(StageKind kind, int count, PronunciationLog? log)
    {
        int first = 0;
        for (int end = 1; end <= count; end++)
        {
            if (words[end - 1].EndsPhrase)
            {
                JoinWords(first, end);
                log?.BeginPhrase(first, end);
                ReadOnlySpan<byte> rewritten = rewriter.Rewrite(CollectionsMarshal.AsSpan(_phrase), kind);
                SplitWords(rewritten, first, end, log);
                first = end;
            }
        }
    }

    private static byte EdgeBefore(WordClass wordClass, bool startsPhrase)
    {
        if (wordClass == WordClass.Content)
        {
            return startsPhrase ? Symbol.PhraseEdge : Symbol.WordEdge;
        }

        return startsPhrase ? Symbol.FunctionWordPhraseStart : Symbol.FunctionWordStart;
    }

    /// <summary>Lays the words out as the rules see them, with an edge before each and one after the last.</summary>
    private void JoinWords(int first, int end)
    {
        _phrase.Clear();
        for (int word = first; word < end; word++)
        {
            _phrase.Add(EdgeBefore(words[word].Class, startsPhrase: word == first));
            _phrase.AddRange(CollectionsMarshal.AsSpan(codes)[pronunciations[word]]);
        }

        _phrase.Add(Symbol.PhraseEdge);
    }

    /// <summary>Gives each word the sounds between its edges. A word that is left with none stays as it was.</summary>
    private void SplitWords(ReadOnlySpan<byte> phrase, int first, int end, PronunciationLog? log)
    {
        int edge = 0;
        for (int word = first; word < end; word++)
        {
            int firstCode = codes.Count;
            int firstSymbol = edge + 1;
            edge = AddSoundsUntilEdge(phrase, firstSymbol);
            if (codes.Count > firstCode)
            {
                pronunciations[word] = firstCode..codes.Count;
                log?.Rewritten(word, phrase, firstSymbol..edge);
            }
        }
    }

    /// <summary>Returns the place of that edge.</summary>
    private int AddSoundsUntilEdge(ReadOnlySpan<byte> phrase, int at)
    {
        for (; !Symbol.IsEdge(phrase[at]); at++)
        {
            if (Symbol.IsSound(phrase[at]))
            {
                codes.Add(phrase[at]);
            }
        }

        return at;
    }
}
