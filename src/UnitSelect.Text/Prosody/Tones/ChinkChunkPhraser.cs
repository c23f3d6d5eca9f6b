using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tones;

/// <summary>
/// Divides an utterance into intonational phrases at its pauses, and those into minor phrases: some chinks, then some
/// chunks. Chinks are roughly function words, and chunks content words.
/// </summary>
internal sealed class ChinkChunkPhraser(ToneStyle style, Utterance utterance)
{
    public List<IntonationalPhrase> Divide()
    {
        int[] lastWords = [.. Enumerable.Range(0, utterance.Words.Length).Where(HasPauseAfter)];
        Phrase[] phrases = Phrase.EndingAt(lastWords);
        return [.. phrases.Select((phrase, at) => new IntonationalPhrase(KindOf(phrases, at), MinorPhrases(phrase)))];
    }

    /// <summary>A minor phrase ends where a chink follows a chunk.</summary>
    private static bool StartsMinorPhrase(PhrasedWord before, PhrasedWord[] run) =>
        !before.IsChink && (run[0].IsChink || run[^1].IsChink);

    /// <summary>A run that ends in a chink is a compound function word, such as "eins og", and has no nouns.</summary>
    private static PhrasedWord InFunctionWord(PhrasedWord word) =>
        word.Strength == Strength.Noun ? word with { IsChink = true, Strength = Strength.Preposition } : word;

    private static Strength StrengthOf(WordClass wordClass, bool isListed) =>
        wordClass switch
        {
            WordClass.Content => isListed ? Strength.Verb : Strength.Noun,
            WordClass.Auxiliary or WordClass.Modal => Strength.Auxiliary,
            WordClass.Negation or WordClass.Interrogative => Strength.Auxiliary,
            WordClass.Preposition => Strength.Preposition,
            _ => Strength.Pronoun,
        };

    private bool HasPauseAfter(int word)
    {
        if (word == utterance.Words.Length - 1)
        {
            return true;
        }

        return utterance.Delivery?.Words[word].Break is float pause ? pause > 0 : utterance.EndsPhrase(word);
    }

    private PhraseKind KindOf(Phrase[] phrases, int at)
    {
        bool CouldBeItem(int index) =>
            index >= 0
            && index < phrases.Length
            && phrases[index].WordCount == 1
            && PunctuatedKind(phrases[index]) == PhraseKind.Continuation;

        bool isItem = CouldBeItem(at) && (CouldBeItem(at - 1) || CouldBeItem(at + 1));
        return isItem ? PhraseKind.Item : PunctuatedKind(phrases[at]);
    }

    private PhraseKind PunctuatedKind(Phrase phrase) =>
        utterance.Words[phrase.LastWord].Punctuation switch
        {
            Punctuation.Statement => PhraseKind.Statement,
            Punctuation.Exclamation => PhraseKind.Exclamation,
            Punctuation.YesNoQuestion => PhraseKind.Question,
            Punctuation.WhQuestion => PhraseKind.WhQuestion,
            _ => PhraseKind.Continuation,
        };

    private List<List<PhrasedWord>> MinorPhrases(Phrase phrase)
    {
        List<List<PhrasedWord>> minors = [];
        int word = phrase.FirstWord;
        while (word <= phrase.LastWord)
        {
            PhrasedWord[] run = [.. Enumerable.Range(word, RunLength(word, phrase.LastWord + 1)).Select(Describe)];
            if (minors.Count == 0 || StartsMinorPhrase(before: minors[^1][^1], run))
            {
                minors.Add([]);
            }

            minors[^1].AddRange(run[^1].IsChink ? run.Select(InFunctionWord) : run);
            word += run.Length;
        }

        // Function words that nothing follows lean on the phrase before them.
        if (minors is [.., var before, var last] && last.TrueForAll(each => each.IsFunctionWord))
        {
            before.AddRange(last);
            minors.RemoveAt(minors.Count - 1);
        }

        return minors;
    }

    /// <summary>
    /// How many words stay together from here: those of one written token, such as a number, or else the longest listed
    /// run.
    /// </summary>
    private int RunLength(int first, int end)
    {
        int length = 1;
        while (first + length < end && utterance.Words[first + length].Source == utterance.Words[first].Source)
        {
            length++;
        }

        if (length > 1)
        {
            return length;
        }

        string[][]? longest = style.Joined.Where(run => IsAt(run, first, end)).MaxBy(run => run.Length);
        return longest?.Length ?? 1;
    }

    private bool IsAt(string[][] run, int first, int end) =>
        run.Length <= end - first && run.Index().All(place => place.Item.Contains(Spelling(first + place.Index)));

    private PhrasedWord Describe(int word)
    {
        if (utterance.Delivery?.Words[word].IsFocus == true)
        {
            return new PhrasedWord(word, IsChink: false, Strength.Focus);
        }

        WordClass wordClass = utterance.Words[word].Class;
        bool isListed = style.IsChink.TryGetValue(Spelling(word), out bool isListedAsChink);
        bool isChink = isListed ? isListedAsChink : wordClass != WordClass.Content;
        return new PhrasedWord(word, isChink, StrengthOf(wordClass, isListed));
    }

    private string Spelling(int word) => utterance.Spelling(word).ToString();
}
