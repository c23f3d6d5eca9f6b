namespace UnitSelect.Text.Layout;

/// <summary>Tells the stars, underscores and tildes of emphasis from those of keys, sums and names.</summary>
internal static class Emphasis
{
    private const int MaxRun = 3;
    private const int StrongRun = 2;

    /// <summary>Null unless the run of marks that the text starts with opens or closes emphasis.</summary>
    /// <param name="previous">The character before the run.</param>
    /// <param name="open">How many marks of this kind are open.</param>
    public static Step? Read(PendingText text, char previous, ref int open)
    {
        int run = text.RunAt(0);
        bool isRunOfEmphasis = text[0] == '~' ? run == StrongRun : run <= MaxRun;
        if (!isRunOfEmphasis || (previous == text[0] && open == 0))
        {
            return null;
        }

        if (open > 0 && CanClose(text[0], run, previous, text[run]))
        {
            open = Math.Max(0, open - run);
            return Step.Drop(run);
        }

        if (!Opens(text, run, previous))
        {
            return null;
        }

        open += run;
        return Step.Drop(run);
    }

    private static bool CanClose(char mark, int run, char before, char after)
    {
        if (char.IsWhiteSpace(before))
        {
            return false;
        }

        bool mayEndInWord = mark != '_' && run >= StrongRun && char.IsLetterOrDigit(before);
        return !char.IsLetterOrDigit(after) || (mayEndInWord && char.IsLetter(after));
    }

    private static bool Opens(PendingText text, int run, char before)
    {
        char after = text[run];
        bool isInAddress = before is '/' or '\\' or '@' or '#';
        if (char.IsWhiteSpace(after) || (isInAddress && run < StrongRun))
        {
            return false;
        }

        if (char.IsLetterOrDigit(before))
        {
            return text[0] == '*' && run >= StrongRun && char.IsLetter(after) && IsClosed(text, run);
        }

        // Stars before a word mean nothing else, so the sentence need not wait for their partners.
        return (text[0] == '*' && char.IsLetter(after)) || IsClosed(text, run);
    }

    /// <summary>A single mark must be closed within its sentence, so that "Dial *72." is spoken at once.</summary>
    private static bool IsClosed(PendingText text, int run)
    {
        char mark = text[0];
        bool isStrong = run >= StrongRun;
        for (int at = run; at < Lookahead.Reach; at++)
        {
            bool endsSentence = text[at] is '.' or '!' or '?' && char.IsWhiteSpace(text[at + 1]);
            if (isStrong ? text.EndsParagraph(at) : endsSentence || Lookahead.IsLineEnd(text[at]))
            {
                return false;
            }

            int closing = text[at] == mark && text[at - 1] != mark ? text.RunAt(at) : 0;
            if (closing >= Math.Min(run, StrongRun) && CanClose(mark, closing, text[at - 1], text[at + closing]))
            {
                return true;
            }
        }

        return false;
    }
}
