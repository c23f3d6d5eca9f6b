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
        float mean = Math.Max(length.Mean, LeastMilliseconds),
            variance = MathF.Log(1 + (length.Deviation * length.Deviation / (mean * mean)));
        return Math.Clamp(
            Math.Max(length.Shortest, mean * MathF.Exp((zScore * MathF.Sqrt(variance)) - (variance / 2))),
            LeastMilliseconds,
            MostMilliseconds
        );
    }

    public void Fill(IntonationalPhrase phrase, List<PhrasedWord> accents, float[] milliseconds)
    {
        foreach (List<PhrasedWord> minor in phrase.MinorPhrases)
        {
            Word last = utterance.Words[minor[^1].Index];
            Syllable lastSyllable = utterance.Syllables[last.FirstSyllable + last.SyllableCount - 1];
            int rhyme = lastSyllable.FirstPhone + lastSyllable.Nucleus;
            float ending =
                style.ZScores[minor[^1].Index == phrase.LastWord ? SyllableRole.Final : SyllableRole.MinorFinal]
                + (minor.Count == 1 && last.SyllableCount == 1 ? style.ZScores[SyllableRole.Alone] : 0);
            foreach (PhrasedWord word in minor)
            {
                foreach (
                    int index in Enumerable.Range(
                        utterance.Words[word.Index].FirstSyllable,
                        utterance.Words[word.Index].SyllableCount
                    )
                )
                {
                    float zScore = style.ZScores[RoleOf(index, word, accents.Contains(word))];
                    foreach (
                        int phone in Enumerable.Range(
                            utterance.Syllables[index].FirstPhone,
                            utterance.Syllables[index].PhoneCount
                        )
                    )
                    {
                        milliseconds[phone] = Milliseconds(
                            norms.Lengths[utterance.Phones[phone]],
                            zScore + (phone >= rhyme ? ending : 0)
                        );
                    }
                }
            }
        }
    }

    private SyllableRole RoleOf(int syllable, PhrasedWord word, bool isAccented)
    {
        bool isPeak = syllable == AccentPlacer.PeakOf(word.Index, utterance, norms.Phones);
        return isPeak && isAccented ? SyllableRole.Accented
            : word.Strength < Strength.Verb && !isAccented ? SyllableRole.Function
            : isPeak || utterance.Syllables[syllable].Stress != Stress.None ? SyllableRole.Stressed
            : SyllableRole.Unstressed;
    }
}
