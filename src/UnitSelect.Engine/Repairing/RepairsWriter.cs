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
        string[] lines =
        [
            Heading.ReplaceLineEndings("\n"),
            .. repairs.Bans.SelectMany(ban => Pairs(ban).Prepend("\n[[ban]]")),
            .. repairs.Pins.SelectMany(Lines),
        ];
        return $"{string.Join('\n', lines)}\n";
    }

    private static IEnumerable<string> Lines(Pin pin)
    {
        IEnumerable<string> units = pin.Units.Select(unit =>
            unit is null ? "  {}," : $"  {{ {string.Join(", ", Pairs(unit))} }},"
        );
        return
        [
            "\n[[pin]]",
            $"words = {Quote(pin.Words)}",
            .. pin.Stretch is null ? units.Prepend("units = [").Append("]") : Pairs(pin.Stretch),
        ];
    }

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

    // The reader takes a bare no-break space for a space.
    private static string Quote(string text) =>
        $"\"{string.Concat(text.Select(letter => letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) || letter == '\u00A0' ? $"\\u{(int)letter:X4}" : letter.ToString()))}\"";
}
