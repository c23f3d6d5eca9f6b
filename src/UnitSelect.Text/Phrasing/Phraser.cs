using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Phrasing;

/// <summary>
/// Decides, from punctuation and word classes, where an utterance and its phrases end and what kind of question it is.
/// </summary>
internal sealed class Phraser(Grammar grammar, WordQueue words)
{
    /// <summary>The most words of an utterance. A longer sentence is divided.</summary>
    public const int MaxWords = 60;

    private const int MaxPhraseWords = 16;
    private const int MinPhraseWords = 4;

    // About what a break loses, on the scale of BreakStrength, for lying at either end of the words that are searched.
    private const float OffCentrePenalty = 3;

    /// <summary>How good a place is for a break between phrases. The values are scores.</summary>
    private enum BreakStrength
    {
        /// <summary>Inside one written token, or after a function word that needs the next word.</summary>
        InsideGroup = -3,
        BeforeContentWord = 0,
        BeforeClingingWord = 1,
        BeforeFunctionWord = 2,
        BeforeVerbGroup = 3,
        BeforePreposition = 4,
        BeforeClause = 6,
        AfterPunctuation = 12,
    }

    /// <summary>
    /// Marks up the next utterance and returns its number of words. The queue must hold a whole sentence or more
    /// than <see cref="MaxWords"/>.
    /// </summary>
    public int PlanUtterance()
    {
        int count = ClassifySentence();
        if (count > MaxWords)
        {
            count = BestBreak(MaxWords / 2, MaxWords - MinPhraseWords);
        }
        else if (words[count - 1].Punctuation == Punctuation.YesNoQuestion && AsksWithInterrogative(count))
        {
            words[count - 1].Punctuation = Punctuation.WhQuestion;
        }

        MarkPhrases(count);
        return count;
    }

    /// <summary>
    /// Gives each word of the first sentence its class, and counts them. It stops at one more than
    /// <see cref="MaxWords"/>.
    /// </summary>
    private int ClassifySentence()
    {
        for (int index = 0; index <= MaxWords; index++)
        {
            ref QueuedWord word = ref words[index];
            word.Class = word.Form == WordForm.Letter ? WordClass.Content : grammar.ClassOf(words.Spelling(index));
            if (word.EndsSentence)
            {
                return index + 1;
            }
        }

        return MaxWords + 1;
    }

    private void MarkPhrases(int count)
    {
        int start = 0;
        for (int end = 1; end <= count; end++)
        {
            if (end == count || words[end - 1].Punctuation != Punctuation.None)
            {
                MarkPhrase(start, end);
                start = end;
            }
        }
    }

    /// <summary>Makes the words one phrase, or several if they are too many.</summary>
    private void MarkPhrase(int start, int end)
    {
        words[end - 1].EndsPhrase = true;
        if (end - start > MaxPhraseWords)
        {
            int middle = BestBreak(start + MinPhraseWords, end - MinPhraseWords);
            MarkPhrase(start, middle);
            MarkPhrase(middle, end);
        }
    }

    /// <summary>
    /// The word from <paramref name="first"/> to <paramref name="last"/> that best starts a phrase, preferring the
    /// middle.
    /// </summary>
    private int BestBreak(int first, int last)
    {
        int best = first;
        float bestScore = float.MinValue;
        for (int next = first; next <= last; next++)
        {
            int imbalance = Math.Abs((next - first) - (last - next));
            float penalty = OffCentrePenalty * imbalance / (last - first + MinPhraseWords);
            float score = (int)StrengthBefore(next) - penalty;
            if (score > bestScore)
            {
                best = next;
                bestScore = score;
            }
        }

        return best;
    }

    /// <summary>
    /// A phrase tends to start where function words follow a content word, the more so if they open a clause.
    /// </summary>
    private BreakStrength StrengthBefore(int next)
    {
        ref readonly QueuedWord before = ref words[next - 1];
        if (before.Punctuation != Punctuation.None)
        {
            return BreakStrength.AfterPunctuation;
        }

        if (before.Source == words[next].Source || before.Class is not (WordClass.Content or WordClass.Pronoun))
        {
            return BreakStrength.InsideGroup;
        }

        if (grammar.Clings(words.Spelling(next)))
        {
            return BreakStrength.BeforeClingingWord;
        }

        bool followsContent = before.Class == WordClass.Content;
        return words[next].Class switch
        {
            WordClass.Conjunction or WordClass.Interrogative => BreakStrength.BeforeClause,
            WordClass.Preposition => BreakStrength.BeforePreposition,
            WordClass.Auxiliary or WordClass.Modal when followsContent => BreakStrength.BeforeVerbGroup,
            WordClass.Content => BreakStrength.BeforeContentWord,
            _ => BreakStrength.BeforeFunctionWord,
        };
    }

    /// <summary>The last clause that opens with a question word or with an auxiliary decides.</summary>
    private bool AsksWithInterrogative(int count)
    {
        bool asks = false;
        bool opensClause = true;
        for (int index = 0; index < count; index++)
        {
            WordClass wordClass = words[index].Class;
            if (opensClause && wordClass is WordClass.Interrogative or WordClass.Auxiliary or WordClass.Modal)
            {
                asks = wordClass == WordClass.Interrogative;
            }

            // In "and to whom", it is still "whom" that opens the clause.
            bool leadsIn = opensClause && wordClass is WordClass.Conjunction or WordClass.Preposition;
            opensClause = leadsIn || words[index].Punctuation != Punctuation.None;
        }

        return asks;
    }
}
