namespace UnitSelect.Engine.Weighting;

/// <summary>
/// Every key of a weights file: target terms, join terms, settings, then each phone class's factors on the terms.
/// </summary>
internal static class WeightCatalog
{
    public const int TargetTerms = (int)TargetTerm.GradedContext + 1;
    public const int JoinTerms = (int)JoinTerm.Boundary + 1;
    public const int Terms = TargetTerms + JoinTerms;
    public const int FirstFactor = Terms + (int)Setting.SentencePause + 1;
    public const int Classes = (int)PhoneClass.Plosive + 1;

    private static readonly WeightKey[] All = List();
    private static readonly Dictionary<string, int> Indexes = IndexByName();

    public static IReadOnlyList<WeightKey> Keys => All;

    public static int IndexOf(string name) => Indexes.GetValueOrDefault(name, -1);

    public static int FactorOf(PhoneClass phoneClass, int term) => FirstFactor + ((int)phoneClass * Terms) + term;

    private static WeightKey[] List()
    {
        List<WeightKey> keys =
        [
            new("target.syllable_position", "another position in the syllable: initial, medial, final or inter"),
            new("target.word_position", "another position in the word"),
            new("target.sentence_position", "another position of the word in the sentence"),
            new("target.stress", "another stress"),
            new("target.left_context", "another phone before the diphone"),
            new("target.right_context", "another phone after the diphone"),
            new("target.diphone", "half of another diphone; less if the other phone is alike"),
            new("target.pause", "recorded beside a pause where none is wanted, or the reverse"),
            new("target.spectrum", "squared distance from the predicted cepstra, in standard deviations"),
            new("target.power", "the same for level"),
            new("target.voicing", "the same for voicing"),
            new("target.f0", "the same for pitch"),
            new("target.duration", "the same for duration"),
            new("target.flaw", "doubtful alignment, odd length, pitch errors or creak"),
            new("target.word", "not from a recording of the same word in a like place"),
            new("target.graded_context", "other phones up to three away; less if they are alike"),
            new("join.spectrum", "squared step in the spectrum, as learnt from the speaker's own junctions"),
            new("join.pitch", "pitch step, in semitones; a large one costs more"),
            new("join.slope", "step in the slope of the pitch, in semitones per 10 ms"),
            new("join.f0", "pitch step, in the speaker's standard deviations"),
            new("join.lsf", "weighted square error of the line spectral frequencies"),
            new("join.power", "power step, as a share of the voice's range"),
            new("join.voicing", "voiced meets unvoiced"),
            new("join.triphone", "a join inside a phone that is hard to cut"),
            new("join.word", "a join inside a word that was recorded in a like place"),
            new("join.any", "every join"),
            new("join.boundary", "a join between phones rather than inside one"),
            new(
                "search.whole_diphones",
                "join only inside phones, unless the diphone is missing",
                Max: 1,
                Kind: WeightKind.Switch
            ),
            new(
                "search.syllable_split",
                "keep a diphone's instances within and between syllables apart",
                Max: 1,
                Kind: WeightKind.Switch
            ),
            new(
                "search.scan",
                "units costed for each half-phone, likeliest first; 0 for all",
                Max: 1e6,
                Kind: WeightKind.Whole
            ),
            new(
                "search.candidates",
                "the best of those, which enter the search",
                50,
                Min: 1,
                Max: 500,
                Kind: WeightKind.Whole
            ),
            new("search.paths", "paths kept after each half-phone", 50, Min: 1, Max: 500, Kind: WeightKind.Whole),
            new("search.beam", "paths that cost this much more than the best are dropped; 0 keeps them"),
            new(
                "search.same_words",
                "share of the predicted-target costs waived for a unit from the same three words",
                Max: 1
            ),
            new("search.natural_change", "how far join costs relax where speech changes quickly anyway", Max: 2),
            new(
                "search.recorded_sentences",
                "play a sentence that was recorded from its take",
                Max: 1,
                Kind: WeightKind.Switch
            ),
            new("search.pronunciations", "the cost of a less likely pronunciation; 0 allows only the dictionary's"),
            new("search.pauses", "the cost of less likely pausing; 0 allows only what is written"),
            new("smoothing.f0_ms", "a pitch step is spread over this long on each side of a join", Max: 100),
            new("smoothing.level_ms", "the same for a level step", Max: 100),
            new("smoothing.waveform_ms", "voiced sound is blended over this long on each side of a join", Max: 40),
            new(
                "smoothing.spectrum",
                "how far the units of rare phones are filtered towards the predicted spectrum",
                Max: 1
            ),
            new(
                "prosody.question_rise",
                "a yes/no question ends this many semitones above the median pitch; 0 for no rule",
                Max: 12
            ),
            new("prosody.phrase_pause_ms", "pause inside a sentence", 200, Min: 100, Max: 5000),
            new("prosody.sentence_pause_ms", "pause between sentences", 450, Min: 200, Max: 5000),
        ];
        foreach (string phoneClass in (ReadOnlySpan<string>)["vowel", "approximant", "nasal", "fricative", "plosive"])
        {
            for (int term = 0; term < Terms; term++)
            {
                keys.Add(new WeightKey($"{phoneClass}.{keys[term].Name}", "", Neutral: 1, Max: 100));
            }
        }

        return [.. keys];
    }

    private static Dictionary<string, int> IndexByName()
    {
        var indexes = new Dictionary<string, int>(All.Length, StringComparer.Ordinal);
        for (int i = 0; i < All.Length; i++)
        {
            indexes.Add(All[i].Name, i);
        }

        return indexes;
    }
}
