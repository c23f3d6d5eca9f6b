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
        return style.AccentsContentWords ? ContentWords(words) : HeadsAndFocus(phrase, words);
    }

    /// <summary>
    /// The index in the utterance of a word's main stress. Where none is marked, it is the first syllable with a full
    /// vowel.
    /// </summary>
    public static int PeakOf(int word, Utterance utterance, PhoneSet phones) =>
        utterance.Words[word].SyllableIndices().MaxBy(index => StressRank(index, utterance, phones));

    private static int StressRank(int index, Utterance utterance, PhoneSet phones)
    {
        Syllable syllable = utterance.Syllables[index];
        return syllable.Stress switch
        {
            Stress.Primary => 3,
            Stress.Secondary => 2,
            _ when phones[utterance.Phones[syllable.NucleusPhone]].IsFullVowel() => 1,
            _ => 0,
        };
    }

    /// <summary>The strongest word of each minor phrase, and every word in focus.</summary>
    private static List<PhrasedWord> HeadsAndFocus(IntonationalPhrase phrase, List<PhrasedWord> words)
    {
        List<PhrasedWord> heads = phrase.MinorPhrases.ConvertAll(Strongest);
        return words.FindAll(word => word.Strength == Strength.Focus || heads.Contains(word));
    }

    /// <summary>Of three accented words in a row, the middle one loses its accent unless it is in focus.</summary>
    private static List<PhrasedWord> ContentWords(List<PhrasedWord> words)
    {
        List<PhrasedWord> accented = words.FindAll(word => word.Strength >= Strength.Noun);
        for (int middle = 1; middle < accented.Count - 1; middle++)
        {
            bool areInARow = accented[middle + 1].Index - accented[middle - 1].Index == 2;
            if (areInARow && accented[middle].Strength != Strength.Focus)
            {
                accented.RemoveAt(middle);
            }
        }

        return accented.Count > 0 ? accented : [Strongest(words)];
    }

    /// <summary>Of equally strong words it takes the last, because the head of a phrase is at its end.</summary>
    private static PhrasedWord Strongest(List<PhrasedWord> words) => words.MaxBy(word => (word.Strength, word.Index));
}
