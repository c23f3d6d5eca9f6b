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
        Expression[] items = ReadSequence(rest, line);
        return rest.Count == 0 ? items : throw line.Error($"'{rest.Peek()}' has no '(' before it");
    }

    /// <summary>Reads items up to a | or a closing bracket.</summary>
    private Expression[] ReadSequence(Queue<string> rest, SourceLine line)
    {
        _depth++;
        if (_depth > MaxDepth)
        {
            throw line.Error("brackets or classes are nested too deeply; a class cannot contain itself");
        }

        List<Expression> items = [];
        while (rest.TryPeek(out string? token) && token[0] is not ('|' or ')'))
        {
            rest.Dequeue();
            items.Add(token == "(" ? ReadGroup(rest, line) : ReadItem(token, line));
        }

        _depth--;
        return [.. items];
    }

    /// <summary>Reads the alternatives after an opening bracket, and the closing one with any suffix.</summary>
    private Expression ReadGroup(Queue<string> rest, SourceLine line)
    {
        List<Expression> options = [];
        string? end;
        do
        {
            options.Add(Expression.InTurn(ReadSequence(rest, line)));
            if (!rest.TryDequeue(out end))
            {
                throw line.Error("a '(' is not closed");
            }
        } while (end == "|");

        return Suffixed(Expression.Either([.. options]), end[^1], line);
    }

    private Expression ReadItem(string token, SourceLine line)
    {
        if (names.Find(token) is { } places)
        {
            return Expression.InTurn([.. places.Select(place => new Expression.OneOf(place))]);
        }

        return token switch
        {
            [_, .., '*' or '?' or '='] => Suffixed(ReadItem(token[..^1], line), token[^1], line),
            ['{', .., '}', >= '0' and <= '2'] => ReadStressedBraces(token, line),
            ['{', .., '}'] => ReadBraces(token, line),
            _ => throw line.Error($"'{token}' is not {names.Noun} of this language, nor a mark"),
        };
    }

    private Expression Suffixed(Expression part, char suffix, SourceLine line) =>
        suffix switch
        {
            '*' => new Expression.Repeat(part),
            '?' => new Expression.Choice([part, new Expression.Sequence([])]),
            '=' => Doubled(SymbolsOf(part, "what stands before '='", line)),
            _ => part,
        };

    /// <summary>Any one member of the set, twice over.</summary>
    private Expression.Choice Doubled(byte[] symbols)
    {
        static Expression Twice(byte[] member) =>
            new Expression.Sequence([new Expression.OneOf(member), new Expression.OneOf(member)]);

        return new Expression.Choice([.. names.Members(symbols).Select(Twice)]);
    }

    private Expression.OneOf ReadStressedBraces(string token, SourceLine line)
    {
        byte[] symbols = SymbolsOf(ReadItem(token[..^1], line), token, line);
        return NotEmpty(names.WithStress(symbols, token[^1]), token, line);
    }

    /// <summary>Each term narrows the set, and one that starts with a minus takes away from it.</summary>
    private Expression ReadBraces(string token, SourceLine line)
    {
        string[] terms = SourceLine.Split(token[1..^1]);
        if (terms is [string only] && classes.Contains(only))
        {
            return Class(only);
        }

        // The set keeps the order of its first term, because classes map to each other by position.
        byte[]? set = null;
        foreach (string term in terms)
        {
            if (term is ['-', _, ..])
            {
                byte[] excluded = SymbolsOfTerm(term[1..], line);
                set = Array.FindAll(set ?? names.All, symbol => !excluded.Contains(symbol));
            }
            else
            {
                byte[] allowed = SymbolsOfTerm(term, line);
                set = set is null ? allowed : Array.FindAll(set, symbol => allowed.Contains(symbol));
            }
        }

        return NotEmpty(set ?? [], token, line);
    }

    private byte[] SymbolsOfTerm(string name, SourceLine line) =>
        name switch
        {
            _ when classes.Contains(name) => SymbolsOf(Class(name), name, line),
            "any" => names.All,
            "consonant" => names.Consonants,
            _ when PhonologyCompiler.TryParseFeature(name, out PhoneFeatures feature) => names.Having(feature),
            _ when names.Find(name) is [byte[] symbols] => symbols,
            _ => throw line.Error($"'{name}' is not a class, a feature or {names.Noun}"),
        };

    private Expression Class(string name)
    {
        if (!_classes.TryGetValue(name, out Expression? members))
        {
            members = Expression.Either([.. classes[name].SelectMany(line => Items(Tokens(line.Text), line))]);
            _classes[name] = members;
        }

        return members;
    }

    private static Expression.OneOf NotEmpty(byte[] symbols, string token, SourceLine line) =>
        symbols.Length > 0 ? new(symbols) : throw line.Error($"nothing matches {token}");

    private static byte[] SymbolsOf(Expression part, string what, SourceLine line) =>
        part is Expression.OneOf set
            ? set.Symbols
            : throw line.Error($"{what} must stand for single letters or phones");

    // Braces with a stress digit and a suffix, a closing bracket with a suffix, a name, or any other character.
    [GeneratedRegex(@"\{[^{}]*\}[012]?[*?=]?|\)[*?=]?|[^\s(){}|]+|\S")]
    private static partial Regex Token();
}
