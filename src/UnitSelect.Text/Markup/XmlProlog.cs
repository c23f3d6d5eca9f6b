namespace UnitSelect.Text.Markup;

/// <summary>
/// What may stand before the root of an XML document: space, byte-order marks, the declaration, other processing
/// instructions, comments and a DOCTYPE. It is only passed over, so nothing in it has any effect.
/// </summary>
internal static class XmlProlog
{
    private const string CommentStart = "<!--";
    private const string DoctypeStart = "<!DOCTYPE";
    private const string InstructionStart = "<?";
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>The text after the prolog. A part that is never closed is left at its start.</summary>
    public static ReadOnlySpan<char> Skip(ReadOnlySpan<char> text)
    {
        while (PartLength(text) is > 0 and int length)
        {
            text = text[length..];
        }

        return text;
    }

    /// <summary>The document with spaces for its prolog, so that everything else keeps its line and column.</summary>
    public static string Blank(string document)
    {
        ReadOnlySpan<char> body = Skip(document);
        char[] prolog = document.ToCharArray(0, document.Length - body.Length);
        return string.Concat(Array.ConvertAll(prolog, each => each is '\r' or '\n' ? each : ' '), body);
    }

    // Each of these lengths is 0 if the text does not start with a whole part of that kind.
    private static int PartLength(ReadOnlySpan<char> text)
    {
        if (text is [char first, ..] && (char.IsWhiteSpace(first) || first == ByteOrderMark))
        {
            return 1;
        }

        return text.StartsWith(DoctypeStart, StringComparison.OrdinalIgnoreCase)
            ? DoctypeLength(text)
            : RemarkLength(text);
    }

    // A remark is a comment or a processing instruction.
    private static int RemarkLength(ReadOnlySpan<char> text) =>
        text switch
        {
            _ when text.StartsWith(CommentStart) => LengthThrough(text, CommentStart.Length, "-->"),
            _ when text.StartsWith(InstructionStart) => LengthThrough(text, InstructionStart.Length, "?>"),
            _ => 0,
        };

    // A DOCTYPE may hold declarations in square brackets. Quotes and remarks may hold any bracket.
    private static int DoctypeLength(ReadOnlySpan<char> text)
    {
        bool isInBrackets = false;
        int at = DoctypeStart.Length;
        while (at < text.Length)
        {
            if (text[at] == '>' && !isInBrackets)
            {
                return at + 1;
            }

            if (text[at] is '[' or ']')
            {
                isInBrackets = text[at] == '[';
            }

            int step = DoctypeStepLength(text[at..]);
            if (step == 0)
            {
                break;
            }

            at += step;
        }

        return 0;
    }

    private static int DoctypeStepLength(ReadOnlySpan<char> text) =>
        text switch
        {
            ['"' or '\'', ..] => LengthThrough(text, from: 1, closing: text[..1]),
            _ when text.StartsWith(CommentStart) || text.StartsWith(InstructionStart) => RemarkLength(text),
            _ => 1,
        };

    private static int LengthThrough(ReadOnlySpan<char> text, int from, ReadOnlySpan<char> closing)
    {
        int distance = text[from..].IndexOf(closing);
        return distance < 0 ? 0 : from + distance + closing.Length;
    }
}
