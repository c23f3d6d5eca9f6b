using UnitSelect.Engine.Units;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Targets;

/// <summary>
/// The final rise of a yes/no question, from the last stressed vowel to the last sonorant. It is a rule because
/// few corpora hold enough questions to learn it from. The default value is no rise.
/// </summary>
internal readonly record struct QuestionRise(int FirstPhone, int PhoneCount, float Semitones)
{
    private const int MostSyllables = 3;

    public static QuestionRise Of(Utterance utterance, PhoneSet phones, float semitones)
    {
        if (semitones == 0 || utterance.Words[^1].Punctuation != Punctuation.YesNoQuestion)
        {
            return default;
        }

        ReadOnlySpan<Syllable> syllables = utterance.Syllables[
            utterance.Words[utterance.Phrases[^1].FirstWord].FirstSyllable..
        ];
        int start = syllables.Length - 1;
        while (start > Math.Max(0, syllables.Length - MostSyllables) && syllables[start].Stress != Stress.Primary)
        {
            start--;
        }

        int first = syllables[start].FirstPhone + syllables[start].Nucleus,
            last = utterance.Phones.Length - 1;
        while (last > first && !phones[utterance.Phones[last]].IsSonorant)
        {
            last--;
        }

        return new QuestionRise(first, last + 1 - first, semitones);
    }

    /// <summary>
    /// Raises the pitch target, so that units which need little change are chosen, and marks the rest to be imposed.
    /// </summary>
    public void Apply(int phoneIndex, ref Target target)
    {
        if (PhoneCount == 0 || phoneIndex < FirstPhone)
        {
            return;
        }

        float halves = (2 * (phoneIndex - FirstPhone)) + target.Half;
        target.Rise = (Math.Min(1, halves / (2 * PhoneCount)), Math.Min(1, (halves + 1) / (2 * PhoneCount)));
        float height = UnitFeatures.Centre + (Semitones * UnitFeatures.CodesPerSemitone);
        target.Mean[UnitFeatures.Pitch] = float.Lerp(target.Mean[UnitFeatures.Pitch], height, target.Rise.Start);
        target.Mean[UnitFeatures.Pitch + 1] = float.Lerp(target.Mean[UnitFeatures.Pitch + 1], height, target.Rise.End);
    }
}
