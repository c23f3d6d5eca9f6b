using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Layout;

/// <summary>A pack's own meaning for a pair of marks, as in <c>*{word}*</c>, wins over Markdown's.</summary>
internal static class PackPairs
{
    /// <summary>Whether a rule of the main set takes text between two of this mark of emphasis or code.</summary>
    public static bool HasPairOf(this RuleBook rules, char mark)
    {
        if (mark is not ('*' or '_' or '~' or '`'))
        {
            return false;
        }

        foreach (int rule in rules.Candidates(RuleBook.MainSet, [mark], TokenKind.Symbol))
        {
            bool isPair =
                rules.Code[rule..] is [var opening, { IsCapture: true, Op: not Op.Form }, var closing, ..]
                && Takes(rules, opening, mark)
                && Takes(rules, closing, mark);
            if (isPair)
            {
                return true;
            }
        }

        return false;
    }

    private static bool Takes(RuleBook rules, in Instruction element, char mark) =>
        element is { Op: Op.Literal or Op.ExactLiteral, Look: Look.Take }
        && rules.TextOf(element).SequenceEqual([mark]);
}
