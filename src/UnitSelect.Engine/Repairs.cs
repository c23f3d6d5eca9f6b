using UnitSelect.Engine.Repairing;
using UnitSelect.Files;

namespace UnitSelect;

/// <summary>
/// Units that must not be chosen, and units that must be chosen for certain words. They are named by recording and
/// time, so they belong to a corpus and not to one build of its voice. Immutable.
/// </summary>
public sealed class Repairs
{
    /// <summary>What messages call repairs that came from no file.</summary>
    internal const string Unnamed = "repairs";

    internal Repairs(IReadOnlyList<Excerpt> bans, IReadOnlyList<Pin> pins)
    {
        Bans = bans;
        Pins = pins;
    }

    internal IReadOnlyList<Excerpt> Bans { get; }

    internal IReadOnlyList<Pin> Pins { get; }

    /// <summary>Reads a repairs file.</summary>
    /// <exception cref="InputException">The file cannot be read, or is malformed.</exception>
    public static Repairs Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new RepairsReader(path).Read(TextFile.Read(path));
    }

    /// <summary>Reads the text of a repairs file.</summary>
    /// <exception cref="InputException">It is malformed.</exception>
    public static Repairs Parse(string toml)
    {
        ArgumentNullException.ThrowIfNull(toml);
        return new RepairsReader(Unnamed).Read(toml);
    }

    /// <summary>
    /// The text of a repairs file with the same entries. The comments of a file that was read are not kept.
    /// </summary>
    public string ToToml() => RepairsWriter.Format(this);

    internal Repairs With(Excerpt ban) => new([.. Without(ban).Bans, ban], Pins);

    /// <summary>It replaces any pin of the same words.</summary>
    internal Repairs With(Pin pin) => new(Bans, [.. WithoutPin(pin.Words).Pins, pin]);

    /// <summary>Bans are compared by what they name, wherever they were written.</summary>
    internal Repairs Without(Excerpt ban) =>
        new([.. Bans.Where(other => other with { Place = ban.Place } != ban)], Pins);

    internal Repairs WithoutPin(string words) =>
        new(Bans, [.. Pins.Where(pin => !pin.Words.Equals(words, StringComparison.OrdinalIgnoreCase))]);
}
