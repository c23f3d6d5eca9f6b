using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Phrasing;

/// <summary>
/// Decides, from punctuation and word classes, where an utterance and its phrases end and what kind of question it is.
/// </summary>
internal sealed class Phraser(Grammar grammar, WordQueue words)
{
    public const int MaxWords = 60;

    private const int MaxPhraseWords = 16;
    private const int MinPhraseWords = 4;

    /// <summary>
    /// Marks up the next utterance and returns its number of words. The queue must hold a whole sentence or more
    /// than <see cref="MaxWords"/>.
    /// </summary>
    public int PlanUtterance()
    {
        int count = 0;
        bool isWhole = false;
        for (; count <= MaxWords && !isWhole; count++)
        {
            words[count].Class =
                words[count].Form == WordForm.Letter ? WordClass.Content : grammar.ClassOf(words.Spelling(count));
            isWhole = words[count].EndsSentence;
        }

        if (count > MaxWords)
        {
            count = BestBreak(MaxWords / 2, MaxWords - MinPhraseWords);
        }
        else if (words[count - 1].Punctuation == Punctuation.YesNoQuestion && AsksWithInterrogative(count))
        {
            words[count - 1].Punctuation = Punctuation.WhQuestion;
        }

        for (int start = 0, end = 1; end <= count; end++)
        {
            if (end == count || words[end - 1].Punctuation != Punctuation.None)
            {
                Divide(start, end);
                start = end;
            }
        }

        return count;
    }

    private void Divide(int start, int end)
    {
        words[end - 1].EndsPhrase = true;
        if (end - start > MaxPhraseWords)
        {
            int middle = BestBreak(start + MinPhraseWords, end - MinPhraseWords);
            Divide(start, middle);
            Divide(middle, end);
        }
    }

    /// <summary>
    /// The word from <paramref name="first"/> to <paramref name="last"/> that best starts a phrase, preferring the
    /// middle.
    /// </summary>
    private int BestBreak(int first, int last)
    {
        (int best, float bestScore) = (first, float.MinValue);
        for (int next = first; next <= last; next++)
        {
            float score = Strength(next) - (3f * Math.Abs((2 * next) - first - last) / (last - first + MinPhraseWords));
            if (score > bestScore)
            {
                (best, bestScore) = (next, score);
            }
        }

        return best;
    }

    /// <summary>
    /// A phrase tends to start where function words follow a content word, the more so if they open a clause.
    /// </summary>
    private int Strength(int next)
    {
        ref readonly QueuedWord before = ref words[next - 1];
        if (before.Punctuation != Punctuation.None)
        {
            return 12;
        }

        if (before.Source == words[next].Source || before.Class is not (WordClass.Content or WordClass.Pronoun))
        {
            return -3;
        }

        return grammar.Clings(words.Spelling(next))
            ? 1
            : words[next].Class switch
            {
                WordClass.Conjunction or WordClass.Interrogative => 6,
                WordClass.Preposition => 4,
                WordClass.Auxiliary or WordClass.Modal when before.Class == WordClass.Content => 3,
                WordClass.Content => 0,
                _ => 2,
            };
    }

    /// <summary>The last clause that opens with a question word or with an auxiliary decides.</summary>
    private bool AsksWithInterrogative(int count)
    {
        (bool asks, bool opensClause) = (false, true);
        for (int index = 0; index < count; index++)
        {
            WordClass wordClass = words[index].Class;
            if (opensClause && wordClass is WordClass.Interrogative or WordClass.Auxiliary or WordClass.Modal)
            {
                asks = wordClass == WordClass.Interrogative;
            }

            opensClause =
                words[index].Punctuation != Punctuation.None
                || (opensClause && wordClass is WordClass.Conjunction or WordClass.Preposition);
        }

        return asks;
    }
}
