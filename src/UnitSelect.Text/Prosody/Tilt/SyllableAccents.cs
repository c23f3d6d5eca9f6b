using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>
/// The accents of an utterance's syllables, from the labels of its words and the rules of its modality.
/// </summary>
internal sealed class SyllableAccents
{
    public SyllableAccents(TiltSentence sentence, TiltData data)
    {
        Utterance utterance = sentence.Utterance;
        (Own, Final) = (new TiltAccent?[utterance.Syllables.Length], new TiltAccent?[utterance.Syllables.Length]);
        Punctuation mark = utterance.Words[^1].Punctuation;
        Modality modality =
            mark == Punctuation.YesNoQuestion ? Modality.YesNoQuestion
            : mark == Punctuation.WhQuestion ? Modality.WhQuestion
            : Modality.Statement;
        int firstAccented = Array.FindIndex(sentence.Labels, label => label >= AccentLabel.Accent);
        foreach (Phrase phrase in sentence.Phrases)
        {
            int last = phrase.LastWord;
            WordRole tail =
                last == utterance.Words.Length - 1 && mark >= Punctuation.Statement
                    ? WordRole.Tail
                    : WordRole.PhraseTail;
            int[] accented =
            [
                .. Enumerable
                    .Range(phrase.FirstWord, phrase.WordCount)
                    .Where(word => sentence.Labels[word] >= AccentLabel.Accent)
                    .DefaultIfEmpty(last),
            ];
            foreach (int word in accented)
            {
                WordRole role =
                    sentence.Labels[word] == AccentLabel.Emphatic ? WordRole.Emphatic
                    : word == accented[^1] ? tail
                    : word == firstAccented ? WordRole.Start
                    : WordRole.Accent;
                (AccentRule rule, int main) = (data.Rules[(modality, role)], sentence.MainSyllable(word));
                foreach (int syllable in sentence.SyllablesOf(word))
                {
                    Own[syllable] =
                        syllable == main ? rule.LastStressed ?? rule.Main
                        : sentence.Stresses[syllable] > 0 ? rule.Secondary
                        : null;
                }
            }

            // The movement that ends the phrase takes the place of a mere connection.
            int end = sentence.SyllablesOf(last).Last();
            Final[end] = data.Rules[(modality, tail)].Last;
            Own[end] = Final[end] is not null && Own[end] is { IsConnection: true } ? null : Own[end];
        }
    }

    /// <summary>By syllable, the accent that its stress gives it.</summary>
    public TiltAccent?[] Own { get; }

    /// <summary>By syllable, the accent with which it ends a phrase.</summary>
    public TiltAccent?[] Final { get; }
}
