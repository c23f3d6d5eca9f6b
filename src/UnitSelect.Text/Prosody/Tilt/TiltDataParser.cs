using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Prosody.Tilt;

/// <summary>
/// Reads tilt.txt over defaults that suit any language: a later line replaces an earlier one of the same name.
/// </summary>
internal sealed class TiltDataParser
{
    // No class is cliticized, because not every language reduces its vowels.
    private const string Defaults = """
        [classes]
        open = DEFAULT content negation interrogative
        closed-deaccented = determiner preposition conjunction pronoun possessive auxiliary modal
        [accents]
        high = accent fall early 0.35
        focus = accent rise fall 1.1 0.15
        low = accent fall early 0.15
        down = connection fall 0.25
        up = connection rise 0.3
        question = connection rise 1.5
        [statement]
        tail = main:high last:down
        [wh-question]
        tail = main:high last:down
        [yn-question]
        tail = main:high last-stressed:low last:question
        """;

    private const string DefaultsOfEachModality = """
        start = main:high
        accent = main:high
        emphatic = main:focus
        phrase-tail = main:high last:up
        """;

    private readonly TiltData _data = new();
    private readonly Dictionary<string, TiltAccent> _accents = [];
    private readonly PhoneSet _phones;

    private TiltDataParser(PhoneSet phones) => _phones = phones;

    /// <exception cref="InputException">A line is wrong.</exception>
    public static TiltData Parse(List<SourceLine> lines, PhoneSet phones)
    {
        var parser = new TiltDataParser(phones);
        for (int id = 1; id < phones.Count; id++)
        {
            parser._data.Sampa.TryAdd(XSampa.Of(phones[id].Ipa), [(byte)id]);
        }

        string defaults =
            Defaults + string.Concat(TiltData.Modalities.Select(name => $"\n[{name}]\n{DefaultsOfEachModality}"));
        foreach (
            SourceLine line in SourceLine
                .Parse(defaults, ProsodyFiles.Tilt)
                .Concat(lines)
                .OrderBy(line => line.Section != "accents")
        )
        {
            parser.Read(line);
        }

        return parser._data;
    }

    private static void AddLabels(
        SourceLine line,
        string name,
        string[] members,
        Dictionary<string, AccentLabel> labels
    )
    {
        // Open and accented closed classes differ only for given words, which no input marks.
        var label = (AccentLabel)
            Math.Min(
                (int)AccentLabel.Accent,
                line.ReadChoice(name, "closed-cliticized", "closed-deaccented", "closed-accented", "open")
            );
        Array.ForEach(members, member => labels[member] = label);
    }

    private static TiltAccent ReadAccent(SourceLine line, string[] values)
    {
        string[] flags = [.. values.Skip(1).TakeWhile(value => char.IsLetter(value[0]))],
            numbers = values[(1 + flags.Length)..];
        bool isConnection = line.ReadChoice(values[0], "accent", "connection") == 1;
        Array.ForEach(flags, flag => line.ReadChoice(flag, "rise", "fall", "early", "late"));
        (bool rises, bool falls, bool isEarly, bool isLate) = (
            flags.Contains("rise"),
            flags.Contains("fall"),
            flags.Contains("early"),
            flags.Contains("late")
        );
        if (!(rises || falls) || (isEarly && isLate) || numbers.Length == 0 || numbers.Length > (isConnection ? 1 : 2))
        {
            throw line.Error(
                "expected rise, fall or both, perhaps early or late, an amplitude, and for an accent perhaps a placement"
            );
        }

        float amplitude = line.ReadNumber(numbers[0], 0, 2);
        float peak =
            isEarly ? 0
            : isLate ? 1
            : !isConnection || rises == falls ? 0.5f
            : rises ? 1
            : 0;
        return new TiltAccent(
            isConnection,
            rises ? amplitude : 0,
            falls ? amplitude : 0,
            peak,
            numbers.Length > 1 ? line.ReadNumber(numbers[1], -1, 1) : 0
        );
    }

    private void Read(SourceLine line)
    {
        line.ReadChoice(
            line.Section,
            ["classes", "words", "accents", .. TiltData.Modalities, "baseline", "boundaries", "released", "sampa"]
        );
        if (line.Section == "released")
        {
            _data.Released.Add(ReadCluster(line));
            return;
        }

        if (line.Fields is not [string name, "=", .. { Length: > 0 } values])
        {
            throw line.Error("expected a name, ' = ' and its value");
        }

        float Value(float least, float most) => line.ReadNumber(string.Join(' ', values), least, most);
        switch (line.Section)
        {
            case "classes" or "words":
                AddLabels(line, name, values, line.Section == "words" ? _data.Words : _data.Classes);
                break;
            case "accents":
                _accents[name] = ReadAccent(line, values);
                break;
            case "sampa":
                _data.Sampa[name] = Array.ConvertAll(values, value => FindPhone(line, value));
                break;
            case "baseline":
                _data.Baseline = line.ReadChoice(
                    name,
                    "start",
                    "end",
                    "most-reset",
                    "reset-fading",
                    "least-scale"
                ) switch
                {
                    0 => _data.Baseline with { Start = Value(-1, 1) },
                    1 => _data.Baseline with { End = Value(-1, 1) },
                    2 => _data.Baseline with { MostReset = Value(0, 1) },
                    3 => _data.Baseline with { ResetFading = Value(0, 1) },
                    _ => _data.Baseline with { LeastScale = Value(0, 1) },
                };
                break;
            case "boundaries":
                _data.Prominence = line.ReadChoice(name, "comma", "breath", "sentence") switch
                {
                    0 => _data.Prominence with { Comma = Value(0, Boundaries.MostProminence) },
                    1 => _data.Prominence with { Breath = Value(0, Boundaries.MostProminence) },
                    _ => _data.Prominence with { Sentence = Value(0, Boundaries.MostProminence) },
                };
                break;
            default:
                var role = (WordRole)line.ReadChoice(name, "start", "accent", "emphatic", "phrase-tail", "tail");
                _data.Rules[((Modality)line.ReadChoice(line.Section, TiltData.Modalities), role)] = ReadRule(
                    line,
                    values,
                    role
                );
                break;
        }
    }

    private AccentRule ReadRule(SourceLine line, string[] values, WordRole role)
    {
        string[] places =
            role >= WordRole.PhraseTail ? ["main", "secondary", "last-stressed", "last"] : ["main", "secondary"];
        var accents = new TiltAccent?[4];
        foreach (string value in values)
        {
            string[] parts = value.Split(':') is { Length: 2 } pair
                ? pair
                : throw line.Error($"'{value}' must be a syllable and its accent, such as main:high");
            accents[line.ReadChoice(parts[0], places)] = _accents.GetValueOrDefault(parts[1])
                ?? throw line.Error($"[accents] has no '{parts[1]}'");
        }

        return new AccentRule(accents[0], accents[1], accents[2], accents[3]);
    }

    private Cluster ReadCluster(SourceLine line) =>
        Array.ConvertAll(line.Text.Split('|'), side =>
            Array.ConvertAll(SourceLine.Split(side), name => _phones[FindPhone(line, name)].Ipa)
        )
            is [[_, ..] before, [_, ..] after]
            ? new Cluster(before, after)
            : throw line.Error("expected the last phones of a word, '|', and the first of the next");

    private byte FindPhone(SourceLine line, string name) =>
        _phones.TryFind(name, out byte id) && id != PhoneSet.Pause
            ? id
            : throw line.Error($"'{name}' is not a phone of this language, which has: {_phones}");
}
