using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Prediction;

/// <summary>
/// The layout of what is predicted for a phone: its values, then as many logarithms of 1 / standard deviation.
/// </summary>
internal static class PhoneAcoustics
{
    /// <summary>
    /// After both halves' <see cref="UnitFeatures"/> comes, for each half, how fast speech naturally changes where it
    /// starts: spectrum, pitch and power, each as the logarithm of its ratio to the voice's usual change.
    /// </summary>
    public const int Change = 2 * UnitFeatures.Count;

    public const int ChangesPerHalf = 3;

    /// <summary>The six changes are padded to eight, so that <see cref="Length"/> fills whole vectors.</summary>
    public const int Values = Change + 8;
    public const int Length = 2 * Values;
}
