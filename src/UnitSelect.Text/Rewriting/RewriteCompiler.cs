using System.Globalization;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Rewriting;

/// <summary>Compiles rules.txt into the image of <see cref="RewriteRules"/>.</summary>
internal sealed class RewriteCompiler
{
    private const string FileName = "rules.txt";
    private const string Reserved = "#_/|(){}*?=!;'";

    private readonly List<int> _stages = [];
    private readonly List<int> _code = [];
    private readonly List<byte> _maps = [];
    private readonly List<ushort> _transitions = [];
    private readonly List<string> _texts = [];
    private readonly Dictionary<string, int> _mapOffsets = [];
    private readonly Dictionary<string, int> _automata = [];

    public static byte[] Compile(PackSource source, PackSettings settings, Phonology phonology)
    {
        SourceLine[] lines =
        [
            .. source
                .Lines(FileName)
                .Select(line => line with { Text = line.Text.Split(';')[0].Trim() })
                .Where(line => line.Text.Length > 0),
        ];
        string letters = lines.Length == 0 ? "" : settings.Letters + "'",
            marks = ReadMarks(lines, letters, phonology);
        if (lines.Length > 0 && Math.Max(letters.Length + 1, phonology.CodeCount) > Symbol.FirstMark)
        {
            throw InputException.In(
                source.PathOf(FileName),
                $"rules allow {Symbol.FirstMark - 2} letters, and as many phones with each vowel counted three times"
            );
        }

        ILookup<string, SourceLine> classes = Definitions(lines, "classes")
            .ToLookup(each => each.Name, each => each.Line);
        var letterNames = new SymbolNames(letters, ReadFeatures(lines, settings), marks, null);
        ExpressionParser spelling = new(letterNames, classes),
            phones = new(letterNames with { Phonology = phonology }, classes);
        var compiler = new RewriteCompiler();
        StageKind? previous = null;
        foreach (
            IGrouping<string, SourceLine> stage in lines
                .Where(line => line.Section is not ("classes" or "features" or "marks"))
                .GroupBy(line => line.Section)
        )
        {
            StageKind kind = KindOf(stage.First(), previous);
            RewriteRule[] rules =
            [
                .. stage.Select(line =>
                    RewriteRule.Parse(
                        line,
                        kind <= StageKind.Sounds ? spelling : phones,
                        kind == StageKind.Spelling ? spelling : phones
                    )
                ),
            ];
            if (kind == StageKind.Sounds)
            {
                RequireDefaults(rules, settings.Letters, stage.First());
            }

            compiler.AddStage((previous = kind).Value, rules);
        }

        return new ImageWriter()
            .Add(letters)
            .Add<int>([.. compiler._stages])
            .Add<int>([.. compiler._code])
            .Add<byte>([.. compiler._maps])
            .Add<ushort>([.. compiler._transitions])
            .Add(string.Join('\n', compiler._texts))
            .ToArray();
    }

    private static StageKind KindOf(SourceLine line, StageKind? previous)
    {
        if (SourceLine.Split(line.Section) is not [string name, ..] || !Keyword.TryParse(name, out StageKind kind))
        {
            throw line.Error(
                $"this line must stand under [classes], [features], [marks] or a stage: {string.Join(", ", Enum.GetNames<StageKind>()).ToLowerInvariant()}"
            );
        }

        return
            kind < previous
            || (kind == StageKind.Sounds && previous == kind)
            || (kind == StageKind.Word && !(previous >= StageKind.Sounds))
            ? throw line.Error(
                $"[{line.Section}] is out of place: [spelling] stages come first, then one [sounds], then [word], [phrase] and the rest"
            )
            : kind;
    }

    private static void RequireDefaults(RewriteRule[] rules, string letters, SourceLine first)
    {
        string missing = string.Join(
            ' ',
            letters.Where(
                (_, i) =>
                    !Array.Exists(rules, rule =>
                        rule is { Focus: [byte[] only], HasContext: false } && only.Contains((byte)(i + 1))
                    )
            )
        );
        if (missing.Length > 0)
        {
            throw first.Error($"[sounds] needs a rule without a context for each letter, and has none for: {missing}");
        }
    }

    private static IEnumerable<(string Name, SourceLine Line)> Definitions(SourceLine[] lines, string section) =>
        lines
            .Where(line => line.Section == section)
            .Select(line =>
                line.Text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var name, not "" and var members]
                    ? (name, line with { Text = members })
                    : throw line.Error(
                        section == "classes" ? "expected 'Name = members'" : "expected 'letters = features'"
                    )
            );

    private static string ReadMarks(SourceLine[] lines, string letters, Phonology phonology)
    {
        string marks = "";
        foreach (
            (SourceLine line, string mark) in lines
                .Where(line => line.Section == "marks")
                .SelectMany(line => line.Fields.Select(field => (line, field)))
        )
        {
            marks +=
                mark.Length == 1
                && !(Reserved + letters + marks).Contains(mark[0])
                && !phonology.Phones.TryFind(mark, out _)
                && Symbol.FirstMark + marks.Length < Symbol.FunctionWordStart
                    ? mark
                    : throw line.Error(
                        $"'{mark}' cannot be a mark: there are at most {Symbol.FunctionWordStart - Symbol.FirstMark}, each one character that is no letter, phone or any of {Reserved}"
                    );
        }

        return marks;
    }

    private static Dictionary<char, PhoneFeatures> ReadFeatures(SourceLine[] lines, PackSettings settings)
    {
        Dictionary<char, PhoneFeatures> features = settings
            .Vowels.Distinct()
            .ToDictionary(vowel => vowel, _ => PhoneFeatures.Vowel);
        foreach ((string letters, SourceLine line) in Definitions(lines, "features"))
        {
            foreach (char letter in string.Concat(SourceLine.Split(letters)))
            {
                features[letter] = settings.Letters.Contains(letter)
                    ? features.GetValueOrDefault(letter) | PhonologyCompiler.ParseFeatures(line.Fields, line)
                    : throw line.Error($"'{letter}' is not a letter of this language");
            }
        }

        return features;
    }

    private void AddStage(StageKind kind, RewriteRule[] rules) =>
        _stages.AddRange([
            (int)kind,
            rules.Length,
            .. rules.OrderByDescending(rule => (rule.Priority, rule.Focus.Length)).Select(AddRule),
        ]);

    private int AddRule(RewriteRule rule)
    {
        static byte[] Flags(byte[] symbols) =>
            [.. Enumerable.Range(0, Symbol.Count).Select(symbol => (byte)(symbols.Contains((byte)symbol) ? 1 : 0))];
        int[] fields =
        [
            _texts.Count,
            AddContext(rule.Left, backwards: true, rule.Line),
            AddContext(rule.Right, backwards: false, rule.Line),
            rule.Focus.Length,
            rule.Outputs.Length,
            .. rule.Focus.Select(symbols => AddMap(Flags(symbols))),
            .. rule.Outputs.SelectMany(output => (int[])[output.Place, AddMap(output.Map)]),
        ];
        _texts.Add(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{FileName}:{rule.Line.Number}: {string.Join(' ', rule.Line.Fields)}"
            )
        );
        _code.AddRange(fields);
        return _code.Count - fields.Length;
    }

    private int AddContext(Expression context, bool backwards, SourceLine line)
    {
        if (
            Automaton.Of(context, backwards, () =>
                line.Error("the context is too intricate: divide it among several rules")
            )
            is not { } automaton
        )
        {
            return RuleTables.NoContext;
        }

        ushort[] table = [.. automaton.Rows.SelectMany(row => row)];
        int columns = AddMap(automaton.Columns);
        string key = string.Create(
            CultureInfo.InvariantCulture,
            $"{columns} {string.Concat(table.Select(state => (char)state))}"
        );
        if (_automata.TryAdd(key, _code.Count))
        {
            _code.AddRange(columns, automaton.Rows[0].Length, _transitions.Count);
            _transitions.AddRange(table);
        }

        return _automata[key];
    }

    private int AddMap(byte[] map)
    {
        string key = Convert.ToHexString(map);
        if (_mapOffsets.TryAdd(key, _maps.Count))
        {
            _maps.AddRange(map);
        }

        return _mapOffsets[key];
    }
}
