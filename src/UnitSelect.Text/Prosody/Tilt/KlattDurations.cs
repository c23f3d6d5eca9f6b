using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>Gives each phone its length by <see cref="KlattRules"/>, at the tempo of one voice. Immutable.</summary>
internal sealed class KlattDurations(SpeakerNorms norms)
{
    // Half a minimum can be too short to hear once it is forced onto a unit.
    private const float LeastMilliseconds = 35;

    // What the rules leave, on average over English prose, of the part of a phone that they can shrink.
    private const float UsualForStressedVowel = 0.77f;
    private const float UsualForSchwa = 0.39f;
    private const float UsualForConsonant = 0.62f;

    // From Klatt's own rule 8. King's lengthens every accent alike, which would leave focus no longer than the rest.
    private const float FocusFactor = 1.4f;

    /// <summary>The facts about each phone of the utterance.</summary>
    public static KlattContext[] Describe(TiltSentence sentence, SyllableAccents accents)
    {
        Utterance utterance = sentence.Utterance;
        var contexts = new KlattContext[utterance.Phones.Length];
        bool RunsOn(int word) => word >= 0 && !sentence.EndsPhrase(word) && !sentence.IsSaidApart[word];
        for (int word = 0; word < utterance.Words.Length; word++)
        {
            (int start, int end) = utterance.PhonesOf(word);
            foreach (int index in sentence.SyllablesOf(word))
            {
                Syllable syllable = utterance.Syllables[index];
                (int nucleus, int after) = (
                    syllable.FirstPhone + syllable.Nucleus,
                    syllable.FirstPhone + syllable.PhoneCount
                );
                int closer = Closer(sentence, index, end);
                for (int at = syllable.FirstPhone; at < after; at++)
                {
                    contexts[at] = new KlattContext
                    {
                        Phone = sentence.PhoneAt(at).Features,
                        Previous =
                            at > start || RunsOn(word - 1) ? sentence.PhoneAt(at - 1).Features : PhoneFeatures.None,
                        Next = at < end - 1 || RunsOn(word) ? sentence.PhoneAt(at + 1).Features : PhoneFeatures.None,
                        Closer =
                            at < nucleus || at >= closer ? null
                            : closer == end ? PhoneFeatures.None
                            : sentence.PhoneAt(closer).Features,
                        FromNucleus = at - nucleus,
                        Stress = sentence.Stresses[index],
                        StartsWord = at == start,
                        IsAccented = accents.Own[index] is not null,
                        InFirstSyllable = syllable.FirstPhone == start,
                        InLastSyllable = after == end,
                        InPhraseFinalSyllable = after == end && sentence.EndsPhrase(word),
                        InClauseFinalSyllable = after == end && sentence.EndsClause(word),
                    };
                }
            }
        }

        return contexts;
    }

    public void Apply(TiltSentence sentence, SyllableAccents accents, float[] milliseconds)
    {
        Utterance utterance = sentence.Utterance;
        foreach ((int at, KlattContext context) in Describe(sentence, accents).Index())
        {
            milliseconds[at] = Math.Max(
                LeastMilliseconds,
                KlattRules.Length(context, Inherent(utterance.Phones[at]), norms.Lengths[utterance.Phones[at]].Shortest)
            );
        }

        foreach (
            int word in Enumerable
                .Range(0, utterance.Words.Length)
                .Where(word => sentence.Labels[word] == AccentLabel.Emphatic)
        )
        {
            // SSML emphasis has a stretch of its own, which counts towards the factor.
            Syllable main = utterance.Syllables[sentence.MainSyllable(word)];
            for (int at = main.FirstPhone; at < main.FirstPhone + main.PhoneCount; at++)
            {
                milliseconds[at] *= Math.Clamp(FocusFactor / utterance.Delivery!.Phones[at].Stretch, 1, FocusFactor);
            }
        }
    }

    // The phone after the nucleus, or an obstruent behind a sonorant there. The onset of a stressed syllable closes
    // nothing: -1.
    private static int Closer(TiltSentence sentence, int index, int wordEnd)
    {
        Syllable syllable = sentence.Utterance.Syllables[index];
        (int next, int after) = (syllable.FirstPhone + syllable.Nucleus + 1, syllable.FirstPhone + syllable.PhoneCount);
        int limit =
            after < wordEnd && sentence.Stresses[index + 1] > TiltSentence.MostSecondaryStress ? after : wordEnd;
        return next == wordEnd ? next
            : next == limit || sentence.PhoneAt(next).Is(PhoneFeatures.Vowel) ? -1
            : next + 1 < limit && sentence.PhoneAt(next).IsSonorant && !sentence.PhoneAt(next + 1).IsSonorant ? next + 1
            : next;
    }

    // The length from which the rules, as they usually apply, arrive at the voice's mean.
    private float Inherent(byte id)
    {
        (Phone phone, PhoneLength length) = (norms.Phones[id], norms.Lengths[id]);
        (float mean, float floor, float usual) =
            !phone.Is(PhoneFeatures.Vowel) ? (length.Mean, 0.85f * length.Shortest, UsualForConsonant)
            : phone.Is(PhoneFeatures.Reduced) ? (length.Mean, length.Shortest / 2, UsualForSchwa)
            : (Math.Max(length.Mean, length.Stressed), length.Shortest, UsualForStressedVowel);
        return floor + ((mean - floor) / usual);
    }
}
