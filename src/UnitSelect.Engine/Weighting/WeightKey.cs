using System.Globalization;

namespace UnitSelect.Engine.Weighting;

internal enum WeightKind
{
    Real,
    Whole,

    /// <summary>Written true or false, held as 1 or 0.</summary>
    Switch,
}

/// <summary>One key of a weights file.</summary>
/// <param name="Name">Table and key, joined by a full stop.</param>
/// <param name="Meaning">The comment written beside it.</param>
/// <param name="Neutral">Its value in a voice stored before the key existed.</param>
/// <param name="Min">The least value.</param>
/// <param name="Max">The greatest value.</param>
/// <param name="Kind">How it is written.</param>
internal sealed record WeightKey(
    string Name,
    string Meaning,
    double Neutral = 0,
    double Min = 0,
    double Max = 1000,
    WeightKind Kind = WeightKind.Real
)
{
    /// <summary>Why the value is not allowed, or null if it is.</summary>
    public string? Refusal(double value) =>
        value switch
        {
            _ when !double.IsFinite(value) => $"{Name} must be a finite number",
            < 0 => $"{Name} must not be negative",
            _ when value < Min || value > Max => $"{Name} must lie between {Written(Min)} and {Written(Max)}",
            _ when Kind != WeightKind.Real && !double.IsInteger(value) => $"{Name} must be a whole number",
            _ => null,
        };

    private static string Written(double value) => value.ToString(CultureInfo.InvariantCulture);
}
