using System.Globalization;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// One symbol that a rule writes: <paramref name="Map"/> applied to the symbol read at <paramref name="Place"/> of the
/// focus.
/// </summary>
internal readonly record struct RuleOutput(int Place, byte[] Map);

/// <summary>
/// A line <c>focus -> output / left _ right !priority</c>. The focus holds the symbols allowed at each of its places.
/// </summary>
internal sealed record RewriteRule(
    SourceLine Line,
    byte[][] Focus,
    RuleOutput[] Outputs,
    Expression Left,
    Expression Right,
    int Priority
)
{
    private const int MaxLength = 24;

    public bool HasContext =>
        Left is not Expression.Sequence { Parts: [] } || Right is not Expression.Sequence { Parts: [] };

    public static RewriteRule Parse(SourceLine line, ExpressionParser reads, ExpressionParser writes)
    {
        string[] tokens = ExpressionParser.Tokens(line.Text);
        int priority = 0;
        if (
            tokens is [.., ['!', .. string number]]
            && int.TryParse(number, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out priority)
        )
        {
            tokens = tokens[..^1];
        }

        tokens = tokens.Contains("/") ? tokens : [.. tokens, "/", "_"];
        (int arrow, int slash, int gap) = (
            Array.IndexOf(tokens, "->"),
            Array.IndexOf(tokens, "/"),
            Array.IndexOf(tokens, "_")
        );
        if (arrow < 0 || slash < arrow || gap < slash)
        {
            throw line.Error(
                "expected 'from -> to' or 'from -> to / left _ right', with spaces around '->', '/' and '_'"
            );
        }

        List<(byte[] Symbols, bool IsClass)> focus = Places(tokens[..arrow], reads, line),
            written = Places(tokens[(arrow + 1)..slash], writes, line);
        if (focus.Count + written.Count is 0 or > MaxLength)
        {
            throw line.Error($"a rule reads and writes from 1 to {MaxLength} symbols in all");
        }

        var classes = new Queue<int>(Enumerable.Range(0, focus.Count).Where(place => focus[place].IsClass));
        int vowel = Math.Max(
            0,
            focus.FindIndex(place => place.Symbols.Any(symbol => reads.Names.StressOf(symbol) is not null))
        );
        RuleOutput Output((byte[] Symbols, bool IsClass) output)
        {
            List<byte[]> to = writes.Names.Members(output.Symbols);
            int place = output.IsClass
                ? classes.TryDequeue(out int next)
                    ? next
                    : throw line.Error("a class after '->' needs one before it to map from")
                : vowel;
            List<byte[]> from =
                focus.Count == 0
                    ?
                    [
                        [0],
                    ]
                    : reads.Names.Members(focus[place].Symbols);
            if (output.IsClass && from.Count != to.Count)
            {
                throw line.Error($"a class of {from.Count} cannot map to one of {to.Count}");
            }

            // Of several vowels that are written, the first keeps the stress.
            bool keepsStress =
                output.IsClass || written.Find(each => each.Symbols.Length > 1).Symbols == output.Symbols;
            byte[] map = new byte[Symbol.Count];
            for (int member = from.Count - 1; member >= 0; member--)
            {
                byte[] choices = to[output.IsClass ? member : 0];
                Array.ForEach(from[member], symbol =>
                    map[symbol] = choices[
                        keepsStress && choices.Length > 1
                            ? (int)(reads.Names.StressOf(symbol) ?? Stress.None) % choices.Length
                            : 0
                    ]
                );
            }

            return new RuleOutput(place, map);
        }

        return new RewriteRule(
            line,
            [.. focus.Select(place => place.Symbols)],
            [.. written.Select(Output)],
            Expression.InTurn(reads.Items(tokens[(slash + 1)..gap], line)),
            Expression.InTurn(reads.Items(tokens[(gap + 1)..], line)),
            priority
        );
    }

    private static List<(byte[], bool)> Places(string[] tokens, ExpressionParser parser, SourceLine line) =>
        [
            .. from token in tokens
            let item = token[0] is '(' or ')' or '|' ? null : parser.Items([token], line)[0]
            from part in item is Expression.Sequence sequence ? sequence.Parts : [item]
            select part is Expression.OneOf set && !Array.Exists(set.Symbols, Symbol.IsEdge)
                ? (set.Symbols, token[0] == '{')
                : throw line.Error(
                    $"'{token}' can only stand in a context: what a rule reads and writes has a fixed length, and no edge"
                ),
        ];
}
