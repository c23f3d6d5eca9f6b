using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>Finds the <see cref="KlattContext"/> of each phone of a sentence.</summary>
internal static class KlattContexts
{
    public static KlattContext[] Of(TiltSentence sentence, SyllableAccents accents)
    {
        var contexts = new KlattContext[sentence.Utterance.Phones.Length];
        for (int word = 0; word < sentence.Utterance.Words.Length; word++)
        {
            foreach (int syllable in sentence.SyllablesOf(word))
            {
                DescribeSyllable(sentence, word, syllable, isAccented: accents.Own[syllable] is not null, contexts);
            }
        }

        return contexts;
    }

    private static void DescribeSyllable(
        TiltSentence sentence,
        int word,
        int index,
        bool isAccented,
        KlattContext[] contexts
    )
    {
        Syllable syllable = sentence.Utterance.Syllables[index];
        (int wordStart, int wordEnd) = sentence.Utterance.PhonesOf(word);
        bool isLast = syllable.EndPhone == wordEnd;
        Closer? closer = FindCloser(sentence, index, wordEnd);
        for (int at = syllable.FirstPhone; at < syllable.EndPhone; at++)
        {
            bool hasPrevious = at > wordStart || RunsOn(sentence, word - 1);
            bool hasNext = at < wordEnd - 1 || RunsOn(sentence, word);
            bool isClosed = at >= syllable.NucleusPhone && at < closer?.Place;
            contexts[at] = new KlattContext
            {
                Phone = sentence.PhoneAt(at).Features,
                Previous = hasPrevious ? sentence.PhoneAt(at - 1).Features : PhoneFeatures.None,
                Next = hasNext ? sentence.PhoneAt(at + 1).Features : PhoneFeatures.None,
                Closer = isClosed ? closer?.Features : null,
                FromNucleus = at - syllable.NucleusPhone,
                Stress = sentence.Stresses[index],
                StartsWord = at == wordStart,
                IsAccented = isAccented,
                InFirstSyllable = syllable.FirstPhone == wordStart,
                InLastSyllable = isLast,
                InPhraseFinalSyllable = isLast && sentence.EndsPhrase(word),
                InClauseFinalSyllable = isLast && sentence.EndsClause(word),
            };
        }
    }

    /// <summary>Whether a cluster can reach from this word into the next.</summary>
    private static bool RunsOn(TiltSentence sentence, int word) =>
        word >= 0 && !sentence.EndsPhrase(word) && !sentence.IsSaidApart[word];

    /// <summary>
    /// What closes a syllable's nucleus: the end of the word, the consonant after it, or an obstruent behind a sonorant
    /// there. A vowel closes nothing, and nor does the onset of a stressed syllable.
    /// </summary>
    private static Closer? FindCloser(TiltSentence sentence, int index, int wordEnd)
    {
        Syllable syllable = sentence.Utterance.Syllables[index];
        int next = syllable.NucleusPhone + 1;
        if (next == wordEnd)
        {
            return new Closer(wordEnd, PhoneFeatures.None);
        }

        bool precedesStress =
            syllable.EndPhone < wordEnd && sentence.Stresses[index + 1] > TiltSentence.MostSecondaryStress;
        int limit = precedesStress ? syllable.EndPhone : wordEnd;
        if (next == limit || sentence.PhoneAt(next).Is(PhoneFeatures.Vowel))
        {
            return null;
        }

        bool hasObstruentBehind =
            next + 1 < limit && sentence.PhoneAt(next).IsSonorant && !sentence.PhoneAt(next + 1).IsSonorant;
        int place = hasObstruentBehind ? next + 1 : next;
        return new Closer(place, sentence.PhoneAt(place).Features);
    }

    private readonly record struct Closer(int Place, PhoneFeatures Features);
}
