using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tones;

/// <summary>
/// Divides an utterance into intonational phrases at its pauses, and those into minor phrases: some chinks, then some
/// chunks.
/// </summary>
internal sealed class ChinkChunkPhraser(ToneStyle style, Utterance utterance)
{
    public List<IntonationalPhrase> Divide()
    {
        int count = utterance.Words.Length;
        int[] starts = [0, .. Enumerable.Range(1, count).Where(next => next == count || HasPauseAfter(next - 1))];
        bool IsCounted(int phrase) =>
            phrase >= 0
            && phrase < starts.Length - 1
            && starts[phrase + 1] - starts[phrase] == 1
            && KindAt(starts[phrase]) == PhraseKind.Continuation;
        return
        [
            .. Enumerable
                .Range(0, starts.Length - 1)
                .Select(phrase => new IntonationalPhrase(
                    IsCounted(phrase) && (IsCounted(phrase - 1) || IsCounted(phrase + 1))
                        ? PhraseKind.Item
                        : KindAt(starts[phrase + 1] - 1),
                    MinorPhrases(starts[phrase], starts[phrase + 1])
                )),
        ];
    }

    private bool HasPauseAfter(int word) =>
        utterance.Delivery?.Words[word].Break is float milliseconds ? milliseconds > 0 : utterance.EndsPhrase(word);

    private PhraseKind KindAt(int lastWord) =>
        utterance.Words[lastWord].Punctuation switch
        {
            Punctuation.Statement => PhraseKind.Statement,
            Punctuation.Exclamation => PhraseKind.Exclamation,
            Punctuation.YesNoQuestion => PhraseKind.Question,
            Punctuation.WhQuestion => PhraseKind.WhQuestion,
            _ => PhraseKind.Continuation,
        };

    private List<List<PhrasedWord>> MinorPhrases(int start, int end)
    {
        List<List<PhrasedWord>> phrases = [];
        for (int word = start; word < end; )
        {
            PhrasedWord[] run = [.. Enumerable.Range(word, RunLength(word, end)).Select(Describe)];
            if (word == start || (!phrases[^1][^1].IsChink && (run[0].IsChink || run[^1].IsChink)))
            {
                phrases.Add([]);
            }

            // A run that ends in a chink is a compound function word, such as "eins og".
            phrases[^1]
                .AddRange(
                    run.Select(each =>
                        run[^1].IsChink && each.Strength == Strength.Noun
                            ? each with
                            {
                                IsChink = true,
                                Strength = Strength.Preposition,
                            }
                            : each
                    )
                );
            word += run.Length;
        }

        // Function words that nothing follows lean on the phrase before them.
        if (phrases is [.., var before, var last] && last.TrueForAll(word => word.Strength < Strength.Verb))
        {
            before.AddRange(last);
            phrases.RemoveAt(phrases.Count - 1);
        }

        return phrases;
    }

    /// <summary>
    /// How many words stay together from here: those of one written token, such as a number, or else the longest listed
    /// run.
    /// </summary>
    private int RunLength(int first, int end)
    {
        int token = Enumerable
            .Range(first, end - first)
            .TakeWhile(word => utterance.Words[word].Source == utterance.Words[first].Source)
            .Count();
        bool Matches(string[][] run) =>
            run.Length <= end - first && run.Index().All(place => place.Item.Contains(Spelling(first + place.Index)));
        return token > 1 ? token : style.Joined.Where(Matches).Select(run => run.Length).DefaultIfEmpty(1).Max();
    }

    private PhrasedWord Describe(int word)
    {
        WordClass wordClass = utterance.Words[word].Class;
        bool isListed = style.IsChink.TryGetValue(Spelling(word), out bool isChink);
        return utterance.Delivery?.Words[word].IsFocus == true
            ? new PhrasedWord(word, IsChink: false, Strength.Focus)
            : new PhrasedWord(
                word,
                isListed ? isChink : wordClass != WordClass.Content,
                wordClass switch
                {
                    WordClass.Content => isListed ? Strength.Verb : Strength.Noun,
                    WordClass.Auxiliary or WordClass.Modal or WordClass.Negation or WordClass.Interrogative =>
                        Strength.Auxiliary,
                    WordClass.Preposition => Strength.Preposition,
                    _ => Strength.Pronoun,
                }
            );
    }

    private string Spelling(int word) => utterance.Spelling(word).ToString();
}
