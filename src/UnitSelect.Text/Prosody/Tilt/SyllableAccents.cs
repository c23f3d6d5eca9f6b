using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>
/// The accents of an utterance's syllables, from the labels of its words and the rules of its modality.
/// </summary>
internal sealed class SyllableAccents
{
    private readonly TiltSentence _sentence;
    private readonly TiltData _data;
    private readonly Modality _modality;
    private readonly int _firstAccentedWord;

    public SyllableAccents(TiltSentence sentence, TiltData data)
    {
        _sentence = sentence;
        _data = data;
        _modality = ModalityOf(sentence.Utterance.Words[^1].Punctuation);
        _firstAccentedWord = Array.FindIndex(sentence.Labels, IsAccented);
        Own = new TiltAccent?[sentence.Utterance.Syllables.Length];
        Final = new TiltAccent?[sentence.Utterance.Syllables.Length];
        foreach (Phrase phrase in sentence.Phrases)
        {
            AccentPhrase(phrase);
        }
    }

    /// <summary>By syllable, the accent that its stress gives it.</summary>
    public TiltAccent?[] Own { get; }

    /// <summary>By syllable, the accent with which it ends a phrase.</summary>
    public TiltAccent?[] Final { get; }

    private static bool IsAccented(AccentLabel label) => label >= AccentLabel.Accent;

    private static Modality ModalityOf(Punctuation mark) =>
        mark switch
        {
            Punctuation.YesNoQuestion => Modality.YesNoQuestion,
            Punctuation.WhQuestion => Modality.WhQuestion,
            _ => Modality.Statement,
        };

    private void AccentPhrase(Phrase phrase)
    {
        ReadOnlySpan<Word> words = _sentence.Utterance.Words;
        Word last = words[phrase.LastWord];
        bool endsSentence = phrase.LastWord == words.Length - 1 && last.Punctuation.EndsSentence();
        WordRole tail = endsSentence ? WordRole.Tail : WordRole.PhraseTail;
        int[] accented = AccentedWords(phrase);
        foreach (int word in accented)
        {
            WordRole role = RoleOf(word, lastAccentedWord: accented[^1], tail);
            AccentWord(word, _data.Rules[(_modality, role)]);
        }

        // The movement that ends the phrase takes the place of a mere connection.
        int end = last.LastSyllable;
        Final[end] = _data.Rules[(_modality, tail)].Last;
        if (Final[end] is not null && Own[end] is { IsConnection: true })
        {
            Own[end] = null;
        }
    }

    /// <summary>If no word of the phrase is labelled for an accent, its last word gets one.</summary>
    private int[] AccentedWords(Phrase phrase) =>
        [.. phrase.WordIndices().Where(word => IsAccented(_sentence.Labels[word])).DefaultIfEmpty(phrase.LastWord)];

    private WordRole RoleOf(int word, int lastAccentedWord, WordRole tail)
    {
        if (_sentence.Labels[word] == AccentLabel.Emphatic)
        {
            return WordRole.Emphatic;
        }

        if (word == lastAccentedWord)
        {
            return tail;
        }

        return word == _firstAccentedWord ? WordRole.Start : WordRole.Accent;
    }

    private void AccentWord(int word, AccentRule rule)
    {
        int main = _sentence.MainSyllable(word);
        foreach (int syllable in _sentence.SyllablesOf(word))
        {
            if (syllable == main)
            {
                Own[syllable] = rule.LastStressed ?? rule.Main;
            }
            else if (_sentence.Stresses[syllable] > 0)
            {
                Own[syllable] = rule.Secondary;
            }
        }
    }
}
