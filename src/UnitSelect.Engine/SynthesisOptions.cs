namespace UnitSelect;

/// <summary>How a <see cref="Synthesizer"/> speaks. What is left unset comes from the voice.</summary>
public sealed class SynthesisOptions
{
    /// <summary>The cost weights and search settings.</summary>
    public Weights? Weights { get; init; }

    /// <summary>Banned and pinned units. <see cref="Synthesizer.Warnings"/> lists those that the voice lacks.</summary>
    public Repairs? Repairs { get; init; }

    /// <summary>In hertz, from 4,000 to 192,000.</summary>
    public int? SampleRate { get; init; }

    /// <summary>
    /// The tag or folder of another language to read, whose phones are mapped onto those of the voice.
    /// </summary>
    public string? Language { get; init; }

    /// <summary>The path of a table that changes that mapping.</summary>
    public string? PhoneMap { get; init; }

    /// <summary>The factor on the tempo, from 0.5 to 2.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>The factor on the pitch, from 0.5 to 2.</summary>
    public double Pitch { get; init; } = 1;

    /// <summary>Where the lengths of phones and the pitch come from.</summary>
    public ProsodySource Prosody { get; init; }

    /// <summary>
    /// Whether the lengths and pitch of <see cref="Prosody"/> are forced onto the audio. Otherwise they only steer the
    /// choice of units.
    /// </summary>
    public bool ImposeProsody { get; init; }

    internal SynthesisOptions With(Weights weights, Repairs repairs) =>
        new()
        {
            Weights = weights,
            Repairs = repairs,
            SampleRate = SampleRate,
            Language = Language,
            PhoneMap = PhoneMap,
            Speed = Speed,
            Pitch = Pitch,
            Prosody = Prosody,
            ImposeProsody = ImposeProsody,
        };
}
