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

        Syllable start = StartingSyllable(utterance);
        int first = start.FirstPhone + start.Nucleus;
        int last = utterance.Phones.Length - 1;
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

        float halvesBefore = (2 * (phoneIndex - FirstPhone)) + target.Half;
        target.Rise = (ProgressAfter(halvesBefore), ProgressAfter(halvesBefore + 1));
        float height = UnitFeatures.Centre + (Semitones * UnitFeatures.CodesPerSemitone);
        target.Mean[UnitFeatures.Pitch] = float.Lerp(target.Mean[UnitFeatures.Pitch], height, target.Rise.Start);
        target.Mean[UnitFeatures.Pitch + 1] = float.Lerp(target.Mean[UnitFeatures.Pitch + 1], height, target.Rise.End);
    }

    // The last stressed syllable of the last phrase, but no further from the end than a rise may start.
    private static Syllable StartingSyllable(Utterance utterance)
    {
        Word firstWord = utterance.Words[utterance.Phrases[^1].FirstWord];
        ReadOnlySpan<Syllable> syllables = utterance.Syllables[firstWord.FirstSyllable..];
        int earliest = Math.Max(0, syllables.Length - MostSyllables);
        int start = syllables.Length - 1;
        while (start > earliest && syllables[start].Stress != Stress.Primary)
        {
            start--;
        }

        return syllables[start];
    }

    private float ProgressAfter(float halves) => Math.Min(1, halves / (2 * PhoneCount));
}
