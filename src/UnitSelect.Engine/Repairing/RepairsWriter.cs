using System.Globalization;

namespace UnitSelect.Engine.Repairing;

/// <summary>Writes repairs as TOML.</summary>
internal static class RepairsWriter
{
    private const string Heading = """
        # Repairs for a UnitSelect voice. Names and times, in seconds, are those of 'speak --trace'.
        # A [[ban]] is a recording, a stretch of it, or with source_phone one unit.
        # A [[pin]] gives words a stretch of a recording, or a unit for each half-phone; {} leaves one free.
        """;

    public static string Format(Repairs repairs)
    {
        List<string> lines = [Heading.ReplaceLineEndings("\n")];
        foreach (Excerpt ban in repairs.Bans)
        {
            lines.Add("\n[[ban]]");
            lines.AddRange(Pairs(ban));
        }

        foreach (Pin pin in repairs.Pins)
        {
            lines.Add("\n[[pin]]");
            lines.Add($"words = {Quote(pin.Words)}");
            lines.AddRange(pin.Stretch is null ? UnitList(pin.Units) : Pairs(pin.Stretch));
        }

        return $"{string.Join('\n', lines)}\n";
    }

    private static IEnumerable<string> UnitList(IEnumerable<Excerpt?> units) =>
        ["units = [", .. units.Select(unit => $"  {InlineTable(unit)},"), "]"];

    private static string InlineTable(Excerpt? unit) => unit is null ? "{}" : $"{{ {string.Join(", ", Pairs(unit))} }}";

    private static IEnumerable<string> Pairs(Excerpt excerpt)
    {
        (string Key, string? Value)[] pairs =
        [
            ("recording", Quote(excerpt.Recording)),
            ("source_phone", excerpt.Phone is null ? null : Quote(excerpt.Phone)),
            ("half", Number(excerpt.Half)),
            ("source_start", Number(excerpt.Start)),
            ("source_end", Number(excerpt.End)),
        ];
        return pairs.Where(pair => pair.Value is not null).Select(pair => $"{pair.Key} = {pair.Value}");
    }

    private static string? Number(double? value) => value?.ToString(CultureInfo.InvariantCulture);

    private static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    // A no-break space is escaped too, as the reader takes a bare one for a space.
    private static string Escape(char letter) =>
        letter switch
        {
            '"' or '\\' => $"\\{letter}",
            _ when char.IsControl(letter) || letter == '\u00A0' => $"\\u{(int)letter:X4}",
            _ => letter.ToString(),
        };
}
