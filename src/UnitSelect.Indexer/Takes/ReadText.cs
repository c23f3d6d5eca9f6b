using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Structure;

namespace UnitSelect.Indexer.Takes;

/// <summary>A word that no lexicon lists, with its guessed phones as a lexicon file names them.</summary>
internal readonly record struct GuessedPronunciation(string Word, string Phones);

/// <summary>One recording's text as the front end reads it.</summary>
/// <param name="Id">The recording.</param>
/// <param name="Words">Empty if there is nothing to say.</param>
/// <param name="Phones">With a pause first and after each phrase.</param>
/// <param name="Guesses">Each occurrence of a word that no lexicon lists.</param>
/// <param name="Unspoken">The distinct characters that had no reading.</param>
internal sealed record ReadText(
    string Id,
    ScriptWord[] Words,
    byte[] Phones,
    GuessedPronunciation[] Guesses,
    string Unspoken
)
{
    public static ReadText Of(string id, string text, LanguagePack pack)
    {
        var reader = new UtteranceReader(pack);
        List<Utterance> utterances = reader.ReadWhole(text);
        List<byte> phones = [PhoneSet.Pause];
        List<GuessedPronunciation> guesses = [];
        foreach (Utterance utterance in utterances)
        {
            foreach (Phrase phrase in utterance.Phrases)
            {
                for (int index = phrase.FirstWord; index < phrase.FirstWord + phrase.WordCount; index++)
                {
                    (int start, int end) = utterance.PhonesOf(index);
                    phones.AddRange(utterance.Phones[start..end]);
                    if (!IsListed(utterance.Spelling(index), pack))
                    {
                        guesses.Add(Guess(utterance, index, pack));
                    }
                }

                phones.Add(PhoneSet.Pause);
            }
        }

        return new ReadText(id, ScriptWord.AllOf(utterances), [.. phones], [.. guesses], reader.UnspokenCharacters);
    }

    private static GuessedPronunciation Guess(Utterance utterance, int word, LanguagePack pack)
    {
        string phones = string.Join(' ', Transcription.SyllableNames(utterance, word, pack.Phones));
        return new GuessedPronunciation(utterance.Spelling(word).ToString(), phones);
    }

    private static bool IsListed(ReadOnlySpan<char> word, LanguagePack pack) =>
        pack.Lexicon.Contains(word)
        || pack.Lexicon.Contains(StressMarks.Without(word))
        || (word is [char letter] && !pack.Lexicon.LetterName(letter).IsEmpty)
        || pack.Grammar.Readings(word.ToString()).Count > 0;
}
