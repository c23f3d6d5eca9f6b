using System.Globalization;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Rewriting;

/// <summary>Reads the lines of one stage as <see cref="RewriteRule"/>s.</summary>
/// <param name="reads">For the focus and the contexts.</param>
/// <param name="writes">For the output.</param>
internal sealed class RewriteRuleParser(ExpressionParser reads, ExpressionParser writes)
{
    private const int MaxLength = 24;

    public RewriteRule Parse(SourceLine line)
    {
        Parts parts = Split(line);
        List<Place> focus = ReadPlaces(parts.Focus, reads, line);
        List<Place> written = ReadPlaces(parts.Output, writes, line);
        if (focus.Count + written.Count is 0 or > MaxLength)
        {
            throw line.Error($"a rule reads and writes from 1 to {MaxLength} symbols in all");
        }

        return new RewriteRule(
            line,
            [.. focus.Select(place => place.Symbols)],
            Outputs(focus, written, line),
            Expression.InTurn(reads.Items(parts.Left, line)),
            Expression.InTurn(reads.Items(parts.Right, line)),
            parts.Priority
        );
    }

    private static Parts Split(SourceLine line)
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

        if (!tokens.Contains("/"))
        {
            tokens = [.. tokens, "/", "_"];
        }

        int arrow = Array.IndexOf(tokens, "->");
        int slash = Array.IndexOf(tokens, "/");
        int gap = Array.IndexOf(tokens, "_");
        if (arrow < 0 || slash < arrow || gap < slash)
        {
            throw line.Error(
                "expected 'from -> to' or 'from -> to / left _ right', with spaces around '->', '/' and '_'"
            );
        }

        return new Parts(
            Focus: tokens[..arrow],
            Output: tokens[(arrow + 1)..slash],
            Left: tokens[(slash + 1)..gap],
            Right: tokens[(gap + 1)..],
            priority
        );
    }

    private static List<Place> ReadPlaces(string[] tokens, ExpressionParser parser, SourceLine line) =>
        [.. tokens.SelectMany(token => ReadPlaces(token, parser, line))];

    /// <summary>One token can fill several places, because letters may be run together.</summary>
    private static IEnumerable<Place> ReadPlaces(string token, ExpressionParser parser, SourceLine line)
    {
        InputException OnlyInContext() =>
            line.Error(
                $"'{token}' can only stand in a context: what a rule reads and writes has a fixed length, and no edge"
            );

        if (token[0] is '(' or ')' or '|')
        {
            throw OnlyInContext();
        }

        Expression item = parser.Items([token], line)[0];
        Expression[] parts = item is Expression.Sequence sequence ? sequence.Parts : [item];
        foreach (Expression part in parts)
        {
            if (part is not Expression.OneOf set || Array.Exists(set.Symbols, Symbol.IsEdge))
            {
                throw OnlyInContext();
            }

            yield return new Place(set.Symbols, IsClass: token[0] == '{');
        }
    }

    /// <summary>
    /// Each class that is written maps from the next class of the focus. Any other symbol is tied to the first vowel of
    /// the focus, so that the first vowel that is written can take its stress.
    /// </summary>
    private RuleOutput[] Outputs(List<Place> focus, List<Place> written, SourceLine line)
    {
        var classesRead = new Queue<int>(Enumerable.Range(0, focus.Count).Where(at => focus[at].IsClass));
        int vowelRead = Math.Max(0, focus.FindIndex(AllowsVowel));

        // A vowel without a stress digit has a symbol for each stress.
        int vowelWritten = written.FindIndex(place => place.Symbols.Length > 1);
        var outputs = new RuleOutput[written.Count];
        foreach ((int index, Place output) in written.Index())
        {
            if (!output.IsClass)
            {
                byte[] read = focus.Count == 0 ? [Symbol.WordEdge] : focus[vowelRead].Symbols;
                byte[] map = MapToOne(read, output.Symbols, keepsStress: index == vowelWritten);
                outputs[index] = new RuleOutput(vowelRead, map);
            }
            else if (classesRead.TryDequeue(out int place))
            {
                outputs[index] = new RuleOutput(place, MapByPosition(focus[place].Symbols, output.Symbols, line));
            }
            else
            {
                throw line.Error("a class after '->' needs one before it to map from");
            }
        }

        return outputs;
    }

    private bool AllowsVowel(Place place) => place.Symbols.Any(symbol => reads.Names.StressOf(symbol) is not null);

    private byte[] MapToOne(byte[] read, byte[] written, bool keepsStress)
    {
        byte[] stresses = writes.Names.Members(written)[0];
        byte[] map = new byte[Symbol.Count];
        foreach (byte symbol in read)
        {
            map[symbol] = keepsStress ? WithStressOf(symbol, stresses) : stresses[0];
        }

        return map;
    }

    private byte[] MapByPosition(byte[] read, byte[] written, SourceLine line)
    {
        List<byte[]> from = reads.Names.Members(read);
        List<byte[]> to = writes.Names.Members(written);
        if (from.Count != to.Count)
        {
            throw line.Error($"a class of {from.Count} cannot map to one of {to.Count}");
        }

        // Going backwards lets the first place win where a class lists a member twice.
        byte[] map = new byte[Symbol.Count];
        for (int member = from.Count - 1; member >= 0; member--)
        {
            foreach (byte symbol in from[member])
            {
                map[symbol] = WithStressOf(symbol, to[member]);
            }
        }

        return map;
    }

    /// <summary>Chooses among the symbols of one member, of which a vowel has one for each stress.</summary>
    private byte WithStressOf(byte read, byte[] member)
    {
        Stress stress = reads.Names.StressOf(read) ?? Stress.None;
        return member[(int)stress % member.Length];
    }

    /// <summary>The tokens of a line <c>focus -> output / left _ right !priority</c>.</summary>
    private sealed record Parts(string[] Focus, string[] Output, string[] Left, string[] Right, int Priority);

    /// <summary>The symbols at one place of a focus or an output, and whether they were written in braces.</summary>
    private readonly record struct Place(byte[] Symbols, bool IsClass);
}
