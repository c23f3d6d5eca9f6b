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
            switch (budget.TryStep(depth) ? step.Op : Op.End)
            {
                case Op.End:
                    return;
                case Op.IfRemainder or Op.IfNoRemainder or Op.Always:
                    isSaid = step.Op == Op.Always || (step.Op == Op.IfRemainder) == (remainder != 0);
                    break;
                case Op.Word or Op.Letter when isSaid:
                    words.Add(rules.TextOf(step), step.Op == Op.Letter ? WordForm.Letter : WordForm.Plain);
                    break;
                case Op.Quotient or Op.Remainder or Op.Whole when isSaid:
                    Say(
                        step.Op == Op.Quotient ? quotient
                            : step.Op == Op.Remainder ? remainder
                            : number,
                        step.A,
                        depth + 1
                    );
                    break;
            }
        }
    }

    private NumberRule? RuleFor(long number, int set)
    {
        ReadOnlySpan<NumberRule> all = rules.NumberRules;
        (int low, int high) = (0, all.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) =
                all[middle].Set < set || (all[middle].Set == set && all[middle].Base <= number)
                    ? (middle + 1, high)
                    : (low, middle);
        }

        return low > 0 ? all[low - 1] : null;
    }
}
