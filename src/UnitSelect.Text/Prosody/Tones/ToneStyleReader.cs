using System.Globalization;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Prosody.Tones;

/// <summary>Reads and checks tones.txt.</summary>
internal static class ToneStyleReader
{
    private const float LowestHertz = 20;
    private const float HighestHertz = 1000;

    // In the order of their enums.
    private static readonly string[] PhraseKinds =
    [
        "continuation",
        "item",
        "statement",
        "exclamation",
        "question",
        "wh-question",
    ];
    private static readonly string[] SyllableRoles =
    [
        "function",
        "unstressed",
        "stressed",
        "accented",
        "minor-final",
        "final",
        "alone",
    ];
    private static readonly string[] BreakKinds = ["minor", "phrase", "sentence"];

    /// <summary>What the lines leave out comes from <see cref="DefaultTones"/>.</summary>
    /// <exception cref="InputException">A line is wrong.</exception>
    public static ToneStyle Read(List<SourceLine> lines)
    {
        var style = new ToneStyle();

        // Levels come first, since tunes name them.
        foreach (
            SourceLine line in SourceLine
                .Parse(DefaultTones.Text, ProsodyFiles.Tones)
                .Concat(lines)
                .OrderBy(line => line.Section != "levels")
        )
        {
            Read(line, style);
        }

        return style;
    }

    private static void Read(SourceLine line, ToneStyle style)
    {
        switch (line.Section)
        {
            case "settings":
                ReadSetting(line, style);
                break;
            case "levels":
                ReadLevel(line, style);
                break;
            case "tunes":
                style.Tunes[(PhraseKind)line.ReadChoice(Name(line), PhraseKinds)] = ReadTune(line, style);
                break;
            case "z-scores":
                style.ZScores[(SyllableRole)line.ReadChoice(Name(line), SyllableRoles)] = line.ReadNumber(
                    Value(line),
                    -3,
                    3
                );
                break;
            case "pauses":
                style.Pauses[(BreakKind)line.ReadChoice(Name(line), BreakKinds)] = line.ReadNumber(
                    Value(line),
                    0,
                    5000
                );
                break;
            case "chinks" or "chunks":
                ReadExceptions(line, style);
                break;
            case "joined":
                string[][] run = [.. line.Fields.Select(place => place.ToLowerInvariant().Split('|'))];
                style.Joined.Add(
                    run.Length > 1 && !run.Any(place => place.Contains(""))
                        ? run
                        : throw line.Error("expected two or more words, with any alternatives as in 'a|an'")
                );
                break;
            default:
                throw line.Error(
                    "expected a line under [settings], [levels], [tunes], [z-scores], [pauses], [chinks], [chunks] or [joined]"
                );
        }
    }

    private static void ReadSetting(SourceLine line, ToneStyle style)
    {
        switch (Name(line))
        {
            case "accents":
                style.AccentsContentWords = line.ReadChoice(Value(line), ["content-words", "minor-phrases"]) == 0;
                break;
            case "approach":
                style.IsSudden = line.ReadChoice(Value(line), ["sudden", "gradual"]) == 0;
                break;
            case "downsteps":
                style.Downsteps =
                    int.TryParse(Value(line), NumberStyles.None, CultureInfo.InvariantCulture, out int steps)
                    && steps <= 20
                        ? steps
                        : throw line.Error($"'{Value(line)}' is not a whole number from 0 to 20");
                break;
            case "range":
                style.Scale =
                    Array.ConvertAll(Values(line), value => line.ReadNumber(value, LowestHertz, HighestHertz))
                        is [var low, var median, var high]
                    && low + 1 <= median
                    && median + 1 <= high
                        ? new ToneScale(low, median, high)
                        : throw line.Error("expected a low, a median and a high pitch, at least 1 Hz apart");
                break;
            default:
                throw line.Error($"'{Name(line)}' is not one of: accents, approach, downsteps, range");
        }
    }

    private static void ReadLevel(SourceLine line, ToneStyle style) =>
        style.Levels[Name(line)] =
            Name(line) is [>= 'A' and <= 'Z'] or ['%', >= 'A' and <= 'Z'] or [>= 'A' and <= 'Z', '%']
            && Values(line) is [var hertz, var fall]
                ? new ToneLevel(line.ReadNumber(hertz, LowestHertz, HighestHertz), line.ReadNumber(fall, 0, 100))
                : throw line.Error(
                    "expected a tone such as H, %H or H%, then '=', its pitch and its fall at each downstep"
                );

    private static Tune ReadTune(SourceLine line, ToneStyle style)
    {
        string[] Accent(string text) =>
            text is [var starred, '*', .. var trailing]
                ? [.. $"{starred}{trailing}".Select(char.ToString)]
                : throw line.Error($"'{text}' is not an accent such as H*, H*L or L*H");

        if (Values(line) is not [['%', _] start, var accent, var nucleus, ("%" or [_, '%']) and var end])
        {
            throw line.Error(
                "expected an initial tone, an accent, a last accent and a final tone, as in '%L H*L H*L L%'"
            );
        }

        string[] nuclei = nucleus.Split('/', 2);
        var tune = new Tune(start, Accent(accent), Accent(nuclei[0]), Accent(nuclei[^1]), end == "%" ? null : end);
        return tune.Tones.FirstOrDefault(tone => !style.Levels.ContainsKey(tone)) is { } unknown
            ? throw line.Error($"the tone '{unknown}' is not in [levels]")
            : tune;
    }

    private static void ReadExceptions(SourceLine line, ToneStyle style)
    {
        bool isChink = line.Section == "chinks";
        foreach (string word in SourceLine.Split(line.Text.ToLowerInvariant()))
        {
            if (!style.IsChink.TryAdd(word, isChink) && style.IsChink[word] != isChink)
            {
                throw line.Error($"'{word}' is both a chink and a chunk");
            }
        }
    }

    private static string[] Sides(SourceLine line) =>
        line.Text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "", not ""] sides
            ? sides
            : throw line.Error("expected 'name = value'");

    private static string Name(SourceLine line) => Sides(line)[0];

    private static string Value(SourceLine line) => Sides(line)[1];

    private static string[] Values(SourceLine line) => SourceLine.Split(Value(line));
}
