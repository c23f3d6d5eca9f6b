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

    // The share of the nucleus that has passed at an accent's peak.
    private const float EarlyPeak = 0;
    private const float MiddlePeak = 0.5f;
    private const float LatePeak = 1;

    // In shares of the speaker's range.
    private const float MostAmplitude = 2;

    private static readonly string[] Sections =
    [
        "classes",
        "words",
        "accents",
        .. TiltData.Modalities,
        "baseline",
        "boundaries",
        "released",
        "sampa",
    ];

    // In the order of WordRole.
    private static readonly string[] WordRoles = ["start", "accent", "emphatic", "phrase-tail", "tail"];

    // The syllables that a rule can give an accent. Only the word that ends a phrase has the last two.
    private static readonly string[] PlacesInAnyWord = ["main", "secondary"];
    private static readonly string[] PlacesInTail = [.. PlacesInAnyWord, "last-stressed", "last"];

    private readonly TiltData _data = new();
    private readonly Dictionary<string, TiltAccent> _accents = [];
    private readonly PhoneSet _phones;

    private TiltDataParser(PhoneSet phones) => _phones = phones;

    /// <exception cref="InputException">A line is wrong.</exception>
    public static TiltData Parse(List<SourceLine> lines, PhoneSet phones)
    {
        var parser = new TiltDataParser(phones);
        parser.AddDefaultSampa();

        // Accents come first, since rules name them.
        foreach (SourceLine line in DefaultLines().Concat(lines).OrderBy(line => line.Section != "accents"))
        {
            parser.Read(line);
        }

        return parser._data;
    }

    private static List<SourceLine> DefaultLines()
    {
        IEnumerable<string> modalities = TiltData.Modalities.Select(name => $"\n[{name}]\n{DefaultsOfEachModality}");
        return SourceLine.Parse(Defaults + string.Concat(modalities), ProsodyFiles.Tilt);
    }

    /// <summary>Returns the text, which must be one of the choices.</summary>
    private static string OneOf(SourceLine line, string text, params string[] choices) =>
        choices[line.ReadChoice(text, choices)];

    private static void AddLabels(
        SourceLine line,
        string name,
        string[] members,
        Dictionary<string, AccentLabel> labels
    )
    {
        string kind = OneOf(line, name, "closed-cliticized", "closed-deaccented", "closed-accented", "open");

        // Open and accented closed classes differ only for words that were said before, which no input marks.
        AccentLabel label = kind switch
        {
            "closed-cliticized" => AccentLabel.Cliticize,
            "closed-deaccented" => AccentLabel.Deaccent,
            _ => AccentLabel.Accent,
        };
        foreach (string member in members)
        {
            labels[member] = label;
        }
    }

    /// <summary>Reads a kind, some flags and some numbers, as in <c>accent rise fall 1.1 0.15</c>.</summary>
    private static TiltAccent ReadAccent(SourceLine line, string[] values)
    {
        bool isConnection = OneOf(line, values[0], "accent", "connection") == "connection";
        string[] flags = [.. values.Skip(1).TakeWhile(value => char.IsLetter(value[0]))];
        string[] numbers = values[(1 + flags.Length)..];
        Array.ForEach(flags, flag => line.ReadChoice(flag, "rise", "fall", "early", "late"));

        bool rises = flags.Contains("rise");
        bool falls = flags.Contains("fall");
        bool hasTwoPeaks = flags.Contains("early") && flags.Contains("late");
        int mostNumbers = isConnection ? 1 : 2;
        if (!(rises || falls) || hasTwoPeaks || numbers.Length == 0 || numbers.Length > mostNumbers)
        {
            throw line.Error(
                "expected rise, fall or both, perhaps early or late, an amplitude, "
                    + "and for an accent perhaps a placement"
            );
        }

        float amplitude = line.ReadNumber(numbers[0], 0, MostAmplitude);
        return new TiltAccent(
            isConnection,
            Rise: rises ? amplitude : 0,
            Fall: falls ? amplitude : 0,
            Peak: StatedPeak(flags) ?? UsualPeak(isConnection, rises, falls),
            Placement: numbers.Length > 1 ? line.ReadNumber(numbers[1], -1, 1) : 0
        );
    }

    private static float? StatedPeak(string[] flags)
    {
        if (flags.Contains("early"))
        {
            return EarlyPeak;
        }

        return flags.Contains("late") ? LatePeak : null;
    }

    /// <summary>A connection that moves only one way takes the whole nucleus for it.</summary>
    private static float UsualPeak(bool isConnection, bool rises, bool falls)
    {
        if (!isConnection || (rises && falls))
        {
            return MiddlePeak;
        }

        return rises ? LatePeak : EarlyPeak;
    }

    private static Baseline WithSetting(Baseline baseline, SourceLine line, string name, string value) =>
        OneOf(line, name, "start", "end", "most-reset", "reset-fading", "least-scale") switch
        {
            "start" => baseline with { Start = line.ReadNumber(value, -1, 1) },
            "end" => baseline with { End = line.ReadNumber(value, -1, 1) },
            "most-reset" => baseline with { MostReset = line.ReadNumber(value, 0, 1) },
            "reset-fading" => baseline with { ResetFading = line.ReadNumber(value, 0, 1) },
            _ => baseline with { LeastScale = line.ReadNumber(value, 0, 1) },
        };

    private static BoundaryProminence WithSetting(BoundaryProminence old, SourceLine line, string name, string value)
    {
        string boundary = OneOf(line, name, "comma", "breath", "sentence");
        float prominence = line.ReadNumber(value, 0, Boundaries.MostProminence);
        return boundary switch
        {
            "comma" => old with { Comma = prominence },
            "breath" => old with { Breath = prominence },
            _ => old with { Sentence = prominence },
        };
    }

    /// <summary>Each phone is known by the X-SAMPA of its IPA. Where two share a symbol, the first has it.</summary>
    private void AddDefaultSampa()
    {
        for (int id = PhoneSet.Pause + 1; id < _phones.Count; id++)
        {
            _data.Sampa.TryAdd(XSampa.Of(_phones[id].Ipa), [(byte)id]);
        }
    }

    private void Read(SourceLine line)
    {
        string section = OneOf(line, line.Section, Sections);
        if (section == "released")
        {
            _data.Released.Add(ReadCluster(line));
            return;
        }

        if (line.Fields is not [string name, "=", .. { Length: > 0 } values])
        {
            throw line.Error("expected a name, ' = ' and its value");
        }

        switch (section)
        {
            case "classes":
                AddLabels(line, name, values, _data.Classes);
                break;
            case "words":
                AddLabels(line, name, values, _data.Words);
                break;
            case "accents":
                _accents[name] = ReadAccent(line, values);
                break;
            case "sampa":
                _data.Sampa[name] = Array.ConvertAll(values, value => FindPhone(line, value));
                break;
            case "baseline":
                _data.Baseline = WithSetting(_data.Baseline, line, name, string.Join(' ', values));
                break;
            case "boundaries":
                _data.Prominence = WithSetting(_data.Prominence, line, name, string.Join(' ', values));
                break;
            default:
                var modality = (Modality)line.ReadChoice(section, TiltData.Modalities);
                var role = (WordRole)line.ReadChoice(name, WordRoles);
                _data.Rules[(modality, role)] = ReadRule(line, values, role);
                break;
        }
    }

    private AccentRule ReadRule(SourceLine line, string[] values, WordRole role)
    {
        string[] places = role is WordRole.PhraseTail or WordRole.Tail ? PlacesInTail : PlacesInAnyWord;
        Dictionary<string, TiltAccent> byPlace = [];
        foreach (string value in values)
        {
            if (value.Split(':') is not [string writtenPlace, string accent])
            {
                throw line.Error($"'{value}' must be a syllable and its accent, such as main:high");
            }

            string place = OneOf(line, writtenPlace, places);
            byPlace[place] = _accents.GetValueOrDefault(accent) ?? throw line.Error($"[accents] has no '{accent}'");
        }

        return new AccentRule(
            byPlace.GetValueOrDefault("main"),
            byPlace.GetValueOrDefault("secondary"),
            byPlace.GetValueOrDefault("last-stressed"),
            byPlace.GetValueOrDefault("last")
        );
    }

    private Cluster ReadCluster(SourceLine line)
    {
        string[] IpaOf(string side) =>
            Array.ConvertAll(SourceLine.Split(side), name => _phones[FindPhone(line, name)].Ipa);

        string[][] sides = Array.ConvertAll(line.Text.Split('|'), IpaOf);
        if (sides.Length != 2 || Array.Exists(sides, side => side.Length == 0))
        {
            throw line.Error("expected the last phones of a word, '|', and the first of the next");
        }

        return new Cluster(Before: sides[0], After: sides[1]);
    }

    private byte FindPhone(SourceLine line, string name) =>
        _phones.TryFind(name, out byte id) && id != PhoneSet.Pause
            ? id
            : throw line.Error($"'{name}' is not a phone of this language, which has: {_phones}");
}
