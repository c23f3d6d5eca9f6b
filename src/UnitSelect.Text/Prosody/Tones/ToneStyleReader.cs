using System.Globalization;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Prosody.Tones;

/// <summary>Reads and checks tones.txt.</summary>
internal static class ToneStyleReader
{
    private const float LowestHertz = 20;
    private const float HighestHertz = 1000;
    private const float MostFallHertz = 100;
    private const float MostZScore = 3;
    private const float LongestPauseMilliseconds = 5000;
    private const int MostDownsteps = 20;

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
        List<SourceLine> defaults = SourceLine.Parse(DefaultTones.Text, ProsodyFiles.Tones);

        // Levels come first, since tunes name them.
        foreach (SourceLine line in defaults.Concat(lines).OrderBy(line => line.Section != "levels"))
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
                var kind = (PhraseKind)line.ReadChoice(Name(line), PhraseKinds);
                style.Tunes[kind] = ReadTune(line, style);
                break;
            case "z-scores":
                var role = (SyllableRole)line.ReadChoice(Name(line), SyllableRoles);
                style.ZScores[role] = line.ReadNumber(Value(line), -MostZScore, MostZScore);
                break;
            case "pauses":
                var pause = (BreakKind)line.ReadChoice(Name(line), BreakKinds);
                style.Pauses[pause] = line.ReadNumber(Value(line), 0, LongestPauseMilliseconds);
                break;
            case "chinks" or "chunks":
                ReadExceptions(line, style);
                break;
            case "joined":
                style.Joined.Add(ReadRun(line));
                break;
            default:
                throw line.Error(
                    "expected a line under [settings], [levels], [tunes], [z-scores], [pauses], "
                        + "[chinks], [chunks] or [joined]"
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
                style.Downsteps = ReadDownsteps(line);
                break;
            case "range":
                style.Scale = ReadScale(line);
                break;
            default:
                throw line.Error($"'{Name(line)}' is not one of: accents, approach, downsteps, range");
        }
    }

    private static int ReadDownsteps(SourceLine line)
    {
        bool isNumber = int.TryParse(Value(line), NumberStyles.None, CultureInfo.InvariantCulture, out int steps);
        if (!isNumber || steps > MostDownsteps)
        {
            throw line.Error($"'{Value(line)}' is not a whole number from 0 to {MostDownsteps}");
        }

        return steps;
    }

    private static ToneScale ReadScale(SourceLine line)
    {
        float[] pitches = Array.ConvertAll(Values(line), value => ReadHertz(line, value));
        if (pitches is not [float low, float median, float high] || low + 1 > median || median + 1 > high)
        {
            throw line.Error("expected a low, a median and a high pitch, at least 1 Hz apart");
        }

        return new ToneScale(low, median, high);
    }

    private static float ReadHertz(SourceLine line, string text) => line.ReadNumber(text, LowestHertz, HighestHertz);

    private static void ReadLevel(SourceLine line, ToneStyle style)
    {
        string tone = Name(line);
        bool isTone = tone is [>= 'A' and <= 'Z'] or ['%', >= 'A' and <= 'Z'] or [>= 'A' and <= 'Z', '%'];
        if (!isTone || Values(line) is not [string hertz, string fall])
        {
            throw line.Error("expected a tone such as H, %H or H%, then '=', its pitch and its fall at each downstep");
        }

        style.Levels[tone] = new ToneLevel(ReadHertz(line, hertz), line.ReadNumber(fall, 0, MostFallHertz));
    }

    private static Tune ReadTune(SourceLine line, ToneStyle style)
    {
        if (Values(line) is not [['%', _] start, string accent, string nucleus, ("%" or [_, '%']) and string end])
        {
            throw line.Error(
                "expected an initial tone, an accent, a last accent and a final tone, as in '%L H*L H*L L%'"
            );
        }

        // After a slash comes the accent for a nucleus on the last word.
        string[] nuclei = nucleus.Split('/', 2);
        var tune = new Tune(
            start,
            ReadAccent(line, accent),
            Nucleus: ReadAccent(line, nuclei[0]),
            LateNucleus: ReadAccent(line, nuclei[^1]),
            End: end == "%" ? null : end
        );
        if (tune.Tones().FirstOrDefault(tone => !style.Levels.ContainsKey(tone)) is { } unknown)
        {
            throw line.Error($"the tone '{unknown}' is not in [levels]");
        }

        return tune;
    }

    /// <summary>Gives "H" and "L" for <c>H*L</c>.</summary>
    private static string[] ReadAccent(SourceLine line, string text) =>
        text is [char starred, '*', .. string trailing]
            ? [.. trailing.Prepend(starred).Select(char.ToString)]
            : throw line.Error($"'{text}' is not an accent such as H*, H*L or L*H");

    private static string[][] ReadRun(SourceLine line)
    {
        string[][] run = Array.ConvertAll(line.Fields, place => place.ToLowerInvariant().Split('|'));
        if (run.Length < 2 || run.Any(alternatives => alternatives.Contains("")))
        {
            throw line.Error("expected two or more words, with any alternatives as in 'a|an'");
        }

        return run;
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
