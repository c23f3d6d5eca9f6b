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
        !double.IsFinite(value) ? $"{Name} must be a finite number"
        : value < 0 ? $"{Name} must not be negative"
        : value < Min || value > Max
            ? string.Create(CultureInfo.InvariantCulture, $"{Name} must lie between {Min} and {Max}")
        : Kind != WeightKind.Real && !double.IsInteger(value) ? $"{Name} must be a whole number"
        : null;
}
