using System.Globalization;
using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Layout;

/// <summary>Reads the marks that open a line: fences, rules, quotes, headings, bullets, numbers and rows.</summary>
internal sealed class BlockMarks(EdgeWords words)
{
    private const int FenceLength = 3;
    private const int MinRuleLength = 3;
    private const int MaxHeadingLevel = 6;
    private const int MaxItemDigits = 3;
    private const string CheckBox = "[x]";

    /// <summary>Null if the line's own text starts here.</summary>
    public Step? Read(PendingText text, ref LayoutState state)
    {
        if (state.Fence != '\0')
        {
            return CloseFence(text, ref state);
        }

        state.Line.IsRow = state.IsInTable && state.Above.Column > 0;
        return OpenFence(text, ref state)
            ?? ReadRule(text, ref state)
            ?? text[0] switch
            {
                '>' => ReadQuote(text, ref state),
                '#' => ReadHeading(text, ref state),
                '|' => ReadRow(text, ref state),
                '[' => ReadCheckBox(text, state.Line),
                '-' or '*' or '+' or '–' or '•' or '◦' or '‣' or '▪' or '●' or '■' or '·' => ReadBullet(
                    text,
                    ref state
                ),
                _ => ReadLabel(text, ref state),
            };
    }

    /// <summary>The name of the code's language is dropped with the fence.</summary>
    private static Step? OpenFence(PendingText text, ref LayoutState state)
    {
        bool isFence = text[0] switch
        {
            '`' => text.RunAt(0) >= FenceLength,
            '~' => text.RunAt(0) == FenceLength,
            _ => false,
        };
        if (!isFence)
        {
            return null;
        }

        int end = text.Pass(text.PassBlanks(text.RunAt(0)), next => !char.IsWhiteSpace(next) && next != '`');
        if (!text.IsRestOfLineBlank(end))
        {
            return null;
        }

        state.Fence = text[0];
        return Step.Break(end);
    }

    private static Step? CloseFence(PendingText text, ref LayoutState state)
    {
        if (text[0] != state.Fence || text.RunAt(0) < FenceLength)
        {
            return null;
        }

        state.Fence = '\0';
        return Step.Break(text.RunAt(0));
    }

    /// <summary>A line across the page, under a heading, or between the rows of a table.</summary>
    private static Step? ReadRule(PendingText text, ref LayoutState state)
    {
        static bool IsStroke(char next) =>
            next is '-' or '*' or '_' or '=' or '~' or '—' or >= '\u2500' and <= '\u257F';

        int end = text.Pass(0, next => IsStroke(next) || Lookahead.IsBlank(next) || next is '|' or ':' or '+');
        if (end < MinRuleLength || !Lookahead.IsLineEnd(text[end]))
        {
            return null;
        }

        ReadOnlySpan<char> line = text.Slice(0, end);
        int strokes = 0;
        foreach (char character in line)
        {
            strokes += IsStroke(character) ? 1 : 0;
        }

        bool dividesTable = line.Contains('|') && line.Contains('-');
        state.IsInTable |= dividesTable;
        return dividesTable || strokes >= MinRuleLength ? Step.Break(end) : null;
    }

    /// <summary>Before a number, the sign may well mean "more than". A quotation may be wrapped.</summary>
    private static Step? ReadQuote(PendingText text, ref LayoutState state)
    {
        int end = text.RunAt(0);
        bool isMark = char.IsWhiteSpace(text[end]) || char.IsLetter(text[end]);
        int start = text.PassBlanks(end);
        int afterNumber = text.Pass(start, char.IsAsciiDigit);
        bool compares = afterNumber > start && !text.Has(". ", afterNumber) && !state.Above.IsQuoted;
        if (!isMark || compares)
        {
            return null;
        }

        state.Line.IsQuoted = true;
        return state.Above.IsQuoted ? Step.Drop(end) : Step.Break(end);
    }

    private Step? ReadHeading(PendingText text, ref LayoutState state)
    {
        int level = text.RunAt(0);
        bool hasTitle = HasTextAfter(text, level) || (level > 1 && char.IsUpper(text[level]));
        if (level > MaxHeadingLevel || !hasTitle || IsKey(text, state))
        {
            return null;
        }

        state.Line.HeadingLevel = level;
        return Step.Break(level);
    }

    private static Step? ReadRow(PendingText text, ref LayoutState state)
    {
        if (!text.Slice(1, text.PassLine(1)).Contains('|'))
        {
            return null;
        }

        state.Line.IsRow = true;
        state.Line.HasBegun = true;
        return Step.Break(1);
    }

    private Step? ReadBullet(PendingText text, ref LayoutState state)
    {
        bool needsSpace = text[0] is '-' or '*' or '+' or '–';
        bool isBullet = !needsSpace || HasTextAfter(text, 1);
        if (!isBullet || state.Line.IsItem || state.Line.HeadingLevel > 0 || IsKey(text, state))
        {
            return null;
        }

        state.Line.IsItem = true;
        state.Open = default;
        return Step.Break(1);
    }

    private static Step? ReadCheckBox(PendingText text, in LineState line)
    {
        bool isBox = line.IsItem && (text.Has(CheckBox, 0) || text.Has("[ ]", 0));
        return isBox && char.IsWhiteSpace(text[CheckBox.Length]) ? Step.Drop(CheckBox.Length) : null;
    }

    /// <summary>The label of an item, such as "2." or "b)", is spoken. The pause comes before it.</summary>
    private static Step? ReadLabel(PendingText text, ref LayoutState state)
    {
        int digits = text.Pass(0, char.IsAsciiDigit, MaxItemDigits);
        bool isNumbered = digits > 0 && text[digits] is '.' or ')' && Lookahead.IsBlank(text[digits + 1]);
        if (!IsLettered(text, state.Above) && !(isNumbered && TakeNumber(text.Slice(0, digits), ref state)))
        {
            return null;
        }

        state.Line.IsItem = true;
        state.Line.HasBegun = true;
        state.Open = default;
        return Step.Break(0);
    }

    /// <summary>Outside a list, a letter and a full stop are more likely an initial or an abbreviation.</summary>
    private static bool IsLettered(PendingText text, in LineState above)
    {
        bool isInList = text[0] == 'a' || above.IsItem;
        return char.IsAsciiLetter(text[0]) && (text.Has(") ", 1) || (isInList && text.Has(". ", 1)));
    }

    /// <summary>False for a number out of turn, which may just end a wrapped sentence.</summary>
    private static bool TakeNumber(ReadOnlySpan<char> digits, ref LayoutState state)
    {
        int number = int.Parse(digits, CultureInfo.InvariantCulture);
        bool isInTurn = number == 1 || number == state.ItemNumber + 1 || state.Above.IsItem || state.Above.Length == 0;
        if (isInTurn)
        {
            state.ItemNumber = number;
        }

        return isInTurn;
    }

    private static bool HasTextAfter(PendingText text, int end) =>
        Lookahead.IsBlank(text[end]) && !text.IsRestOfLineBlank(end);

    /// <summary>Whether a lone * or # is a telephone's key, as in "# to finish".</summary>
    private bool IsKey(PendingText text, in LayoutState state)
    {
        const int StartOfWord = 2;
        bool isLone = text[0] is '*' or '#' && text[1] == ' ';
        bool isInList = state.Above.IsItem || state.Above.Last == ':';
        if (!isLone || isInList || !char.IsLower(text[StartOfWord]))
        {
            return false;
        }

        WordClass next = words.ClassAt(text, StartOfWord);
        return next is WordClass.Preposition or WordClass.Auxiliary or WordClass.Conjunction && !OpensNextLine(text);
    }

    /// <summary>Whether the first sentence fills its line, and the next line starts with the same mark.</summary>
    private static bool OpensNextLine(PendingText text)
    {
        int end = text.Pass(0, next => !Lookahead.IsLineEnd(next) && next is not ('.' or '!' or '?'));
        return Lookahead.IsLineEnd(text[end]) && text[text.PassBlanks(text.PassLineEnd(end))] == text[0];
    }
}
