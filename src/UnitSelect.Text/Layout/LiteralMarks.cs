namespace UnitSelect.Text.Layout;

/// <summary>
/// Finds the marks and symbols that literal reading names. The rules get each one between <see cref="Opening"/> and
/// <see cref="Closing"/>, where no rule for ordinary text can take it, and the pack's literal-marks.txt names it.
/// </summary>
internal static class LiteralMarks
{
    public const char Opening = '⟦';
    public const char Closing = '⟧';

    public static Step Read(PendingText text, char previous)
    {
        char next = text[0];
        if (Lookahead.IsLineEnd(next))
        {
            return Step.Break(1);
        }

        bool isPartOfWord = next switch
        {
            '\'' or '’' => char.IsLetter(previous) && char.IsLetter(text[1]),
            '.' or ',' => char.IsAsciiDigit(previous) && char.IsAsciiDigit(text[1]),
            _ => !char.IsPunctuation(next) && !char.IsSymbol(next),
        };
        return isPartOfWord ? Step.Say(next) : new Step(StepKind.Name, Length: 1, next);
    }
}
