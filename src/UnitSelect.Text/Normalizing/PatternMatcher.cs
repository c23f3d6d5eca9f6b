using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Normalizing;

/// <summary>
/// The tokens from <paramref name="Start"/> up to <paramref name="End"/>, and the rule that matched them, if a rule
/// did.
/// </summary>
internal readonly record struct Match(long Start, long End, int Rule = Match.NoRule)
{
    public const int NoRule = -1;
}

/// <summary>
/// Matches rules against tokens. The first rule of a set that matches wins and is never reconsidered. A result
/// means nothing if the scanner was starved on the way.
/// </summary>
internal sealed class PatternMatcher(RuleBook rules, Scanner tokens)
{
    public const int MaxDepth = 2 * MaxAhead;

    // Reach and effort are bounded, so that neither a text nor a pack's rules can exhaust memory, stack or time.
    private const int MaxAhead = TokenWindow.Size - 32;
    private const int MaxBehind = 4;
    private const int MaxCalls = 5000;

    private const int MaxNumberDigits = 15;
    private const int NoMatch = -1;

    // The token at which the main set was tried.
    private long _origin;
    private int _depth;
    private int _calls;

    /// <summary>Tries the main set at a token.</summary>
    public bool TryMatch(long at, out Match match)
    {
        _origin = at;
        _depth = 0;
        _calls = 0;
        return TryCall(RuleBook.MainSet, at, out match) && _calls <= MaxCalls;
    }

    /// <summary>
    /// Finds again the captures of the last match or of a part of it, and returns where the rule's output starts.
    /// </summary>
    public int Capture(Match match, Span<Match> captures)
    {
        _calls = 0;
        captures[0] = match with { Rule = Match.NoRule };
        long at = match.Start;
        return MatchRule(match.Rule, ref at, captures[1..]);
    }

    /// <summary>Leading zeros may pad a number to the length of either end of the range, but no further.</summary>
    private static bool IsInRange(ReadOnlySpan<char> digits, in Instruction range)
    {
        long value = 0;
        long smallestOfLength = 1;

        // The loop stops once the digits are too many for any range, so nothing overflows.
        for (int at = 0; at < digits.Length && smallestOfLength <= int.MaxValue; at++)
        {
            value = (10 * value) + (digits[at] - '0');
            if (at > 0)
            {
                smallestOfLength *= 10;
            }
        }

        bool isTooShort = digits.Length < range.MinDigits;
        bool isTooLong = digits.Length > range.MinDigits && smallestOfLength > range.B;
        return !isTooShort && !isTooLong && value >= range.A && value <= range.B;
    }

    private bool TryCall(int set, long at, out Match match)
    {
        match = default;
        _calls++;
        if (_calls > MaxCalls || _depth >= MaxDepth)
        {
            // Spending all the calls makes the whole match fail, not only this part.
            _calls = MaxCalls + 1;
            return false;
        }

        foreach (int rule in rules.Candidates(set, tokens.Lower(at), tokens[at].Kind))
        {
            long end = at;
            _depth++;
            bool matches = MatchRule(rule, ref end, captures: []) != NoMatch;
            _depth--;
            if (matches)
            {
                match = new Match(at, end, rule);
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves past what the rule takes, and returns the place of its output or <see cref="NoMatch"/>.</summary>
    private int MatchRule(int rule, ref long at, Span<Match> captures)
    {
        ReadOnlySpan<Instruction> code = rules.Code;
        int step = rule;
        for (; code[step].Op != Op.Form; step++)
        {
            ref readonly Instruction element = ref code[step];
            Match found = default;
            bool isThere = element.Look is Look.Behind or Look.NotBehind
                ? CanLookBehind(at) && TryElement(element, at - 1, out _)
                : IsReachable(element.Spacing, at) && TryElement(element, at, out found);
            bool isWanted = element.Look is not (Look.NotAhead or Look.NotBehind);
            if (isThere != isWanted)
            {
                return NoMatch;
            }

            if (element.Look == Look.Take)
            {
                at = found.End;
            }

            if (!captures.IsEmpty && element.IsCapture)
            {
                captures[0] = found;
                captures = captures[1..];
            }
        }

        return step;
    }

    private bool CanLookBehind(long at) => at > 0 && at > _origin - MaxBehind;

    /// <summary>
    /// Space is checked first: it rules out a joined element without waiting for the next word to arrive.
    /// </summary>
    private bool IsReachable(Spacing spacing, long at) =>
        at < _origin + MaxAhead
        && !(spacing == Spacing.Joined && tokens.FollowsSpace(at))
        && tokens.Has(at)
        && (spacing != Spacing.Spaced || tokens[at].FollowsSpace);

    private bool TryElement(in Instruction element, long at, out Match found)
    {
        if (element.Op == Op.Call)
        {
            return TryCall(element.A, at, out found);
        }

        ref readonly Token token = ref tokens[at];
        found = new Match(at, token.Kind == TokenKind.Break ? at : at + 1);
        return element.Op switch
        {
            Op.Literal => tokens.Lower(at).SequenceEqual(rules.TextOf(element)),
            Op.ExactLiteral => tokens.Written(at).SequenceEqual(rules.TextOf(element)),
            Op.Ending => token.Kind == TokenKind.Word && tokens.Lower(at).EndsWith(rules.TextOf(element)),
            Op.Digits => token.Kind == TokenKind.Digits && token.Length >= element.A && token.Length <= element.B,
            Op.Range => token.Kind == TokenKind.Digits && IsInRange(tokens.Lower(at), element),
            Op.RomanRange => RomanNumerals.ValueOf(tokens.Written(at)) is int value
                && value >= element.A
                && value <= element.B,
            _ => HasShape(at, (Shape)element.A),
        };
    }

    private bool HasShape(long at, Shape shape)
    {
        ref readonly Token token = ref tokens[at];
        return shape switch
        {
            Shape.End => token.Kind == TokenKind.Break,
            Shape.Any => token.Kind != TokenKind.Break,
            Shape.Number => token.Kind == TokenKind.Digits
                && token.Length <= MaxNumberDigits
                && tokens.Lower(at) is not ['0', _, ..],
            _ when token.Kind != TokenKind.Word => false,
            Shape.Lower => token.Capitals == 0,
            Shape.Capitalized => tokens.Written(at)[0] != tokens.Lower(at)[0],
            Shape.Capitals => token.Length > 1 && token.Capitals == token.Length,
            Shape.Letter => token.Length == 1,
            Shape.CapitalLetter => token is { Length: 1, Capitals: 1 },
            _ => true,
        };
    }
}
