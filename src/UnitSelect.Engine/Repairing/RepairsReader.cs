using Tomlyn.Syntax;
using Entry = System.Collections.Generic.Dictionary<string, Tomlyn.Syntax.KeyValueSyntax>;

namespace UnitSelect.Engine.Repairing;

/// <summary>
/// Reads repairs from TOML, and checks what can be checked without a voice. Errors call the file
/// <paramref name="name"/>.
/// </summary>
internal sealed class RepairsReader(string name)
{
    private const string Layout = "a repairs file holds only [[ban]] and [[pin]] entries, in double brackets";

    private static readonly string[] UnitKeys = ["recording", "source_phone", "half", "source_start", "source_end"];
    private static readonly string[] PinKeys = ["words", "recording", "source_start", "source_end", "units"];

    public Repairs Read(string text)
    {
        DocumentSyntax document = TomlSyntax.Parse(text, name, "a repairs file");
        if (document.KeyValues.FirstOrDefault() is { } stray)
        {
            throw Fault(stray.Key!, Layout);
        }

        List<Excerpt> bans = [];
        List<Pin> pins = [];
        foreach (TableSyntaxBase table in document.Tables)
        {
            KeySyntax head = table.Name!;
            string? kind = table is TableArraySyntax ? TomlSyntax.NameOf(head) : null;
            switch (kind)
            {
                case "ban":
                    bans.Add(ReadExcerpt(ReadEntry(table.Items, UnitKeys), head));
                    break;
                case "pin":
                    pins.Add(ReadPin(ReadEntry(table.Items, PinKeys), head));
                    break;
                default:
                    throw Fault(head, Layout);
            }
        }

        return new Repairs(bans, pins);
    }

    private Entry ReadEntry(IEnumerable<KeyValueSyntax> pairs, string[] keys)
    {
        Entry entry = [];
        foreach (KeyValueSyntax pair in pairs)
        {
            string key = TomlSyntax.NameOf(pair.Key!);
            if (!keys.Contains(key))
            {
                throw Fault(pair.Key!, $"unknown key '{key}'; the keys here are {string.Join(", ", keys)}");
            }

            if (!entry.TryAdd(key, pair))
            {
                throw Fault(pair.Key!, $"{key} is given twice");
            }
        }

        return entry;
    }

    private Pin ReadPin(Entry entry, SyntaxNode head)
    {
        string words = Text(entry, "words") ?? throw Fault(head, "a pin needs words");
        if (entry.TryGetValue("units", out KeyValueSyntax? units))
        {
            if (entry.Keys.Any(key => key is not ("words" or "units")))
            {
                throw Fault(units.Key!, "a pin takes units or a stretch of a recording, not both");
            }

            return new Pin(words, Stretch: null, ReadPinnedUnits(units)) { Place = Place(head) };
        }

        if (!entry.ContainsKey("recording"))
        {
            throw Fault(head, "a pin needs a recording or units");
        }

        return new Pin(words, ReadExcerpt(entry, head), Units: []) { Place = Place(head) };
    }

    private Excerpt?[] ReadPinnedUnits(KeyValueSyntax units)
    {
        if (units.Value is not ArraySyntax list)
        {
            throw Fault(units.Key!, "units must be a list in square brackets");
        }

        Excerpt?[] halves = [.. list.Items.Select((item, index) => ReadPinnedUnit(item.Value!, Excerpt.HalfOf(index)))];
        if (halves.Length == 0 || halves.Length % 2 != 0)
        {
            throw Fault(
                units.Key!,
                $"units needs two entries for each phone, and has {halves.Length}; write {{}} for one that is left free"
            );
        }

        return halves;
    }

    private Excerpt? ReadPinnedUnit(ValueSyntax value, int half)
    {
        if (value is not InlineTableSyntax table)
        {
            throw Fault(
                value,
                "a unit must be { recording = ..., source_phone = ..., source_start = ... }, or {} to leave it free"
            );
        }

        Entry entry = ReadEntry(table.Items.Select(item => item.KeyValue!), UnitKeys);
        if (entry.Count == 0)
        {
            return null;
        }

        SyntaxNode head = entry.Values.First().Key!;
        if (!entry.ContainsKey("source_phone"))
        {
            throw Fault(head, "a pinned unit needs source_phone");
        }

        Excerpt unit = ReadExcerpt(entry, head);
        if (unit.Half is not null && unit.Half != half)
        {
            throw Fault(head, $"this place in the list is for half {half} of a phone, not half {unit.Half}");
        }

        return unit with
        {
            Half = half,
        };
    }

    private Excerpt ReadExcerpt(Entry entry, SyntaxNode head)
    {
        var excerpt = new Excerpt(
            Text(entry, "recording") ?? throw Fault(head, "recording is missing"),
            Seconds(entry, "source_start"),
            Seconds(entry, "source_end"),
            Text(entry, "source_phone"),
            Half(entry)
        );
        string? fault = excerpt switch
        {
            { Phone: not null, Start: null } => "a unit needs source_start as well as source_phone",
            { Phone: null, Half: not null } => "half needs source_phone",
            { Phone: null, Start: not null, End: null } =>
                "source_start needs source_end for a stretch, or source_phone for one unit",
            { Start: null, End: not null } => "source_end needs source_start",
            _ when excerpt.End <= excerpt.Start => "source_end must be later than source_start",
            _ => null,
        };
        if (fault is not null)
        {
            throw Fault(head, fault);
        }

        return excerpt with
        {
            Place = Place(head),
        };
    }

    private string? Text(Entry entry, string key) =>
        entry.GetValueOrDefault(key) switch
        {
            null => null,
            { Value: StringValueSyntax { Value: { } text } } when !string.IsNullOrWhiteSpace(text) => text,
            var pair => throw Fault(pair.Key!, $"{key} must be text in quotes, and not empty"),
        };

    private double? Seconds(Entry entry, string key) =>
        entry.GetValueOrDefault(key) switch
        {
            null => null,
            { Value: IntegerValueSyntax { Value: >= 0 } whole } => (double)whole.Value,
            { Value: FloatValueSyntax { Value: >= 0 and <= double.MaxValue } real } => real.Value,
            var pair => throw Fault(pair.Key!, $"{key} must be a number of seconds, not negative and without quotes"),
        };

    private int? Half(Entry entry) =>
        entry.GetValueOrDefault("half") switch
        {
            null => null,
            { Value: IntegerValueSyntax { Value: 1 or 2 } half } => (int)half.Value,
            var pair => throw Fault(pair.Key!, "half must be 1 or 2"),
        };

    private string Place(SyntaxNode node) => $"{name}:{TomlSyntax.LineOf(node)}";

    private InputException Fault(SyntaxNode node, string cause) =>
        InputException.At(name, TomlSyntax.LineOf(node), cause);
}
