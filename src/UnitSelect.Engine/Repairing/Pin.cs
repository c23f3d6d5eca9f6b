namespace UnitSelect.Engine.Repairing;

/// <summary>The units to choose wherever some words are spoken in a row.</summary>
/// <param name="Words">As written, or as spoken.</param>
/// <param name="Stretch">The part of a recording that says them; null if <paramref name="Units"/> are given.</param>
/// <param name="Units">One for each half-phone, null where the search is free; empty if there is a stretch.</param>
internal sealed record Pin(string Words, Excerpt? Stretch, IReadOnlyList<Excerpt?> Units)
{
    /// <summary>The file and line that messages give for it.</summary>
    public string Place { get; init; } = Repairs.Unnamed;
}
