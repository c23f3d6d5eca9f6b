using UnitSelect.Text.Structure;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Text.Normalizing;

/// <summary>Says whole numbers by a pack's number rules.</summary>
internal sealed class NumberSpeaker(RuleBook rules, WordQueue words, RuleBudget budget)
{
    public void SayDigits(ReadOnlySpan<char> digits, int set)
    {
        foreach (char digit in digits)
        {
            Say(digit - '0', set);
        }
    }

    /// <summary>Says nothing if the pack has no number rules.</summary>
    public void Say(long number, int set, int depth = 0)
    {
        if (RuleFor(number, set) is not { } rule)
        {
            return;
        }

        (long quotient, long remainder) = Math.DivRem(number, rule.Divisor);
        bool isSaid = true;
        foreach (ref readonly Instruction step in rules.Code[rule.Start..])
        {
            if (!budget.TryStep(depth))
            {
                return;
            }

            switch (step.Op)
            {
                case Op.End:
                    return;
                case Op.IfRemainder:
                    isSaid = remainder != 0;
                    break;
                case Op.IfNoRemainder:
                    isSaid = remainder == 0;
                    break;
                case Op.Always:
                    isSaid = true;
                    break;
                case Op.Word or Op.Letter when isSaid:
                    words.Add(rules.TextOf(step), step.Op == Op.Letter ? WordForm.Letter : WordForm.Plain);
                    break;
                case Op.Quotient when isSaid:
                    Say(quotient, step.A, depth + 1);
                    break;
                case Op.Remainder when isSaid:
                    Say(remainder, step.A, depth + 1);
                    break;
                case Op.Whole when isSaid:
                    Say(number, step.A, depth + 1);
                    break;
            }
        }
    }

    /// <summary>The set's last rule whose base is not above the number, found by bisection.</summary>
    private NumberRule? RuleFor(long number, int set)
    {
        ReadOnlySpan<NumberRule> all = rules.NumberRules;
        int low = 0;
        int high = all.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (all[middle].Set < set || (all[middle].Set == set && all[middle].Base <= number))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low > 0 ? all[low - 1] : null;
    }
}
