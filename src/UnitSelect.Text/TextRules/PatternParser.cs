using System.Globalization;
using UnitSelect.Text.Letters;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.TextRules;

/// <summary>Reads the two sides of a rule in patterns.txt.</summary>
internal sealed class PatternParser(RuleCode code, Alphabet alphabet, List<string> sets, List<string> numberSets)
{
    public List<Instruction> ReadPattern(string pattern, SourceLine line)
    {
        List<Instruction> elements = [];
        Spacing spacing = Spacing.Either;
        for (int at = 0; at < pattern.Length; )
        {
            if (pattern[at] is ' ' or '~')
            {
                spacing = pattern[at++] == ' ' ? Spacing.Spaced : Spacing.Either;
                continue;
            }

            elements.Add(
                (pattern[at] == '{' ? ReadBraces(pattern, ref at, line) : ReadLiteral(pattern, ref at)) with
                {
                    Spacing = spacing,
                }
            );
            spacing = Spacing.Joined;
        }

        return
            elements.Exists(element => element.Look == Look.Take)
            && elements.Count(element => element.IsCapture) <= RuleBook.MaxCaptures
            ? elements
            : throw line.Error($"a pattern must match some text, and capture at most {RuleBook.MaxCaptures} parts");
    }

    /// <summary>
    /// A rule with no <paramref name="output"/> says its captures in turn, or its words if it has no captures.
    /// </summary>
    public List<Instruction> ReadOutput(string? output, int captures, SourceLine line)
    {
        IEnumerable<Instruction> items = output is not null
            ? SourceLine.Split(output).Select(item => ReadItem(item, captures, line))
            : Enumerable.Range(1, captures).DefaultIfEmpty(0).Select(capture => new Instruction(Op.Capture, capture));
        return [new Instruction(Op.Form), .. items, new Instruction(Op.End)];
    }

    private static bool TryParse(string digits, out int number) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);

    private static Shape? ShapeNamed(string name) =>
        name switch
        {
            "word" => Shape.AnyWord,
            "lower" => Shape.Lower,
            "Word" => Shape.Capitalized,
            "WORD" => Shape.Capitals,
            "letter" => Shape.Letter,
            "LETTER" => Shape.CapitalLetter,
            "number" => Shape.Number,
            "any" => Shape.Any,
            "end" => Shape.End,
            _ => null,
        };

    /// <summary>Takes one token, cut as the the scanner would cut it.</summary>
    private Instruction ReadLiteral(string pattern, ref int at)
    {
        at += pattern[at] == '\\' && at + 1 < pattern.Length ? 1 : 0;
        int start = at++;
        bool IsLetterAt(int index) => index < pattern.Length && alphabet.IsLetter(pattern[index]);
        while (
            at < pattern.Length
            && (
                IsLetterAt(start)
                    ? IsLetterAt(at) || (pattern[at] == '\'' && IsLetterAt(at + 1))
                    : (char.IsAsciiDigit(pattern[start]) && char.IsAsciiDigit(pattern[at]))
                        || char.IsLowSurrogate(pattern[at])
            )
        )
        {
            at++;
        }

        string text = pattern[start..at];
        return code.WithText(text.Any(char.IsUpper) ? Op.ExactLiteral : Op.Literal, text);
    }

    private Instruction ReadBraces(string pattern, ref int at, SourceLine line)
    {
        int close = pattern.IndexOf('}', at);
        string inside =
            close > 0
                ? pattern[(at + 1)..close]
                : throw line.Error("a { is not closed: write \\{ for the character itself");
        at = close + 1;
        (Look look, string name) = inside switch
        {
            ['!', '<', .. string rest] => (Look.NotBehind, rest),
            ['<', .. string rest] => (Look.Behind, rest),
            ['!', .. string rest] => (Look.NotAhead, rest),
            ['?', .. string rest] => (Look.Ahead, rest),
            _ => (Look.Take, inside),
        };
        return ReadElement(name, line) with { Look = look };
    }

    private Instruction ReadElement(string name, SourceLine line)
    {
        string[] bounds = name.TrimStart('#').Split('-', 2);
        if (TryParse(bounds[0], out int low) && TryParse(bounds[^1], out int high))
        {
            return name[0] == '#'
                ? new Instruction(Op.Digits, low, high)
                : new Instruction(Op.Range, low, high) with
                {
                    MinDigits = (byte)bounds[0].Length,
                };
        }

        return name == "digits" ? new Instruction(Op.Digits, 1, Token.MaxLength)
            : ShapeNamed(name) is { } shape ? new Instruction(Op.Shape, (int)shape)
            : new Instruction(Op.Call, RuleCode.SetOf(sets, name, line));
    }

    private Instruction ReadItem(string item, int captures, SourceLine line) =>
        item switch
        {
            "|" => new Instruction(Op.Form),
            "," => new Instruction(Op.Mark, (int)Punctuation.Comma),
            "." => new Instruction(Op.Mark, (int)Punctuation.Statement),
            "!" => new Instruction(Op.Mark, (int)Punctuation.Exclamation),
            "?" => new Instruction(Op.Mark, (int)Punctuation.YesNoQuestion),
            ['$', >= '0' and <= '9' and char digit, .. string how] when digit - '0' <= captures => ReadCapture(
                digit - '0',
                how,
                line
            ),
            ['$', ..] => throw line.Error($"'{item}' is not a capture of this pattern, which has {captures}"),
            _ => code.Say(item, line),
        };

    private Instruction ReadCapture(int capture, string how, SourceLine line) =>
        how switch
        {
            "" => new Instruction(Op.Capture, capture),
            ['/', >= '1' and <= '9' and char form] => new Instruction(Op.Capture, capture, form - '1'),
            ":letters" => new Instruction(Op.CaptureLetters, capture),
            ":word" => new Instruction(Op.CaptureWord, capture),
            [':', .. string set] => new Instruction(Op.CaptureNumber, capture, RuleCode.SetOf(numberSets, set, line)),
            ['*', .. string set] => new Instruction(Op.CaptureDigits, capture, RuleCode.SetOf(numberSets, set, line)),
            _ => throw line.Error($"after a capture, '{how}' is none of /FORM, :letters, :word, :NUMBERS, *NUMBERS"),
        };
}
