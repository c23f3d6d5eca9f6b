namespace UnitSelect.Text.Prosody.Tones;

/// <summary>
/// What a syllable can be. Its z-score is one of the first four, and from its vowel on, any of the others that apply
/// are added.
/// </summary>
internal enum SyllableRole
{
    /// <summary>In a function word without an accent.</summary>
    Function,
    Unstressed,
    Stressed,
    Accented,

    /// <summary>Last in a minor phrase that does not end an intonational one.</summary>
    MinorFinal,
    Final,

    /// <summary>A whole minor phrase.</summary>
    Alone,
}

/// <summary>The breaks that a pack can give a length.</summary>
internal enum BreakKind
{
    Minor,
    Phrase,
    Sentence,
}

/// <summary>What a pack's tones.txt says. Only <see cref="ToneStyleReader"/> changes it.</summary>
internal sealed class ToneStyle
{
    /// <summary>Whether every content word has an accent, or only the strongest word of each minor phrase.</summary>
    public bool AccentsContentWords { get; set; }

    /// <summary>Whether the pitch waits for an accent's syllable, or glides to it from the tone before.</summary>
    public bool IsSudden { get; set; }

    /// <summary>How many downsteps there can be before a reset.</summary>
    public int Downsteps { get; set; }

    public ToneScale Scale { get; set; }

    public Dictionary<string, ToneLevel> Levels { get; } = [];

    public Dictionary<PhraseKind, Tune> Tunes { get; } = [];

    public Dictionary<SyllableRole, float> ZScores { get; } = [];

    /// <summary>In milliseconds. One that is missing is left to the voice.</summary>
    public Dictionary<BreakKind, float> Pauses { get; } = [];

    /// <summary>Words that are a chink (true) or a chunk (false) whatever their class.</summary>
    public Dictionary<string, bool> IsChink { get; } = [];

    /// <summary>Runs of words that no minor phrase divides. Each place in a run has its alternatives.</summary>
    public List<string[][]> Joined { get; } = [];
}
