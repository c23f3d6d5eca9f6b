namespace UnitSelect.Text.Layout;

/// <summary>Reads HTML's tags and comments. Any other word in angle brackets is text.</summary>
internal static class HtmlTags
{
    private const int MaxNameLength = 10;
    private const int MaxTagLength = 1024;
    private const int MaxHiddenLength = 4096;

    /// <summary>Null unless a tag or a comment starts here.</summary>
    public static Step? Read(PendingText text, ref LayoutState state)
    {
        if (text[1] == '!')
        {
            return ReadComment(text);
        }

        bool closes = text[1] == '/';
        int start = closes ? 2 : 1;
        int endOfName = text.Pass(start, char.IsAsciiLetterOrDigit, MaxNameLength);
        Span<char> name = stackalloc char[endOfName - start];
        text.Slice(start, endOfName).ToLowerInvariant(name);
        if (name is "script" or "style" && !closes)
        {
            return ReadHidden(text, name is "script" ? "</script>" : "</style>", state);
        }

        int end = KindOf(name) is null ? Lookahead.NotFound : EndOfTag(text, endOfName);
        if (end == Lookahead.NotFound)
        {
            return null;
        }

        return name switch
        {
            "img" => ReadImage(text, end, ref state.Open),
            "sup" when !closes && char.IsAsciiDigit(state.Previous) && !char.IsLetter(text[end]) => Step.Say('^', end),
            "td" or "th" when !closes => Step.Say(' ', end),
            "td" or "th" when text.Has("</tr", end) => Step.Drop(end),
            _ => new Step(KindOf(name)!.Value, end),
        };
    }

    private static StepKind? KindOf(ReadOnlySpan<char> name) =>
        name switch
        {
            "a" or "b" or "i" or "u" or "s" or "q" or "em" or "strong" or "span" or "font" or "mark" => StepKind.Drop,
            "code" or "kbd" or "samp" or "var" or "tt" or "cite" or "abbr" or "dfn" or "wbr" or "img" => StepKind.Drop,
            "small" or "big" or "sub" or "sup" or "del" or "ins" or "strike" or "meta" or "nobr" => StepKind.Drop,
            "button" or "label" or "input" or "time" or "link" => StepKind.Say,
            "td" or "th" => StepKind.Pause,
            "p" or "br" or "hr" or "div" or "pre" or "blockquote" or "center" or "details" => StepKind.Break,
            "ul" or "ol" or "li" or "dl" or "dt" or "dd" or ['h', >= '1' and <= '6'] or "summary" => StepKind.Break,
            "table" or "thead" or "tbody" or "tfoot" or "tr" or "caption" or "figure" or "figcaption" => StepKind.Break,
            "html" or "head" or "title" or "body" or "main" or "nav" or "header" or "footer" => StepKind.Break,
            "section" or "article" or "aside" or "form" => StepKind.Break,
            _ => null,
        };

    /// <summary>The first attribute must have a value, which keeps "a&lt;b and c&gt;d" from being a tag.</summary>
    private static int EndOfTag(PendingText text, int endOfName)
    {
        int first = text.Pass(endOfName, char.IsWhiteSpace);
        int afterFirst = text.Pass(first, next => char.IsAsciiLetterOrDigit(next) || next is '-' or ':');
        bool isBare = text[first] == '>' || text.Has("/>", first) || text.Has(" open>", endOfName);
        bool hasAttribute = first > endOfName && afterFirst > first && text[afterFirst] == '=';
        if (!isBare && !hasAttribute)
        {
            return Lookahead.NotFound;
        }

        bool isQuoted = false;
        for (int at = first; at < MaxTagLength && (isQuoted || text[at] != '<'); at++)
        {
            isQuoted ^= text[at] == '"';
            if (text[at] == '>' && !isQuoted)
            {
                return at + 1;
            }
        }

        return Lookahead.NotFound;
    }

    private static Step? ReadComment(PendingText text)
    {
        const string Opening = "<!--";
        if (text.Has(Opening, 0))
        {
            return DropUpTo(text.FindEndOf("-->", Opening.Length, MaxHiddenLength));
        }

        return text.Has("<!doctype html", 0) ? DropUpTo(text.FindEndOf(">", 0, MaxTagLength)) : null;
    }

    /// <summary>A script or style sheet is dropped whole, unless a sentence only mentions its tag.</summary>
    private static Step? ReadHidden(PendingText text, string closing, in LayoutState state) =>
        char.IsLetter(state.Line.Last) && state.Previous == ' ' && text.Has("> ", closing.Length - 2)
            ? null
            : DropUpTo(text.FindEndOf(closing, 0, MaxHiddenLength));

    /// <summary>An image is read as its description, if it has one.</summary>
    private static Step ReadImage(PendingText text, int end, ref OpenMarks open)
    {
        const string Attribute = " alt=\"";
        ReadOnlySpan<char> tag = text.Slice(0, end);
        int attribute = tag.IndexOf(Attribute, StringComparison.OrdinalIgnoreCase);
        int start = attribute + Attribute.Length;
        int length = attribute < 0 ? 0 : tag[start..].IndexOf('"');
        if (length <= 0)
        {
            return Step.Say(' ', end);
        }

        open.EndOfDescription = text.Position + start + length;
        open.RestOfImage = end - start - length;
        return Step.Say(' ', start);
    }

    private static Step? DropUpTo(int end) => end == Lookahead.NotFound ? null : Step.Drop(end);
}
