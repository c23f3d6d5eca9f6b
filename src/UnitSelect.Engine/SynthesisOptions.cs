namespace UnitSelect;

/// <summary>How a <see cref="Synthesizer"/> speaks. What is left unset comes from the voice.</summary>
public sealed class SynthesisOptions
{
    public Weights? Weights { get; init; }

    /// <summary>In hertz, from 4,000 to 192,000.</summary>
    public int? SampleRate { get; init; }
}
