using UnitSelect.Engine.Units;

namespace UnitSelect;

/// <summary>How a <see cref="VoiceBuilder"/> reads a corpus and stores its voice.</summary>
public sealed record BuildOptions
{
    /// <summary>
    /// A built-in tag, the folder of a language pack, <c>letters</c>, <c>espeak:VOICE</c>, or <c>none</c> for a voice
    /// from labels alone. By default it is the language that the corpus states, or else English.
    /// </summary>
    public string? Language { get; init; }

    /// <summary>A file of pronunciations that add to the language's or replace them.</summary>
    public string? Lexicon { get; init; }

    /// <summary>A folder of phone labels for some or all of the recordings. The rest are aligned.</summary>
    public string? Labels { get; init; }

    /// <summary>The speaker to use from a corpus that has several, or <c>all</c>.</summary>
    public string? Speaker { get; init; }

    /// <summary>Whether to compress the audio, which gives a much smaller and somewhat slower voice.</summary>
    public bool Compact { get; init; }

    /// <summary>The most threads to use. By default there is one for each processor.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether a voice without a language has the labels that it needs, and no lexicon.</summary>
    internal bool IsConsistent => Language != VoiceDescription.NoLanguage || (Labels is not null && Lexicon is null);

    internal void Validate()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Threads ?? 1, nameof(Threads));
        if (!IsConsistent)
        {
            throw new ArgumentException("The language 'none' needs labels, and takes no lexicon.");
        }
    }
}
