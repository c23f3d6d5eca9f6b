using System.Globalization;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.TextRules;

/// <summary>Compiles numbers.txt: lines of <c>base[/divisor]: words</c> in named sets.</summary>
internal static class NumberCompiler
{
    public static List<NumberRule> Compile(List<SourceLine> lines, List<string> sets, RuleCode code)
    {
        List<NumberRule> rules = [];
        foreach (SourceLine line in lines.OrderBy(line => sets.IndexOf(line.Section)))
        {
            if (line.Text.Split(':', 2) is not [string head, string body])
            {
                throw line.Error("expected 'number: words'");
            }

            long[] numbers = Array.ConvertAll(head.Split('/', 2), number => ParseNumber(number, line));
            var rule = new NumberRule(
                numbers[0],
                numbers is [_, > 0 and long divisor] ? divisor : PowerOfTen(numbers[0]),
                sets.IndexOf(line.Section),
                code.Instructions.Count
            );
            if (rules.Count > 0 && rules[^1].Set == rule.Set ? rule.Base <= rules[^1].Base : rule.Base != 0)
            {
                throw line.Error("the rules of a set must start at 0 and rise");
            }

            rules.Add(rule);
            foreach (string item in SourceLine.Split(body.Replace("[", " [ ").Replace("]", " ] ")))
            {
                code.Instructions.Add(ReadItem(item, rule, sets, line, code));
            }

            code.Instructions.Add(new Instruction(Op.End));
        }

        return rules;
    }

    private static Instruction ReadItem(string item, NumberRule rule, List<string> sets, SourceLine line, RuleCode code)
    {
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
            '<' => Part(Op.Quotient, rule.Divisor > 1 && rule.Base > 0),
            '>' => Part(Op.Remainder, rule.Divisor <= rule.Base),
            '=' => Part(Op.Whole, isSmaller: false),
            _ => code.Say(item, line),
        };
    }

    private static long ParseNumber(string text, SourceLine line) =>
        long.TryParse(text.Trim().Replace(",", ""), NumberStyles.None, CultureInfo.InvariantCulture, out long number)
            ? number
            : throw line.Error($"'{text}' is not a whole number");

    private static long PowerOfTen(long atMost) => atMost < 10 ? 1 : 10 * PowerOfTen(atMost / 10);
}
