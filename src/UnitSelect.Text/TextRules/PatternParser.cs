using System.Globalization;
using UnitSelect.Text.Letters;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.TextRules;

/// <summary>Reads the two sides of a rule in patterns.txt.</summary>
internal sealed class PatternParser(RuleCode code, Alphabet alphabet, List<string> sets, List<string> numberSets)
{
    /// <summary>A space before an element asks for space in the text, and a ~ allows it.</summary>
    public List<Instruction> ReadPattern(string pattern, SourceLine line)
    {
        List<Instruction> elements = [];
        Spacing spacing = Spacing.Either;
        int at = 0;
        while (at < pattern.Length)
        {
            if (pattern[at] is ' ' or '~')
            {
                spacing = pattern[at] == ' ' ? Spacing.Spaced : Spacing.Either;
                at++;
                continue;
            }

            Instruction element = pattern[at] == '{' ? ReadBraces(pattern, ref at, line) : ReadLiteral(pattern, ref at);
            elements.Add(element with { Spacing = spacing });
            spacing = Spacing.Joined;
        }

        bool takesText = elements.Exists(element => element.Look == Look.Take);
        if (!takesText || elements.Count(element => element.IsCapture) > RuleBook.MaxCaptures)
        {
            throw line.Error($"a pattern must match some text, and capture at most {RuleBook.MaxCaptures} parts");
        }

        return elements;
    }

    /// <summary>
    /// A rule with no <paramref name="output"/> says its captures in turn, or its words if it has no captures.
    /// </summary>
    public List<Instruction> ReadOutput(string? output, List<Instruction> captures, SourceLine line)
    {
        IEnumerable<Instruction> items = output is not null
            ? SourceLine.Split(output).Select(item => ReadItem(item, captures, line))
            : Enumerable
                .Range(1, captures.Count)
                .DefaultIfEmpty(0)
                .Select(capture => new Instruction(Op.Capture, capture));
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

    /// <summary>Takes one token, after any backslash that escapes it.</summary>
    private Instruction ReadLiteral(string pattern, ref int at)
    {
        bool isEscaped = pattern[at] == '\\' && at + 1 < pattern.Length;
        int start = isEscaped ? at + 1 : at;
        at = start + 1;
        while (at < pattern.Length && ContinuesToken(pattern[start], pattern.AsSpan(at)))
        {
            at++;
        }

        string text = pattern[start..at];
        return code.WithText(text.Any(char.IsUpper) ? Op.ExactLiteral : Op.Literal, text);
    }

    /// <summary>Whether the scanner would put the next character into the token that another one started.</summary>
    private bool ContinuesToken(char first, ReadOnlySpan<char> rest)
    {
        if (alphabet.IsLetter(first))
        {
            return alphabet.IsLetter(rest[0]) || (rest is ['\'', char next, ..] && alphabet.IsLetter(next));
        }

        return (char.IsAsciiDigit(first) && char.IsAsciiDigit(rest[0])) || char.IsLowSurrogate(rest[0]);
    }

    private Instruction ReadBraces(string pattern, ref int at, SourceLine line)
    {
        int close = pattern.IndexOf('}', at);
        if (close < 0)
        {
            throw line.Error("a { is not closed: write \\{ for the character itself");
        }

        string inside = pattern[(at + 1)..close];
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

    /// <summary>
    /// Reads an ending (-ing), a count of digits (#2-4), a range of values (1-12 or I-XII), a shape or a set's name.
    /// </summary>
    private Instruction ReadElement(string name, SourceLine line)
    {
        if (name is ['-', _, ..] && !sets.Contains(name))
        {
            return code.WithText(Op.Ending, name[1..].ToLowerInvariant());
        }

        string[] bounds = name.TrimStart('#').Split('-', 2);
        if (TryParse(bounds[0], out int low) && TryParse(bounds[^1], out int high))
        {
            if (name[0] == '#')
            {
                return new Instruction(Op.Digits, low, high);
            }

            return new Instruction(Op.Range, low, high) { MinDigits = (byte)bounds[0].Length };
        }

        bool isRange = bounds.Length == 2 && !sets.Contains(name);
        if (isRange && RomanNumerals.ValueOf(bounds[0]) is int first && RomanNumerals.ValueOf(bounds[1]) is int last)
        {
            return new Instruction(Op.RomanRange, first, last);
        }

        if (name == "digits")
        {
            return new Instruction(Op.Digits, 1, Token.MaxLength);
        }

        return ShapeNamed(name) is { } shape
            ? new Instruction(Op.Shape, (int)shape)
            : new Instruction(Op.Call, RuleCode.SetOf(sets, name, line));
    }

    private Instruction ReadItem(string item, List<Instruction> captures, SourceLine line) =>
        item switch
        {
            "|" => new Instruction(Op.Form),
            "," => new Instruction(Op.Mark, (int)Punctuation.Comma),
            "." => new Instruction(Op.Mark, (int)Punctuation.Statement),
            "!" => new Instruction(Op.Mark, (int)Punctuation.Exclamation),
            "?" => new Instruction(Op.Mark, (int)Punctuation.YesNoQuestion),
            ['$', ..] => ReadCapture(item, captures, line),
            _ => code.Say(item, line),
        };

    /// <summary>Reads a $, the digit of a capture, and how that is to be said.</summary>
    private Instruction ReadCapture(string item, List<Instruction> captures, SourceLine line)
    {
        if (item is not ['$', char digit, .. string how] || !char.IsAsciiDigit(digit) || digit - '0' > captures.Count)
        {
            throw line.Error($"'{item}' is not a capture of this pattern, which has {captures.Count}");
        }

        int capture = digit - '0';
        bool isRoman = capture > 0 && captures[capture - 1].Op == Op.RomanRange;
        Op sayNumber = isRoman ? Op.CaptureRoman : Op.CaptureNumber;
        return how switch
        {
            "" => new Instruction(Op.Capture, capture),
            ['/', >= '1' and <= '9'] => new Instruction(Op.Capture, capture, how[1] - '1'),
            ":letters" => new Instruction(Op.CaptureLetters, capture),
            ":word" => new Instruction(Op.CaptureWord, capture),
            [':', .. string set] => new Instruction(sayNumber, capture, RuleCode.SetOf(numberSets, set, line)),
            ['*', .. string set] => new Instruction(Op.CaptureDigits, capture, RuleCode.SetOf(numberSets, set, line)),
            _ => throw line.Error($"after a capture, '{how}' is none of /FORM, :letters, :word, :NUMBERS, *NUMBERS"),
        };
    }
}
