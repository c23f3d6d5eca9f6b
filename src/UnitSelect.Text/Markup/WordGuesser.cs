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
    private readonly double _medianVowel;

    /// <summary><paramref name="speech"/> is the whole input. If it marks any stress, none is guessed.</summary>
    public WordGuesser(LanguagePack pack, List<TimedSegment> speech)
    {
        (_pack, _hasStressMarks) = (pack, speech.Exists(phone => phone.HasStressMark));
        double[] lengths =
        [
            .. speech.Where(phone => IsVowel(phone.Segment)).Select(phone => phone.End - phone.Start).Order(),
        ];
        _medianVowel = lengths.ElementAtOrDefault(lengths.Length / 2);
    }

    /// <summary>
    /// The words of a run without pauses: itself if it is noted as one, and otherwise a word from each stressed
    /// syllable to the next.
    /// </summary>
    public IEnumerable<Segment[]> Words(TimedSegment[] run)
    {
        Segment[] segments = Stressed(run);
        if (run[0].Word is not null)
        {
            return [segments];
        }

        var whole = new Utterance();
        _pack.AddSyllables(whole, segments);
        List<int> starts = [];
        int syllables = 0;
        foreach (Syllable syllable in whole.Syllables)
        {
            if (starts.Count == 0 || syllable.Stress == Stress.Primary || ++syllables == MostSyllables)
            {
                starts.Add(syllable.FirstPhone);
                syllables = 0;
            }
        }

        return starts.Zip([.. starts.Skip(1), segments.Length], (start, end) => segments[start..end]);
    }

    private bool IsVowel(Segment segment) => _pack.Phones[segment.Phone].Is(PhoneFeatures.Vowel);

    // In a known word, the longest full vowel. Elsewhere, each that is long for this input or no shorter than the
    // vowels beside it.
    private Segment[] Stressed(TimedSegment[] run)
    {
        Segment[] segments = Array.ConvertAll(run, phone => phone.Segment);
        int[] vowels = _hasStressMarks ? [] : [.. Enumerable.Range(0, run.Length).Where(at => IsVowel(segments[at]))];
        double Weight(int vowel) =>
            vowel < 0 || vowel >= vowels.Length || _pack.Phones[segments[vowels[vowel]].Phone].Is(PhoneFeatures.Reduced)
                ? 0
                : run[vowels[vowel]].End - run[vowels[vowel]].Start;
        IEnumerable<int> full = Enumerable.Range(0, vowels.Length).Where(vowel => Weight(vowel) > 0);
        foreach (
            int vowel in run[0].Word is not null
                ? full.OrderByDescending(Weight).Take(1)
                : full.Where(vowel =>
                    Weight(vowel) > _medianVowel || (Weight(vowel) >= Math.Max(Weight(vowel - 1), Weight(vowel + 1)))
                )
        )
        {
            segments[vowels[vowel]] = segments[vowels[vowel]] with { Stress = Stress.Primary };
        }

        return segments;
    }
}
