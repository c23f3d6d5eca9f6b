using UnitSelect.Text.Structure;

namespace UnitSelect.Text.Layout;

/// <summary>
/// Tells a line that was wrapped to fit a page from one that its writer ended. Lengths are in characters.
/// </summary>
internal sealed class LineWraps(EdgeWords words)
{
    // Prose is hardly ever wrapped narrower than the first of these, seldom narrower than the second, and usually
    // between the last two.
    private const int LeastWidth = 24;
    private const int NarrowWidth = 36;
    private const int UsualWidth = 60;
    private const int MostWidth = 132;

    // Lines that were wrapped by hand, or in type of varying width, fall short by up to this much.
    private const int Raggedness = 12;

    // Two spaces end a line in Markdown, and two stars a bold title.
    private const int HardBreakLength = 2;

    private const int MaxTerseWords = 3;
    private const int MaxLeadingMarks = 4;
    private const char SoftHyphen = '\u00AD';

    /// <summary>Whether a pause belongs between the line above and the one that the text starts with.</summary>
    public bool StartsAnew(PendingText text, ref LayoutState state)
    {
        LineState above = state.Above;
        if (above.Length == 0)
        {
            return false;
        }

        if (IsPunctuation(above.Last))
        {
            state.Line.WrappedAt = above.WrappedAt;
            return false;
        }

        bool startsAnew = !words.LastNeedsMore && WasEnded(text, above, ref state.Line);
        state.Line.WrappedAt = startsAnew ? 0 : above.Length;
        state.Line.IsItem |= above.IsItem && !startsAnew;
        return startsAnew;
    }

    /// <summary>
    /// Joins a word that a hyphen divides at the end of a line. A compound such as "well-known" keeps its hyphen.
    /// Null anywhere else.
    /// </summary>
    public Step? ReadHyphen(PendingText text, ref LayoutState state)
    {
        bool isHyphen = text[0] is '-' or '\u2010' or SoftHyphen && char.IsLetter(state.Previous);
        if (!isHyphen || !text.IsRestOfLineBlank(1))
        {
            return null;
        }

        int rest = text.PassBlanks(text.PassLineEnd(text.PassBlanks(1)));
        if (!char.IsLower(text[rest]) || IsSuspended(text, rest))
        {
            return null;
        }

        // The step's own length is added to the column, which then counts from the start of the new line.
        state.Line = state.Line with { Column = -rest, WrappedAt = state.Line.Length };
        return text[0] != SoftHyphen && words.AreSeparate(text, rest) ? Step.Say('-', rest) : Step.Drop(rest);
    }

    private static bool IsPunctuation(char last) => last is '.' or '!' or '?' or ',' or ';' or ':' or '-' or '(';

    /// <summary>As in "pre- and post-war". A conjunction as short as "or" is more often an ending.</summary>
    private bool IsSuspended(PendingText text, int rest) =>
        words.ClassAt(text, rest) == WordClass.Conjunction && text.Pass(rest, char.IsLetter) - rest > "or".Length;

    private bool WasEnded(PendingText text, in LineState above, ref LineState line)
    {
        bool startsWithPicture = char.IsSurrogate(text[0]) || text[0] is >= '\u2600' and <= '\u27BF';
        if (startsWithPicture)
        {
            return true;
        }

        int first = text.Pass(0, next => char.IsPunctuation(next) || char.IsSymbol(next), MaxLeadingMarks);
        if (!char.IsUpper(text[first]) && !char.IsDigit(text[first]))
        {
            line.IsTerse = IsTerseList(text, above);
            return line.IsTerse;
        }

        bool leavesList = above.IsItem && line.Column == 0;
        bool endsInMarkup = above.Column - above.Length >= HardBreakLength;
        bool isSetOff = (leavesList || endsInMarkup) && above.Length < UsualWidth;
        return isSetOff || above.Length > MostWidth || OpensSentence(text, first) || IsTooShort(text, above);
    }

    /// <summary>A function word has a capital only at the start of a sentence, unless it is a word like "I".</summary>
    private bool OpensSentence(PendingText text, int first) =>
        char.IsLower(text[first + 1]) && words.ClassAt(text, first) is not (WordClass.Content or WordClass.Modal);

    /// <summary>Whether the line above is shorter than wrapping would leave it, to judge by those around.</summary>
    private static bool IsTooShort(PendingText text, in LineState above)
    {
        int withNextWord = above.Length + 1 + text.Pass(0, next => !char.IsWhiteSpace(next));
        if (above.WrappedAt > 0)
        {
            return withNextWord + Raggedness < above.WrappedAt;
        }

        if (above.Length < LeastWidth || withNextWord >= UsualWidth)
        {
            return above.Length < LeastWidth;
        }

        int length = text.PassLine(0);
        if (withNextWord + Raggedness < length)
        {
            return true;
        }

        bool isPunctuated = IsPunctuation(text[length - 1]);
        return isPunctuated ? above.Length < NarrowWidth : !char.IsLower(text[StartOfLineAfter(text, length)]);
    }

    /// <summary>Without capitals, it takes three lines of very few words to make a list.</summary>
    private static bool IsTerseList(PendingText text, in LineState above)
    {
        if (above.Words > MaxTerseWords || above.Length >= LeastWidth || above.WrappedAt > 0)
        {
            return false;
        }

        int end = EndOfTerseLine(text, 0);
        if (end == Lookahead.NotFound)
        {
            return false;
        }

        return above.IsTerse || above.IsItem || EndOfTerseLine(text, StartOfLineAfter(text, end)) != Lookahead.NotFound;
    }

    private static int StartOfLineAfter(PendingText text, int end) => text.PassBlanks(text.PassLineEnd(end));

    private static int EndOfTerseLine(PendingText text, int start)
    {
        int end = text.Pass(start, next => !Lookahead.IsLineEnd(next), LeastWidth);
        if (end == start || end == start + LeastWidth)
        {
            return Lookahead.NotFound;
        }

        ReadOnlySpan<char> line = text.Slice(start, end).TrimEnd();
        bool isTerse = line is [.., char last] && !IsPunctuation(last) && line.Count(' ') < MaxTerseWords;
        return isTerse ? end : Lookahead.NotFound;
    }
}
