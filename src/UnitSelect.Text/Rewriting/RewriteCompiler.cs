using System.Globalization;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Syllables;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// Compiles a <see cref="RuleFile"/> into the image of <see cref="RewriteRules"/>. <see cref="RuleTables"/> reads the
/// code that it writes.
/// </summary>
internal sealed class RewriteCompiler
{
    private readonly List<int> _stages = [];
    private readonly List<int> _code = [];
    private readonly List<byte> _maps = [];
    private readonly List<ushort> _transitions = [];
    private readonly List<string> _texts = [];

    // Equal maps and equal automata are stored once. These find them by their contents.
    private readonly Dictionary<string, int> _mapOffsets = [];
    private readonly Dictionary<string, int> _contextOffsets = [];

    public static byte[] Compile(PackSource source, PackSettings settings, Phonology phonology)
    {
        var file = new RuleFile(source, settings, phonology);
        var compiler = new RewriteCompiler();
        foreach (WrittenStage stage in file.ReadStages())
        {
            compiler.AddStage(stage);
        }

        return new ImageWriter()
            .Add(file.Letters)
            .Add<int>([.. compiler._stages])
            .Add<int>([.. compiler._code])
            .Add<byte>([.. compiler._maps])
            .Add<ushort>([.. compiler._transitions])
            .Add(string.Join('\n', compiler._texts))
            .ToArray();
    }

    /// <summary>A map that gives 1 for these symbols, and 0 for all others.</summary>
    private static byte[] MembershipOf(byte[] symbols)
    {
        byte[] map = new byte[Symbol.Count];
        foreach (byte symbol in symbols)
        {
            map[symbol] = 1;
        }

        return map;
    }

    private static string Describe(SourceLine line) =>
        string.Create(CultureInfo.InvariantCulture, $"{RuleFile.Name}:{line.Number}: {string.Join(' ', line.Fields)}");

    /// <summary>The best rule has the highest priority, then the longest focus, then the first place.</summary>
    private void AddStage(WrittenStage stage)
    {
        _stages.Add((int)stage.Kind);
        _stages.Add(stage.Rules.Length);
        foreach (RewriteRule rule in stage.Rules.OrderByDescending(rule => (rule.Priority, rule.Focus.Length)))
        {
            _stages.Add(AddRule(rule));
        }
    }

    /// <summary>Returns the rule's offset in the code.</summary>
    private int AddRule(RewriteRule rule)
    {
        int left = AddContext(rule.Left, backwards: true, rule.Line);
        int right = AddContext(rule.Right, backwards: false, rule.Line);
        int offset = _code.Count;
        int number = _texts.Count;
        _texts.Add(Describe(rule.Line));
        _code.AddRange(number, left, right, rule.Focus.Length, rule.Outputs.Length);
        foreach (byte[] symbols in rule.Focus)
        {
            _code.Add(AddMap(MembershipOf(symbols)));
        }

        foreach (RuleOutput output in rule.Outputs)
        {
            _code.AddRange(output.Place, AddMap(output.Map));
        }

        return offset;
    }

    /// <summary>Returns the context's offset in the code, or <see cref="RuleTables.NoContext"/>.</summary>
    private int AddContext(Expression context, bool backwards, SourceLine line)
    {
        InputException TooLarge() => line.Error("the context is too intricate: divide it among several rules");
        if (Automaton.Of(context, backwards, TooLarge) is not { } automaton)
        {
            return RuleTables.NoContext;
        }

        ushort[] table = [.. automaton.Rows.SelectMany(row => row)];
        int columns = AddMap(automaton.Columns);
        string states = string.Concat(table.Select(state => (char)state));
        string key = string.Create(CultureInfo.InvariantCulture, $"{columns} {states}");
        if (_contextOffsets.TryAdd(key, _code.Count))
        {
            int width = automaton.Rows[0].Length;
            _code.AddRange(columns, width, _transitions.Count);
            _transitions.AddRange(table);
        }

        return _contextOffsets[key];
    }

    /// <summary>Returns the map's offset among the maps.</summary>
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
