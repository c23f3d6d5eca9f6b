namespace UnitSelect.Engine.Weighting;

/// <summary>The keys of a weights file that are not the weights of subcosts.</summary>
internal enum Setting
{
    WholeDiphones,
    SyllableSplit,
    Scan,
    Candidates,
    Paths,
    Beam,
    SameWords,
    NaturalChange,
    RecordedSentences,
    Pronunciations,
    Pauses,
    SmoothF0,
    SmoothLevel,
    SmoothWaveform,
    SmoothSpectrum,
    QuestionRise,
    PhrasePause,
    SentencePause,
}

/// <summary>The key of each setting, in the order of weights files and stored voices.</summary>
internal static class SettingKeys
{
    public static readonly Entry[] All =
    [
        new(
            Setting.WholeDiphones,
            Switch("search.whole_diphones", "join only inside phones, unless the diphone is missing")
        ),
        new(
            Setting.SyllableSplit,
            Switch("search.syllable_split", "keep a diphone's instances within and between syllables apart")
        ),
        new(
            Setting.Scan,
            new(
                "search.scan",
                "units costed for each half-phone, likeliest first; 0 for all",
                Max: 1e6,
                Kind: WeightKind.Whole
            )
        ),
        new(Setting.Candidates, SearchWidth("search.candidates", "the best of those, which enter the search")),
        new(Setting.Paths, SearchWidth("search.paths", "paths kept after each half-phone")),
        new(Setting.Beam, new("search.beam", "paths that cost this much more than the best are dropped; 0 keeps them")),
        new(
            Setting.SameWords,
            new(
                "search.same_words",
                "share of the predicted-target costs waived for a unit from the same three words",
                Max: 1
            )
        ),
        new(
            Setting.NaturalChange,
            new("search.natural_change", "how far join costs relax where speech changes quickly anyway", Max: 2)
        ),
        new(
            Setting.RecordedSentences,
            Switch("search.recorded_sentences", "play a sentence that was recorded from its take")
        ),
        new(
            Setting.Pronunciations,
            new("search.pronunciations", "the cost of a less likely pronunciation; 0 allows only the dictionary's")
        ),
        new(Setting.Pauses, new("search.pauses", "the cost of less likely pausing; 0 allows only what is written")),
        new(
            Setting.SmoothF0,
            new("smoothing.f0_ms", "a pitch step is spread over this long on each side of a join", Max: 100)
        ),
        new(Setting.SmoothLevel, new("smoothing.level_ms", "the same for a level step", Max: 100)),
        new(
            Setting.SmoothWaveform,
            new("smoothing.waveform_ms", "voiced sound is blended over this long on each side of a join", Max: 40)
        ),
        new(
            Setting.SmoothSpectrum,
            new(
                "smoothing.spectrum",
                "how far the units of rare phones are filtered towards the predicted spectrum",
                Max: 1
            )
        ),
        new(
            Setting.QuestionRise,
            new(
                "prosody.question_rise",
                "a yes/no question ends this many semitones above the median pitch; 0 for no rule",
                Max: 12
            )
        ),
        new(
            Setting.PhrasePause,
            new("prosody.phrase_pause_ms", "pause inside a sentence", Neutral: 200, Min: 100, Max: 5000)
        ),
        new(
            Setting.SentencePause,
            new("prosody.sentence_pause_ms", "pause between sentences", Neutral: 450, Min: 200, Max: 5000)
        ),
    ];

    private static WeightKey Switch(string name, string meaning) => new(name, meaning, Max: 1, Kind: WeightKind.Switch);

    private static WeightKey SearchWidth(string name, string meaning) =>
        new(name, meaning, Neutral: 50, Min: 1, Max: 500, Kind: WeightKind.Whole);

    public sealed record Entry(Setting Setting, WeightKey Key);
}
