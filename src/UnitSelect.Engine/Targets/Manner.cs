using UnitSelect.Text.Prosody;

namespace UnitSelect.Engine.Targets;

/// <summary>How everything is to be said.</summary>
/// <param name="Stretch">The inverse of the speed.</param>
/// <param name="Semitones">The shift of pitch.</param>
/// <param name="Rules">Replace the learned lengths and pitch.</param>
/// <param name="Imposes">Whether lengths and pitch are forced onto the audio, besides steering the choice of units.</param>
internal sealed record Manner(float Stretch = 1, float Semitones = 0, IProsodyRules? Rules = null, bool Imposes = false)
{
    public static Manner Plain { get; } = new();
}
