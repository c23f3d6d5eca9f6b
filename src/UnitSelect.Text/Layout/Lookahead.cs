namespace UnitSelect.Text.Layout;

/// <summary>Bounded searches in pending text. None looks further than it must, since speech waits for it.</summary>
internal static class Lookahead
{
    /// <summary>The most characters that a search passes over, unless it has a limit of its own.</summary>
    public const int Reach = 160;

    public const int NotFound = -1;

    public static bool IsLineEnd(char character) =>
        character is '\n' or '\r' or '\f' or '\u0085' or '\u2028' or '\u2029';

    public static bool IsBlank(char character) => character is ' ' or '\t';

    /// <summary>The offset of the first character from <paramref name="start"/> on that fails the test.</summary>
    public static int Pass(this PendingText text, int start, Func<char, bool> test, int reach = Reach)
    {
        int at = start;
        while (at < start + reach && test(text[at]))
        {
            at++;
        }

        return at;
    }

    public static int PassBlanks(this PendingText text, int start) => text.Pass(start, IsBlank);

    public static int PassLine(this PendingText text, int start) => text.Pass(start, next => !IsLineEnd(next));

    /// <summary>The offset after the line end that is at <paramref name="at"/>.</summary>
    public static int PassLineEnd(this PendingText text, int at) => at + (text.Has("\r\n", at) ? 2 : 1);

    /// <summary>How many times in a row the character at <paramref name="start"/> comes.</summary>
    public static int RunAt(this PendingText text, int start)
    {
        int length = 1;
        while (length < Reach && text[start + length] == text[start])
        {
            length++;
        }

        return length;
    }

    public static bool IsRestOfLineBlank(this PendingText text, int start) => IsLineEnd(text[text.PassBlanks(start)]);

    /// <summary>Whether a line ends at the offset, and a blank one follows.</summary>
    public static bool EndsParagraph(this PendingText text, int at) =>
        IsLineEnd(text[at]) && text.IsRestOfLineBlank(text.PassLineEnd(at));

    /// <summary>Whether these characters, given in lower case, are there in any case.</summary>
    public static bool Has(this PendingText text, string expected, int start)
    {
        for (int at = 0; at < expected.Length; at++)
        {
            if (char.ToLowerInvariant(text[start + at]) != expected[at])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The offset after the next place that has these characters, or <see cref="NotFound"/>.</summary>
    /// <param name="expected">In lower case. The first is not a letter.</param>
    public static int FindEndOf(this PendingText text, string expected, int start, int reach)
    {
        for (int at = start; at < start + reach; at++)
        {
            if (text[at] == expected[0] && text.Has(expected, at))
            {
                return at + expected.Length;
            }
        }

        return NotFound;
    }
}
