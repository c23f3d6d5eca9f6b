using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Normalizing;

/// <summary>Queues the output of a matched rule.</summary>
internal sealed class RuleSpeaker(
    LanguagePack pack,
    Scanner tokens,
    PatternMatcher matcher,
    WordQueue words,
    RuleBudget budget
)
{
    private const int MaxDigitsOfLong = 18;

    private readonly NumberSpeaker _numbers = new(pack.Rules, words, budget);
    private readonly WordSpeaker _speaker = new(pack, words);

    /// <summary>False if the output had to be cut short.</summary>
    public bool TrySay(Match match)
    {
        budget.Renew();
        Say(match, form: 0, depth: 0);
        return !budget.IsSpent;
    }

    /// <summary>
    /// Says a form of the rule's output, or its first if it has too few. With no rule, says the words and digits as
    /// written.
    /// </summary>
    private void Say(Match match, int form, int depth)
    {
        if (match.Rule == Match.NoRule)
        {
            SayTokens(match, asLetters: false);
            return;
        }

        Span<Match> captures = stackalloc Match[1 + RuleBook.MaxCaptures];
        int outputStart = matcher.Capture(match, captures);
        ReadOnlySpan<Instruction> output = pack.Rules.Code[outputStart..];
        for (int step = StartOfForm(output, form); output[step].Op is not (Op.Form or Op.End); step++)
        {
            if (!budget.TryStep(depth))
            {
                return;
            }

            Run(output[step], captures, depth);
        }
    }

    private static int StartOfForm(ReadOnlySpan<Instruction> output, int form)
    {
        const int StartOfFirstForm = 1;
        int passed = 0;
        for (int step = 0; output[step].Op != Op.End; step++)
        {
            if (output[step].Op != Op.Form)
            {
                continue;
            }

            if (passed == form)
            {
                return step + 1;
            }

            passed++;
        }

        return StartOfFirstForm;
    }

    private void Run(in Instruction step, ReadOnlySpan<Match> captures, int depth)
    {
        switch (step.Op)
        {
            case Op.Word or Op.Letter:
                words.Add(pack.Rules.TextOf(step), step.Op == Op.Letter ? WordForm.Letter : WordForm.Plain);
                break;
            case Op.Mark:
                words.Mark((Punctuation)step.A);
                break;
            case Op.Capture:
                Say(captures[step.A], step.B, depth + 1);
                break;
            case Op.CaptureLetters:
                SayTokens(captures[step.A], asLetters: true);
                break;
            case Op.CaptureWord:
                SayAsWord(captures[step.A]);
                break;
            case Op.CaptureNumber when TryReadNumber(captures[step.A], out long number):
                _numbers.Say(number, step.B);
                break;
            case Op.CaptureRoman when RomanNumerals.ValueOf(tokens.Written(captures[step.A].Start)) is int value:
                _numbers.Say(value, step.B);
                break;
            default:
                // Op.CaptureDigits asks for this, and a number that is too long falls back on it.
                SayDigits(captures[step.A], step.B);
                break;
        }
    }

    private void SayDigits(Match match, int set)
    {
        for (long at = match.Start; at < match.End; at++)
        {
            _numbers.SayDigits(DigitsAt(at), set);
        }
    }

    private void SayTokens(Match match, bool asLetters)
    {
        for (long at = match.Start; at < match.End; at++)
        {
            if (tokens[at].Kind != TokenKind.Word)
            {
                _numbers.SayDigits(DigitsAt(at), RuleBook.DefaultNumberSet);
            }
            else if (asLetters)
            {
                _speaker.Spell(tokens.Lower(at));
            }
            else
            {
                _speaker.Say(tokens.Written(at), tokens.Lower(at));
            }
        }
    }

    /// <summary>
    /// Digits and symbols are kept only where eSpeak NG will read them. What does not fit in a word starts another.
    /// </summary>
    private void SayAsWord(Match match)
    {
        Span<char> word = stackalloc char[Token.MaxLength];
        int length = 0;
        for (long at = match.Start; at < match.End; at++)
        {
            ReadOnlySpan<char> part =
                tokens[at].Kind == TokenKind.Word || pack.Espeak is not null ? tokens.Lower(at) : [];
            if (length + part.Length > word.Length)
            {
                words.Add(word[..length]);
                length = 0;
            }

            part.CopyTo(word[length..]);
            length += part.Length;
        }

        if (length > 0)
        {
            words.Add(word[..length]);
        }
    }

    /// <summary>Reads all the digits of a capture as one number, which passes over thousands separators.</summary>
    private bool TryReadNumber(Match match, out long number)
    {
        number = 0;
        int count = 0;
        for (long at = match.Start; at < match.End; at++)
        {
            foreach (char digit in DigitsAt(at))
            {
                number = unchecked((10 * number) + (digit - '0'));
                count++;
            }
        }

        return count is > 0 and <= MaxDigitsOfLong;
    }

    private ReadOnlySpan<char> DigitsAt(long at) => tokens[at].Kind == TokenKind.Digits ? tokens.Lower(at) : [];
}
