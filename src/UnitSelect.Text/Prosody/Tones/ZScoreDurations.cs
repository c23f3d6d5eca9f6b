using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Prosody.Tones;

/// <summary>
/// Gives each phone the length exp(μ + kσ), where μ and σ are the mean and deviation of its log length in the voice,
/// and k is the z-score of its syllable.
/// </summary>
internal sealed class ZScoreDurations(ToneStyle style, SpeakerNorms norms, Utterance utterance)
{
    private const float LeastMilliseconds = 10;
    private const float MostMilliseconds = 1000;

    /// <summary>μ and σ are those of the log-normal distribution with the phone's mean and deviation.</summary>
    public static float Milliseconds(PhoneLength length, float zScore)
    {
        float mean = Math.Max(length.Mean, LeastMilliseconds);
        float logVariance = MathF.Log(1 + (length.Deviation * length.Deviation / (mean * mean)));
        float milliseconds = mean * MathF.Exp((zScore * MathF.Sqrt(logVariance)) - (logVariance / 2));
        return Math.Clamp(Math.Max(length.Shortest, milliseconds), LeastMilliseconds, MostMilliseconds);
    }

    /// <summary>Fills in the lengths of the phrase's phones.</summary>
    public void Fill(IntonationalPhrase phrase, List<PhrasedWord> accents, float[] milliseconds)
    {
        foreach (List<PhrasedWord> minor in phrase.MinorPhrases)
        {
            FinalLengthening ending = EndingOf(minor, phrase);
            foreach (PhrasedWord word in minor)
            {
                FillWord(word, isAccented: accents.Contains(word), ending, milliseconds);
            }
        }
    }

    private FinalLengthening EndingOf(List<PhrasedWord> minor, IntonationalPhrase phrase)
    {
        Word last = utterance.Words[minor[^1].Index];
        bool endsPhrase = minor[^1].Index == phrase.LastWord;
        float zScore = style.ZScores[endsPhrase ? SyllableRole.Final : SyllableRole.MinorFinal];
        if (minor.Count == 1 && last.SyllableCount == 1)
        {
            zScore += style.ZScores[SyllableRole.Alone];
        }

        return new FinalLengthening(utterance.Syllables[last.LastSyllable].NucleusPhone, zScore);
    }

    private void FillWord(PhrasedWord word, bool isAccented, FinalLengthening ending, float[] milliseconds)
    {
        foreach (int index in utterance.Words[word.Index].SyllableIndices())
        {
            Syllable syllable = utterance.Syllables[index];
            float zScore = style.ZScores[RoleOf(index, word, isAccented)];
            for (int at = syllable.FirstPhone; at < syllable.EndPhone; at++)
            {
                float added = at >= ending.FirstPhone ? ending.ZScore : 0;
                milliseconds[at] = Milliseconds(norms.Lengths[utterance.Phones[at]], zScore + added);
            }
        }
    }

    private SyllableRole RoleOf(int syllable, PhrasedWord word, bool isAccented)
    {
        bool isPeak = syllable == AccentPlacer.PeakOf(word.Index, utterance, norms.Phones);
        if (isAccented && isPeak)
        {
            return SyllableRole.Accented;
        }

        if (!isAccented && word.IsFunctionWord)
        {
            return SyllableRole.Function;
        }

        bool isStressed = isPeak || utterance.Syllables[syllable].Stress != Stress.None;
        return isStressed ? SyllableRole.Stressed : SyllableRole.Unstressed;
    }

    /// <summary>What is added to the z-score from the last vowel of a minor phrase on.</summary>
    private readonly record struct FinalLengthening(int FirstPhone, float ZScore);
}
