using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tones;

/// <summary>Chooses the words and syllables that carry accents.</summary>
internal static class AccentPlacer
{
    /// <summary>In order, and at least one, so that every phrase can carry its tune.</summary>
    public static List<PhrasedWord> Words(IntonationalPhrase phrase, ToneStyle style)
    {
        List<PhrasedWord> words = [.. phrase.MinorPhrases.SelectMany(minor => minor)];
        if (!style.AccentsContentWords)
        {
            return
            [
                .. words.Intersect(
                    phrase.MinorPhrases.Select(Strongest).Concat(words.Where(word => word.Strength == Strength.Focus))
                ),
            ];
        }

        List<PhrasedWord> accented = words.FindAll(word => word.Strength >= Strength.Noun);
        for (int middle = 1; middle < accented.Count - 1; middle++)
        {
            if (
                accented[middle + 1].Index - accented[middle - 1].Index == 2
                && accented[middle].Strength != Strength.Focus
            )
            {
                accented.RemoveAt(middle);
            }
        }

        return accented.Count > 0 ? accented : [Strongest(words)];
    }

    /// <summary>
    /// The index in the utterance of a word's main stress. Where none is marked, it is the first syllable with a full
    /// vowel.
    /// </summary>
    public static int PeakOf(int word, Utterance utterance, PhoneSet phones) =>
        Enumerable
            .Range(utterance.Words[word].FirstSyllable, utterance.Words[word].SyllableCount)
            .MaxBy(index =>
                utterance.Syllables[index] switch
                {
                    { Stress: Stress.Primary } => 3,
                    { Stress: Stress.Secondary } => 2,
                    var syllable => (
                        phones[utterance.Phones[syllable.FirstPhone + syllable.Nucleus]].Features
                        & (PhoneFeatures.Vowel | PhoneFeatures.Reduced)
                    ) == PhoneFeatures.Vowel
                        ? 1
                        : 0,
                }
            );

    // Of equals, the last: phrases are right-headed.
    private static PhrasedWord Strongest(List<PhrasedWord> words) => words.MaxBy(word => (word.Strength, word.Index));
}
