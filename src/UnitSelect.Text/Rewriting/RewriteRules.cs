using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Rewriting;

/// <summary>A pack's compiled pronunciation rules, read in place. Immutable.</summary>
internal sealed class RewriteRules
{
    /// <summary>Stands in a stage's index where the first symbol of a rule would, for the rules that read none.</summary>
    public const int Insertions = Symbol.Count;
    public const int NoContext = -1;

    private const int StageLength = Insertions + 2;

    private readonly FlatArray<int> _stages;
    private readonly FlatArray<int> _code;
    private readonly ReadOnlyMemory<byte> _maps;
    private readonly FlatArray<ushort> _transitions;
    private readonly FlatArray<char> _texts;
    private readonly int _kinds;

    public RewriteRules(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        (Letters, Marks, _stages, _code) = (reader.NextString(), reader.NextString(), reader.NextArray<int>(), reader.NextArray<int>());
        (_maps, _transitions, _texts) = (reader.Next(), reader.NextArray<ushort>(), reader.NextArray<char>());
        for (int stage = 0; stage < StageCount; stage++)
        {
            _kinds |= 1 << _stages.Span[stage * StageLength];
        }
    }

    public string Letters { get; }

    public string Marks { get; }

    public int StageCount => _stages.Span.Length / StageLength;

    public bool Has(StageKind kind) => (_kinds & (1 << (int)kind)) != 0;

    public Stage this[int stage] => new(_stages.Span.Slice(stage * StageLength, StageLength), _code.Span, _maps.Span, _transitions.Span);

    /// <summary>Each rule's file, line and text, by <see cref="Rule.Number"/>.</summary>
    public string[] Texts() => new string(_texts.Span).Split('\n');

    /// <summary>Its number, its two contexts, the lengths of its focus and output, a set for each place of the focus, and a place and a map for each output.</summary>
    public readonly ref struct Rule(ReadOnlySpan<int> fields)
    {
        private readonly ReadOnlySpan<int> _fields = fields;

        public bool IsFound => !_fields.IsEmpty;

        public int Number => _fields[0];

        public int Left => _fields[1];

        public int Right => _fields[2];

        public ReadOnlySpan<int> Focus => _fields.Slice(5, _fields[3]);

        public ReadOnlySpan<int> Outputs => _fields.Slice(5 + _fields[3], 2 * _fields[4]);
    }

    /// <summary>Its kind, then for each first symbol the place of a counted list of rules, best first.</summary>
    public readonly ref struct Stage(ReadOnlySpan<int> index, ReadOnlySpan<int> code, ReadOnlySpan<byte> maps, ReadOnlySpan<ushort> transitions)
    {
        private readonly ReadOnlySpan<int> _index = index;
        private readonly ReadOnlySpan<int> _code = code;
        private readonly ReadOnlySpan<byte> _maps = maps;
        private readonly ReadOnlySpan<ushort> _transitions = transitions;

        public StageKind Kind => (StageKind)_index[0];

        public byte Map(int map, byte symbol) => _maps[map + symbol];

        /// <summary>The best rule that starts with <paramref name="first"/> and fits between the two.</summary>
        public Rule Find(int first, ReadOnlySpan<byte> before, ReadOnlySpan<byte> rest)
        {
            int list = _index[1 + first];
            foreach (int offset in _code.Slice(list + 1, _code[list]))
            {
                var rule = new Rule(_code[offset..]);
                ReadOnlySpan<int> focus = rule.Focus;
                int place = Math.Min(1, focus.Length);
                while (place < focus.Length && place < rest.Length && Map(focus[place], rest[place]) != 0)
                {
                    place++;
                }

                if (place == focus.Length && Holds(rule.Right, rest, place, 1) && Holds(rule.Left, before, before.Length - 1, -1))
                {
                    return rule;
                }
            }

            return default;
        }

        private bool Holds(int context, ReadOnlySpan<byte> symbols, int at, int step)
        {
            if (context == NoContext)
            {
                return true;
            }

            (int columns, int width, int table, int state) = (_code[context], _code[context + 1], _code[context + 2], Automaton.Start);
            for (; state >= Automaton.Start && (uint)at < (uint)symbols.Length; at += step)
            {
                state = _transitions[table + ((state - Automaton.Start) * width) + _maps[columns + symbols[at]]];
            }

            return state == Automaton.Accepted;
        }
    }
}
