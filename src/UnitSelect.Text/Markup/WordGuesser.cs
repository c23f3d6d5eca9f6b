using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Markup;

/// <summary>
/// Gives bare phones the stress and the words that a voice expects, because it learned from text. Immutable.
/// </summary>
internal sealed class WordGuesser
{
    private const int MostSyllables = 3;

    private readonly LanguagePack _pack;
    private readonly bool _hasStressMarks;
    private readonly double _medianVowelMilliseconds;

    /// <summary><paramref name="speech"/> is the whole input. If it marks any stress, none is guessed.</summary>
    public WordGuesser(LanguagePack pack, List<TimedSegment> speech)
    {
        _pack = pack;
        _hasStressMarks = speech.Exists(phone => phone.HasStressMark);
        double[] lengths = [.. speech.Where(IsVowel).Select(phone => phone.Milliseconds).Order()];
        _medianVowelMilliseconds = lengths.ElementAtOrDefault(lengths.Length / 2);
    }

    /// <summary>
    /// The words of a run without pauses: itself if it is noted as one, and otherwise a word from each stressed
    /// syllable to the next.
    /// </summary>
    public Segment[][] Words(TimedSegment[] run)
    {
        Segment[] segments = Array.ConvertAll(run, phone => phone.Segment);
        if (!_hasStressMarks)
        {
            GuessStress(run, segments);
        }

        return IsNotedWord(run) ? [segments] : SplitAtStresses(segments);
    }

    private static bool IsNotedWord(TimedSegment[] run) => run[0].Word is not null;

    private bool IsVowel(TimedSegment phone) => _pack.Phones[phone.Segment.Phone].Is(PhoneFeatures.Vowel);

    /// <summary>
    /// Stresses the longest full vowel of a noted word. Elsewhere it stresses each full vowel that is long for this
    /// input, or no shorter than the vowels beside it.
    /// </summary>
    private void GuessStress(TimedSegment[] run, Segment[] segments)
    {
        int[] vowels = [.. Enumerable.Range(0, run.Length).Where(at => IsVowel(run[at]))];
        double[] lengths = Array.ConvertAll(vowels, at => StressableLength(run[at]));
        IEnumerable<int> full = Enumerable.Range(0, vowels.Length).Where(vowel => lengths[vowel] > 0);
        IEnumerable<int> stressed = IsNotedWord(run)
            ? full.OrderByDescending(vowel => lengths[vowel]).Take(1)
            : full.Where(vowel => StandsOut(lengths, vowel));
        foreach (int vowel in stressed)
        {
            int at = vowels[vowel];
            segments[at] = segments[at] with { Stress = Stress.Primary };
        }
    }

    /// <summary>A reduced vowel counts as having no length.</summary>
    private double StressableLength(TimedSegment vowel) =>
        _pack.Phones[vowel.Segment.Phone].IsFullVowel() ? vowel.Milliseconds : 0;

    private bool StandsOut(double[] lengths, int vowel)
    {
        double longerNeighbour = Math.Max(lengths.ElementAtOrDefault(vowel - 1), lengths.ElementAtOrDefault(vowel + 1));
        return lengths[vowel] > _medianVowelMilliseconds || lengths[vowel] >= longerNeighbour;
    }

    private Segment[][] SplitAtStresses(Segment[] segments)
    {
        var whole = new Utterance();
        _pack.AddSyllables(whole, segments);
        List<Segment[]> words = [];
        int start = 0;
        int syllableCount = 0;
        foreach (Syllable syllable in whole.Syllables)
        {
            if (syllableCount == MostSyllables || (syllableCount > 0 && syllable.Stress == Stress.Primary))
            {
                words.Add(segments[start..syllable.FirstPhone]);
                start = syllable.FirstPhone;
                syllableCount = 0;
            }

            syllableCount++;
        }

        return [.. words, segments[start..]];
    }
}
