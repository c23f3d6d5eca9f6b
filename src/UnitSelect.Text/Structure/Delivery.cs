namespace UnitSelect.Text.Structure;

/// <summary>Changes that are forced onto one phone, whatever unit is chosen for it.</summary>
/// <param name="Stretch">The factor by which it is lengthened.</param>
/// <param name="Semitones">The shift of pitch at its middle.</param>
/// <param name="Range">The factor on its distance from the speaker's median pitch.</param>
/// <param name="Decibels">The change of level.</param>
/// <param name="Milliseconds">Its length before stretching, or 0 for the unit's own.</param>
internal readonly record struct PhoneStyle(
    float Stretch,
    float Semitones,
    float Range,
    float Decibels,
    float Milliseconds
)
{
    public static PhoneStyle Plain => new(Stretch: 1, Semitones: 0, Range: 1, Decibels: 0, Milliseconds: 0);
}

/// <summary>What markup says about one word.</summary>
internal record struct WordCue
{
    /// <summary>The exact pause after it in milliseconds, which speed does not change. 0 takes a pause away.</summary>
    public float? Break { get; set; }

    /// <summary>Whether it is emphasised.</summary>
    public bool IsFocus { get; set; }

    /// <summary>A word class from tilt.txt, which replaces the word's own.</summary>
    public string? Class { get; set; }

    /// <summary>The stress of each syllable, from 0 to 1, which replaces its lexical stress.</summary>
    public float[]? Stresses { get; set; }
}

/// <summary>
/// A named moment: <paramref name="Milliseconds"/> after the start or the end of a word, or after the start of an
/// utterance that has none.
/// </summary>
internal readonly record struct Mark(string Name, int Word, bool IsFromEnd, float Milliseconds);

/// <summary>How an utterance is to be said, where that is not left to the voice.</summary>
internal sealed class Delivery(Utterance utterance)
{
    public PhoneStyle[] Phones { get; } = [.. Enumerable.Repeat(PhoneStyle.Plain, utterance.Phones.Length)];

    public WordCue[] Words { get; } = new WordCue[utterance.Words.Length];

    /// <summary>In order of time.</summary>
    public List<Mark> Marks { get; } = [];

    /// <summary>The exact silence that opens the audio, in milliseconds; only for the first utterance.</summary>
    public float? Lead { get; set; }

    /// <summary>Whether the audio ends with it, so that a pause after its last word is played in full.</summary>
    public bool IsLast { get; set; }

    /// <summary>Lengths and pitch that came with the phones. They are always imposed.</summary>
    public ProsodyPlan? Plan { get; set; }
}
