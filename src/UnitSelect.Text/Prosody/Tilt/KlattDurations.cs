using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>Gives each phone its length by <see cref="KlattRules"/>, at the tempo of one voice. Immutable.</summary>
internal sealed class KlattDurations(SpeakerNorms norms)
{
    // Half a minimum can be too short to hear once it is forced onto a unit.
    private const float LeastMilliseconds = 35;

    // The share that the rules leave, on average over English prose, of the part of a phone that they can shrink.
    private const float UsualForStressedVowel = 0.77f;
    private const float UsualForSchwa = 0.39f;
    private const float UsualForConsonant = 0.62f;

    // The rules halve the minimum of an unstressed phone. A schwa is always one, and a consonant sometimes.
    private const float ShareOfMinimumForSchwa = 0.5f;
    private const float ShareOfMinimumForConsonant = 0.85f;

    // This is Klatt's own rule 8. King's lengthens every accent alike, which would leave focus no longer than the rest.
    private const float FocusFactor = 1.4f;

    /// <summary>Fills in the length of every phone.</summary>
    public void Apply(TiltSentence sentence, SyllableAccents accents, float[] milliseconds)
    {
        foreach ((int at, KlattContext context) in KlattContexts.Of(sentence, accents).Index())
        {
            byte phone = sentence.Utterance.Phones[at];
            float length = KlattRules.Length(context, InherentLength(phone), norms.Lengths[phone].Shortest);
            milliseconds[at] = Math.Max(LeastMilliseconds, length);
        }

        foreach ((int word, AccentLabel label) in sentence.Labels.Index())
        {
            if (label == AccentLabel.Emphatic)
            {
                LengthenFocus(sentence, word, milliseconds);
            }
        }
    }

    private static void LengthenFocus(TiltSentence sentence, int word, float[] milliseconds)
    {
        Syllable main = sentence.Utterance.Syllables[sentence.MainSyllable(word)];
        for (int at = main.FirstPhone; at < main.EndPhone; at++)
        {
            // SSML emphasis has a stretch of its own, which counts towards the factor.
            float stretch = sentence.Utterance.Delivery!.Phones[at].Stretch;
            milliseconds[at] *= Math.Clamp(FocusFactor / stretch, 1, FocusFactor);
        }
    }

    /// <summary>Undoes rules that leave that share of what lies above the floor.</summary>
    private static float BeforeRules(float mean, float floor, float usualShare) =>
        floor + ((mean - floor) / usualShare);

    /// <summary>The length from which the rules, as they usually apply, arrive at the voice's mean.</summary>
    private float InherentLength(byte id)
    {
        Phone phone = norms.Phones[id];
        PhoneLength length = norms.Lengths[id];
        if (!phone.Is(PhoneFeatures.Vowel))
        {
            return BeforeRules(length.Mean, ShareOfMinimumForConsonant * length.Shortest, UsualForConsonant);
        }

        if (phone.Is(PhoneFeatures.Reduced))
        {
            return BeforeRules(length.Mean, ShareOfMinimumForSchwa * length.Shortest, UsualForSchwa);
        }

        return BeforeRules(Math.Max(length.Mean, length.Stressed), length.Shortest, UsualForStressedVowel);
    }
}
