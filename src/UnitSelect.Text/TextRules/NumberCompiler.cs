using System.Globalization;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.TextRules;

/// <summary>Compiles numbers.txt: lines of <c>base[/divisor]: words</c> in named sets.</summary>
/// <param name="code">Gets the instructions.</param>
/// <param name="sets">The names of the sets, in order.</param>
internal sealed class NumberCompiler(RuleCode code, List<string> sets)
{
    /// <summary>The rules, ordered by set and then by base.</summary>
    public List<NumberRule> Compile(List<SourceLine> lines)
    {
        List<NumberRule> rules = [];
        foreach (SourceLine line in lines.OrderBy(line => sets.IndexOf(line.Section)))
        {
            if (line.Text.Split(':', 2) is not [string head, string body])
            {
                throw line.Error("expected 'number: words'");
            }

            NumberRule rule = ReadHead(head, line);
            bool startsSet = rules.Count == 0 || rules[^1].Set != rule.Set;
            bool isInOrder = startsSet ? rule.Base == 0 : rule.Base > rules[^1].Base;
            if (!isInOrder)
            {
                throw line.Error("the rules of a set must start at 0 and rise");
            }

            rules.Add(rule);
            AddBody(body, rule, line);
        }

        return rules;
    }

    private static long ParseNumber(string text, SourceLine line) =>
        long.TryParse(text.Trim().Replace(",", ""), NumberStyles.None, CultureInfo.InvariantCulture, out long number)
            ? number
            : throw line.Error($"'{text}' is not a whole number");

    private static long PowerOfTen(long atMost) => atMost < 10 ? 1 : 10 * PowerOfTen(atMost / 10);

    /// <summary>A rule without a divisor divides by the largest power of ten in its base.</summary>
    private NumberRule ReadHead(string head, SourceLine line)
    {
        string[] numbers = head.Split('/', 2);
        long first = ParseNumber(numbers[0], line);
        long given = numbers.Length == 2 ? ParseNumber(numbers[1], line) : 0;
        long divisor = given > 0 ? given : PowerOfTen(first);
        return new NumberRule(first, divisor, sets.IndexOf(line.Section), Start: code.Instructions.Count);
    }

    private void AddBody(string body, NumberRule rule, SourceLine line)
    {
        string spaced = body.Replace("[", " [ ").Replace("]", " ] ");
        foreach (string item in SourceLine.Split(spaced))
        {
            code.Instructions.Add(ReadItem(item, rule, line));
        }

        code.Instructions.Add(new Instruction(Op.End));
    }

    private Instruction ReadItem(string item, NumberRule rule, SourceLine line)
    {
        // A rule can only be sure to end if it passes on a smaller number, or passes it to an earlier set.
        Instruction Part(Op op, bool isSmaller)
        {
            int set = item.Length == 1 ? rule.Set : RuleCode.SetOf(sets, item[1..], line);
            return isSmaller || set < rule.Set
                ? new Instruction(op, set)
                : throw line.Error($"'{item}' does not make the number smaller, so it must name an earlier set");
        }

        return item[0] switch
        {
            '[' => new Instruction(Op.IfRemainder),
            '|' => new Instruction(Op.IfNoRemainder),
            ']' => new Instruction(Op.Always),
            '<' => Part(Op.Quotient, isSmaller: rule.Divisor > 1 && rule.Base > 0),
            '>' => Part(Op.Remainder, isSmaller: rule.Divisor <= rule.Base),
            '=' => Part(Op.Whole, isSmaller: false),
            _ => code.Say(item, line),
        };
    }
}
