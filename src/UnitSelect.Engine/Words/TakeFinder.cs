using UnitSelect.Engine.Units;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Words;

/// <summary>
/// Finds where the speaker recorded a whole sentence. It remembers its last find, so that the sentences of one
/// recording are played from that recording. Not thread-safe.
/// </summary>
internal sealed class TakeFinder(WordTable table)
{
    public const int NotRecorded = -1;

    private int _wordAfterLastFind = NotRecorded;

    /// <summary>Phones of the inventory whose sentences are not to be found.</summary>
    public Range LeftOut { get; set; }

    public void Reset() => _wordAfterLastFind = NotRecorded;

    /// <summary>The index of the first recorded word of the best take, or <see cref="NotRecorded"/>.</summary>
    /// <param name="sentence">Its words, of which there is at least one.</param>
    /// <param name="words">The same words, with what binds their pronunciation.</param>
    public int Find(ReadOnlySpan<WordQuery> sentence, ReadOnlySpan<Word> words)
    {
        int best = NotRecorded;
        int bestMerit = -1;
        foreach (int first in table.Instances(sentence[0].Key))
        {
            if (!Says(first, sentence, words))
            {
                continue;
            }

            int merit = Merit(first, sentence.Length);
            if (merit > bestMerit)
            {
                best = first;
                bestMerit = merit;
            }
        }

        _wordAfterLastFind = best == NotRecorded ? NotRecorded : best + sentence.Length;
        return best;
    }

    private bool Says(int first, ReadOnlySpan<WordQuery> sentence, ReadOnlySpan<Word> words)
    {
        bool fitsTable = first + sentence.Length <= table.Words.Length;
        if (!fitsTable || !StartsSentence(first) || table.Words[first].LiesIn(LeftOut))
        {
            return false;
        }

        for (int i = 0; i < sentence.Length; i++)
        {
            RecordedWord said = table.Words[first + i];
            bool isSameWord = said.Key == sentence[i].Key && said.Punctuation == sentence[i].Punctuation;
            bool isAllowed = said.Variant == RecordedWord.AsAsked || words[i].Binding != Binding.Given;
            bool isOtherRecording = i > 0 && said.Is(WordPlace.StartsRecording);
            if (!isSameWord || said.Key == RecordedWord.NoKey || !isAllowed || isOtherRecording)
            {
                return false;
            }
        }

        return true;
    }

    private bool StartsSentence(int word) =>
        table.Words[word].Is(WordPlace.StartsRecording) || table.Before(word).Punctuation >= Punctuation.Statement;

    // Each sign outweighs all the later ones. Streamed text does not tell which sentence comes next.
    private int Merit(int first, int count)
    {
        RecordedWord firstWord = table.Words[first];
        RecordedWord lastWord = table.Words[first + count - 1];
        bool continuesLastFind = first == _wordAfterLastFind && !firstWord.Is(WordPlace.StartsRecording);
        bool liesBetweenPauses = firstWord.Is(WordPlace.AfterPause) && lastWord.Is(WordPlace.BeforePause);
        bool startsRecording = firstWord.Is(WordPlace.StartsRecording);
        bool endsRecording = table.After(first + count - 1) == default;
        ReadOnlySpan<bool> signs = [continuesLastFind, liesBetweenPauses, startsRecording, endsRecording];
        int merit = 0;
        foreach (bool sign in signs)
        {
            merit = (2 * merit) + (sign ? 1 : 0);
        }

        return merit;
    }
}
