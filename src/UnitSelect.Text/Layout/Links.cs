namespace UnitSelect.Text.Layout;

/// <summary>Leaves only the text of Markdown's links and images, and drops the marks of footnotes.</summary>
internal static class Links
{
    private const int MaxAddressLength = 2048;
    private const string FootnoteOpening = "[^";

    /// <summary>Null unless a link or an image starts here. Brackets right after a name are an index.</summary>
    public static Step? Open(PendingText text, ref LayoutState state)
    {
        if (text.Has(FootnoteOpening, 0))
        {
            return ReadFootnoteMark(text);
        }

        int bracket = text[0] == '!' ? 1 : 0;
        if (char.IsAsciiLetterOrDigit(state.Previous) || text[bracket] != '[')
        {
            return null;
        }

        int closing = FindClosingBracket(text, bracket);
        if (closing == Lookahead.NotFound || EndOfAddress(text, closing) == Lookahead.NotFound)
        {
            return null;
        }

        state.Open.Links++;
        return Step.Drop(bracket + 1);
    }

    /// <summary>Null unless the text of a link ends here.</summary>
    public static Step? Close(PendingText text, ref OpenMarks open)
    {
        int end = open.Links > 0 ? EndOfAddress(text, 0) : Lookahead.NotFound;
        if (end == Lookahead.NotFound)
        {
            return null;
        }

        open.Links--;
        return Step.Drop(end);
    }

    private static Step? ReadFootnoteMark(PendingText text)
    {
        int end = text.Pass(FootnoteOpening.Length, char.IsAsciiDigit);
        return end > FootnoteOpening.Length && text[end] == ']' ? Step.Drop(end + 1) : null;
    }

    private static int FindClosingBracket(PendingText text, int opening)
    {
        int depth = 0;
        for (int at = opening; at < Lookahead.Reach; at++)
        {
            depth += Nesting(text[at], '[', ']');
            if (depth == 0)
            {
                return at;
            }

            if (text.EndsParagraph(at))
            {
                break;
            }
        }

        return Lookahead.NotFound;
    }

    /// <summary>The offset after the parentheses that follow a bracket. A space may only start a title.</summary>
    private static int EndOfAddress(PendingText text, int bracket)
    {
        if (text[bracket + 1] != '(')
        {
            return Lookahead.NotFound;
        }

        int depth = 0;
        for (int at = bracket + 1; at < bracket + MaxAddressLength; at++)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                return EndOfTitle(text, at);
            }

            depth += Nesting(text[at], '(', ')');
            if (depth == 0)
            {
                return at + 1;
            }
        }

        return Lookahead.NotFound;
    }

    private static int EndOfTitle(PendingText text, int space)
    {
        const string Opening = " \"";
        return text.Has(Opening, space)
            ? text.FindEndOf("\")", space + Opening.Length, Lookahead.Reach)
            : Lookahead.NotFound;
    }

    private static int Nesting(char character, char opening, char closing) =>
        (character == opening ? 1 : 0) - (character == closing ? 1 : 0);
}
