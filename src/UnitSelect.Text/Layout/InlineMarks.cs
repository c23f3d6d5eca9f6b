namespace UnitSelect.Text.Layout;

/// <summary>Reads the markup within a line.</summary>
internal static class InlineMarks
{
    /// <summary>Null if the next character stands for itself.</summary>
    public static Step? Read(PendingText text, ref LayoutState state)
    {
        if (state.Open.RestOfImage > 0 && text.Position == state.Open.EndOfDescription)
        {
            return Step.Say(' ', state.Open.RestOfImage);
        }

        if (state.Open.Backticks > 0)
        {
            return CloseCode(text, ref state.Open);
        }

        return text[0] switch
        {
            '*' => ReadDivider(text, state) ?? Emphasis.Read(text, state.Previous, ref state.Open.Stars),
            '_' => Emphasis.Read(text, state.Previous, ref state.Open.Underscores),
            '~' => Emphasis.Read(text, state.Previous, ref state.Open.Tildes),
            '`' => OpenCode(text, ref state),
            '[' or '!' => Links.Open(text, ref state),
            ']' => Links.Close(text, ref state.Open),
            '<' => HtmlTags.Read(text, ref state),
            '&' => HtmlEntities.Read(text),
            '|' => ReadBar(text, ref state),
            '#' => CloseHeading(text, state),
            '\\' => ReadEscape(text, ref state),
            _ => null,
        };
    }

    private static Step? OpenCode(PendingText text, ref LayoutState state)
    {
        if (char.IsLetter(state.Previous) || state.Previous == '`')
        {
            return null;
        }

        int run = text.RunAt(0);
        for (int at = run; at < Lookahead.Reach && !Lookahead.IsLineEnd(text[at]); at++)
        {
            if (text[at] == '`' && text[at - 1] != '`' && text.RunAt(at) == run)
            {
                state.Open.Backticks = run;
                return Step.Drop(run);
            }
        }

        return null;
    }

    private static Step? CloseCode(PendingText text, ref OpenMarks open)
    {
        int run = open.Backticks;
        if (text[0] != '`' || text.RunAt(0) != run)
        {
            return null;
        }

        open.Backticks = 0;
        return Step.Drop(run);
    }

    /// <summary>Three stars between sentences divide a story.</summary>
    private static Step? ReadDivider(PendingText text, in LayoutState state)
    {
        const int MinStars = 3;
        if (!state.FollowsSpace || state.Line.Last is not ('.' or '!' or '?' or '"' or '”'))
        {
            return null;
        }

        int end = 0;
        int stars = 0;
        while (end < Lookahead.Reach && text[end] == '*' && char.IsWhiteSpace(text[end + text.RunAt(end)]))
        {
            stars += text.RunAt(end);
            end = text.PassBlanks(end + text.RunAt(end));
        }

        return stars >= MinStars ? Step.Break(end) : null;
    }

    private static Step? ReadBar(PendingText text, ref LayoutState state)
    {
        if (state.Line.IsRow)
        {
            return text.IsRestOfLineBlank(1) ? Step.Drop(1) : Step.Pause(1);
        }

        state.Line.HasColumns |= state.FollowsSpace;
        return null;
    }

    private static Step? CloseHeading(PendingText text, in LayoutState state)
    {
        int level = state.Line.HeadingLevel;
        bool closes = level > 0 && state.FollowsSpace && text.RunAt(0) == level && text.IsRestOfLineBlank(level);
        return closes ? Step.Drop(level) : null;
    }

    /// <summary>A backslash takes the meaning of markup from the next character, except in a Windows path.</summary>
    private static Step? ReadEscape(PendingText text, ref LayoutState state)
    {
        bool isInPath = state.Line.HasBackslash || state.Previous == ':';
        if (!isInPath && text[1] is '*' or '_' or '#' or '`' or '|' or '[' or ']' or '~' or '$')
        {
            return Step.Say(text[1], length: 2);
        }

        state.Line.HasBackslash = true;
        return null;
    }
}
