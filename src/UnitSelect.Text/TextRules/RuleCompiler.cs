using System.Runtime.InteropServices;
using UnitSelect.Text.Letters;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;

namespace UnitSelect.Text.TextRules;

/// <summary>
/// Compiles a pack's patterns and numbers into the image of a <see cref="RuleBook"/>, with each rule indexed by the
/// tokens that can start it.
/// </summary>
internal sealed class RuleCompiler
{
    private readonly Alphabet _alphabet;
    private readonly RuleCode _code;
    private readonly List<Rule> _rules = [];
    private readonly Dictionary<int, string[]?> _openersOfSets = [];

    private RuleCompiler(Alphabet alphabet)
    {
        _alphabet = alphabet;
        _code = new RuleCode(alphabet);
    }

    /// <summary>Wanted only once all the rules have been added.</summary>
    private ILookup<int, Rule> RulesBySet => field ??= _rules.ToLookup(rule => rule.Set);

    public static byte[] Compile(PackSource source, Alphabet alphabet)
    {
        var compiler = new RuleCompiler(alphabet);
        List<SourceLine> numbers = source.Lines("numbers.txt");
        List<SourceLine> patterns =
        [
            .. source.Lines("patterns.txt"),
            .. source.Lines("abbreviations.txt"),
            .. source.Lines("literal-marks.txt"),
        ];
        List<string> numberSets = RuleCode.SetNames(numbers);
        List<string> sets = RuleCode.SetNames(patterns, "main");
        List<NumberRule> numberRules = new NumberCompiler(compiler._code, numberSets).Compile(numbers);
        var parser = new PatternParser(compiler._code, alphabet, sets, numberSets);
        patterns.ForEach(line => compiler.AddRules(line, sets.IndexOf(line.Section), parser));
        return new ImageWriter()
            .Add<Instruction>(CollectionsMarshal.AsSpan(compiler._code.Instructions))
            .Add(compiler._code.Text)
            .Add<NumberRule>(CollectionsMarshal.AsSpan(numberRules))
            .Add(compiler.Index())
            .Add(string.Join('\n', numberSets))
            .ToArray();
    }

    private static string KeyOf(TokenKind kind) => $"{RuleBook.KeyOf(kind)}";

    /// <summary>Adds to a rising list the numbers that it lacks, and returns it.</summary>
    private static ReadOnlySpan<int> Merge(List<int> own, List<int> others)
    {
        foreach (int start in others)
        {
            int place = own.BinarySearch(start);
            if (place < 0)
            {
                own.Insert(~place, start);
            }
        }

        return CollectionsMarshal.AsSpan(own);
    }

    /// <summary>Adds a rule for each pattern of a line <c>pattern | pattern => output</c>.</summary>
    private void AddRules(SourceLine line, int set, PatternParser parser)
    {
        // The space at the end lets a line that stops at its arrow have an empty output.
        string[] sides = $"{string.Join(' ', line.Fields)} ".Split(" => ", 2);
        string? output = sides.ElementAtOrDefault(1);
        foreach (string pattern in sides[0].Split(" | ", StringSplitOptions.TrimEntries))
        {
            List<Instruction> elements = parser.ReadPattern(pattern, line);
            Instruction first = elements.Find(element => element.Look == Look.Take);
            List<Instruction> captures = elements.FindAll(element => element.IsCapture);
            _rules.Add(new Rule(set, _code.Instructions.Count, first, line));
            _code.Instructions.AddRange(elements);
            _code.Instructions.AddRange(parser.ReadOutput(output, captures, line));
        }
    }

    /// <summary>
    /// A token with an entry of its own also lists the rules for its whole kind, so that one look-up keeps their order.
    /// </summary>
    private byte[] Index()
    {
        var index = new StringTableBuilder();
        foreach (IGrouping<int, Rule> set in RulesBySet)
        {
            Dictionary<string, List<int>> byOpener = StartsByOpener(set);
            foreach ((string opener, List<int> starts) in byOpener)
            {
                bool standsForKind = char.IsControl(opener[0]);
                List<int>? ofKind = standsForKind ? null : byOpener.GetValueOrDefault(KeyOf(KindOf(opener[0])));
                index.Set<int>(opener, Merge(starts, ofKind ?? []), set.Key);
            }
        }

        return index.ToArray();
    }

    /// <summary>Each list rises.</summary>
    private Dictionary<string, List<int>> StartsByOpener(IEnumerable<Rule> rules)
    {
        Dictionary<string, List<int>> byOpener = [];
        foreach (Rule rule in rules)
        {
            foreach (string opener in Openers(rule))
            {
                ref List<int>? starts = ref CollectionsMarshal.GetValueRefOrAddDefault(byOpener, opener, out _);
                starts ??= [];
                starts.Add(rule.Start);
            }
        }

        return byOpener;
    }

    private TokenKind KindOf(char first)
    {
        if (_alphabet.IsLetter(first))
        {
            return TokenKind.Word;
        }

        return char.IsAsciiDigit(first) ? TokenKind.Digits : TokenKind.Symbol;
    }

    /// <summary>The keys of the tokens, or kinds of token, that can start a rule.</summary>
    private string[] Openers(Rule rule) =>
        (rule.First.Op, (Shape)rule.First.A) switch
        {
            (Op.Literal or Op.ExactLiteral, _) => [_code.TextOf(rule.First).ToLowerInvariant()],
            (Op.Call, _) => OpenersOfSet(rule.First.A, rule.Line),
            (Op.RomanRange or Op.Ending, _) => [KeyOf(TokenKind.Word)],
            (Op.Digits or Op.Range, _) or (_, Shape.Number) => [KeyOf(TokenKind.Digits)],
            (_, Shape.End) => [KeyOf(TokenKind.Break)],
            (_, Shape.Any) => [KeyOf(TokenKind.Word), KeyOf(TokenKind.Digits), KeyOf(TokenKind.Symbol)],
            _ => [KeyOf(TokenKind.Word)],
        };

    private string[] OpenersOfSet(int set, SourceLine caller)
    {
        // Null marks a set whose openers are still being gathered.
        if (_openersOfSets.TryAdd(set, null))
        {
            _openersOfSets[set] = [.. RulesBySet[set].SelectMany(Openers).Distinct()];
        }

        return _openersOfSets[set] ?? throw caller.Error("this rule starts with a set that leads back to it");
    }

    /// <summary>A rule whose code is at <paramref name="Start"/>, with its first element that takes a token.</summary>
    private sealed record Rule(int Set, int Start, Instruction First, SourceLine Line);
}
