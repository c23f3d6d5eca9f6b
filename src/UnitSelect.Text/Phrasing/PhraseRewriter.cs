using System.Runtime.InteropServices;
using UnitSelect.Text.Rewriting;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Phrasing;

/// <summary>Applies a pack's rules across the words of each phrase. Not thread-safe.</summary>
/// <param name="rewriter">Has the rules.</param>
/// <param name="words">The sentence, with its phrases marked.</param>
/// <param name="codes">Gets the new pronunciations at its end.</param>
/// <param name="pronunciations">Where in the codes each word is.</param>
internal sealed class PhraseRewriter(Rewriter rewriter, WordQueue words, List<byte> codes, Range[] pronunciations)
{
    private readonly List<byte> _phrase = [];

    public void Apply(StageKind kind, int count, PronunciationLog? log)
    {
        for (int first = 0, end = 1; end <= count; end++)
        {
            if (words[end - 1].EndsPhrase)
            {
                Gather(first, end);
                log?.BeginPhrase(first, end);
                Scatter(rewriter.Rewrite(CollectionsMarshal.AsSpan(_phrase), kind), first, end, log);
                first = end;
            }
        }
    }

    private void Gather(int first, int end)
    {
        _phrase.Clear();
        for (int word = first; word < end; word++)
        {
            _phrase.Add(
                words[word].Class == WordClass.Content
                    ? word == first
                        ? Symbol.PhraseEdge
                        : Symbol.WordEdge
                    : word == first
                        ? Symbol.FunctionWordPhraseStart
                        : Symbol.FunctionWordStart
            );
            _phrase.AddRange(CollectionsMarshal.AsSpan(codes)[pronunciations[word]]);
        }

        _phrase.Add(Symbol.PhraseEdge);
    }

    // A word that the rules leave without a sound stays as it was.
    private void Scatter(ReadOnlySpan<byte> phrase, int first, int end, PronunciationLog? log)
    {
        for (int word = first, at = 1; word < end; word++, at++)
        {
            (int start, int from) = (codes.Count, at);
            for (; !Symbol.IsEdge(phrase[at]); at++)
            {
                if (Symbol.IsSound(phrase[at]))
                {
                    codes.Add(phrase[at]);
                }
            }

            if (codes.Count > start)
            {
                pronunciations[word] = start..codes.Count;
                log?.Rewritten(word, phrase, from..at);
            }
        }
    }
}
