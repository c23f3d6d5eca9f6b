using UnitSelect.Text.Prosody;

namespace UnitSelect.Engine.Targets;

/// <summary>How everything is to be said.</summary>
/// <param name="Stretch">The inverse of the speed.</param>
/// <param name="Semitones">The shift of pitch.</param>
/// <param name="Rules">Replace the learned lengths and pitch.</param>
/// <param name="Imposes">
/// Whether lengths and pitch are forced onto the audio, besides steering the choice of units.
/// </param>
internal sealed record ProsodyControls(
    float Stretch = 1,
    float Semitones = 0,
    IProsodyRules? Rules = null,
    bool Imposes = false
)
{
    public const double LeastFactor = 0.5;
    public const double MostFactor = 2;

    private const float SemitonesPerOctave = 12;

    public static ProsodyControls Plain { get; } = new();

    /// <summary>With factors on the tempo and the pitch. One that is null stays as it is.</summary>
    public ProsodyControls With(double? speed, double? pitch) =>
        this with
        {
            Stretch = speed is { } tempo ? 1 / Factor(tempo, nameof(speed)) : Stretch,
            Semitones = pitch is { } height
                ? SemitonesPerOctave * MathF.Log2(Factor(height, nameof(pitch)))
                : Semitones,
        };

    private static float Factor(double value, string name)
    {
        if (value is not (>= LeastFactor and <= MostFactor))
        {
            throw new ArgumentOutOfRangeException(name, value, "The factor must be from 0.5 to 2.");
        }

        return (float)value;
    }
}
