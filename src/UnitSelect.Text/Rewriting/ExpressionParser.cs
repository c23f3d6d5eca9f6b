using System.Text.RegularExpressions;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Rewriting;

/// <summary>Reads the parts of rules on one side of a stage. docs/pronunciation-rules.md gives the syntax.</summary>
/// <param name="names">The letters or the phones.</param>
/// <param name="classes">The lines that give each class its members, with only the members as their text.</param>
internal sealed partial class ExpressionParser(SymbolNames names, ILookup<string, SourceLine> classes)
{
    private const int MaxDepth = 12;

    private readonly Dictionary<string, Expression> _classes = [];
    private int _depth;

    public SymbolNames Names => names;

    public static string[] Tokens(string text) => [.. Token().Matches(text).Select(match => match.Value)];

    /// <summary>One expression for each item at the top level.</summary>
    public Expression[] Items(IEnumerable<string> tokens, SourceLine line)
    {
        var rest = new Queue<string>(tokens);
        Expression[] items = Run(rest, line);
        return rest.Count == 0 ? items : throw line.Error($"'{rest.Peek()}' has no '(' before it");
    }

    private Expression[] Run(Queue<string> rest, SourceLine line)
    {
        if (++_depth > MaxDepth)
        {
            throw line.Error("brackets or classes are nested too deeply; a class cannot contain itself");
        }

        List<Expression> items = [];
        while (rest.TryPeek(out string? token) && token[0] is not ('|' or ')'))
        {
            items.Add(rest.Dequeue() == "(" ? Group(rest, line) : Item(token, line));
        }

        _depth--;
        return [.. items];
    }

    private Expression Group(Queue<string> rest, SourceLine line)
    {
        List<Expression> options = [];
        string? end;
        do
        {
            options.Add(Expression.InTurn(Run(rest, line)));
            end = rest.TryDequeue(out string? token) ? token : throw line.Error("a '(' is not closed");
        } while (end == "|");

        return Suffixed(Expression.Either([.. options]), end[^1], line);
    }

    private Expression Item(string token, SourceLine line)
    {
        if (names.Find(token) is { } places)
        {
            return Expression.InTurn([.. places.Select(place => new Expression.OneOf(place))]);
        }

        return token switch
        {
            [_, .., '*' or '?' or '='] => Suffixed(Item(token[..^1], line), token[^1], line),
            ['{', .., '}', >= '0' and <= '2'] => Set(
                names.WithStress(Single(Item(token[..^1], line), token, line), token[^1]),
                token,
                line
            ),
            ['{', .., '}'] => Braces(SourceLine.Split(token[1..^1]), token, line),
            _ => throw line.Error($"'{token}' is not {names.Noun} of this language, nor a mark"),
        };
    }

    private Expression Suffixed(Expression part, char suffix, SourceLine line) =>
        suffix switch
        {
            '*' => new Expression.Repeat(part),
            '?' => new Expression.Choice([part, new Expression.Sequence([])]),
            '=' => new Expression.Choice([
                .. names
                    .Members(Single(part, "what stands before '='", line))
                    .Select(same => new Expression.Sequence([new Expression.OneOf(same), new Expression.OneOf(same)])),
            ]),
            _ => part,
        };

    // Each term narrows the set; one that starts with a minus takes away.
    private Expression Braces(string[] terms, string token, SourceLine line)
    {
        if (terms is [string only] && classes.Contains(only))
        {
            return Class(only);
        }

        byte[]? set = null;
        foreach (string term in terms)
        {
            bool takesAway = term is ['-', _, ..];
            string name = takesAway ? term[1..] : term;
            byte[] named =
                classes.Contains(name) ? Single(Class(name), name, line)
                : name == "any" ? names.All
                : name == "consonant" ? [.. names.Having(PhoneFeatures.None).Except(names.Having(PhoneFeatures.Vowel))]
                : PhonologyCompiler.TryParseFeature(name, out PhoneFeatures feature) ? names.Having(feature)
                : names.Find(name) is [byte[] symbols] ? symbols
                : throw line.Error($"'{name}' is not a class, a feature or {names.Noun}");
            set =
                set is null && !takesAway
                    ? named
                    : Array.FindAll(set ?? names.All, symbol => named.Contains(symbol) != takesAway);
        }

        return Set(set ?? [], token, line);
    }

    private Expression Class(string name)
    {
        if (!_classes.TryGetValue(name, out Expression? members))
        {
            _classes[name] = members = Expression.Either([
                .. classes[name].SelectMany(line => Items(Tokens(line.Text), line)),
            ]);
        }

        return members;
    }

    private static Expression.OneOf Set(byte[] symbols, string token, SourceLine line) =>
        symbols.Length > 0 ? new(symbols) : throw line.Error($"nothing matches {token}");

    private static byte[] Single(Expression part, string what, SourceLine line) =>
        part is Expression.OneOf set
            ? set.Symbols
            : throw line.Error($"{what} must stand for single letters or phones");

    [GeneratedRegex(@"\{[^{}]*\}[012]?[*?=]?|\)[*?=]?|[^\s(){}|]+|\S")]
    private static partial Regex Token();
}
