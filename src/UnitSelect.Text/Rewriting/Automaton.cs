namespace UnitSelect.Text.Rewriting;

/// <summary>
/// A deterministic automaton that accepts as soon as what it has read matches an expression, so a context costs one
/// table look-up per symbol however it was written.
/// </summary>
/// <param name="Columns">
/// For each symbol, its column of the table. Symbols that the expression treats alike share one.
/// </param>
/// <param name="Rows">The next state for each column, for each state from <see cref="Start"/> up.</param>
internal sealed record Automaton(byte[] Columns, List<ushort[]> Rows)
{
    public const ushort Rejected = 0;
    public const ushort Accepted = 1;
    public const ushort Start = 2;

    private const int MaxStates = 20_000;
    private const int MaxNodes = 200_000;

    /// <summary>Null if the expression matches even nothing, and so always holds.</summary>
    /// <param name="expression">What to match.</param>
    /// <param name="backwards">Whether the symbols will come last first.</param>
    /// <param name="tooLarge">Makes the error for an expression that needs too many states.</param>
    public static Automaton? Of(Expression expression, bool backwards, Func<InputException> tooLarge)
    {
        var graph = new Graph(backwards, tooLarge);
        int[] start = graph.Closure(graph.Add(expression, Graph.End));
        if (start.Contains(Graph.End))
        {
            return null;
        }

        byte[] columns = graph.Columns();
        int[] samples =
        [
            .. Enumerable.Range(0, columns.Max() + 1).Select(column => Array.IndexOf(columns, (byte)column)),
        ];
        List<int[]> states = [start];
        Dictionary<string, ushort> numbers = new() { [string.Join(',', start)] = Start };
        List<ushort[]> rows = [];
        ushort Number(int[] nodes)
        {
            if (nodes is [] or [Graph.End, ..])
            {
                return nodes.Length == 0 ? Rejected : Accepted;
            }

            string key = string.Join(',', nodes);
            if (numbers.TryAdd(key, (ushort)(Start + states.Count)))
            {
                states.Add(states.Count < MaxStates ? nodes : throw tooLarge());
            }

            return numbers[key];
        }

        while (rows.Count < states.Count)
        {
            rows.Add(Array.ConvertAll(samples, symbol => Number(graph.Step(states[rows.Count], (byte)symbol))));
        }

        return new Automaton(columns, rows);
    }

    // The nondeterministic form. A node reads one of its symbols, or has none and leads on to all of its successors.
    private sealed class Graph(bool backwards, Func<InputException> tooLarge)
    {
        public const int End = 0;

        private readonly List<(byte[]? Symbols, int[] Next)> _nodes = [([], [])];
        private readonly Stack<int> _open = [];
        private readonly HashSet<int> _seen = [];

        public int Add(Expression expression, int next)
        {
            if (expression is Expression.Sequence sequence)
            {
                return (backwards ? sequence.Parts : Enumerable.Reverse(sequence.Parts)).Aggregate(
                    next,
                    (after, part) => Add(part, after)
                );
            }

            int node = _nodes.Count < MaxNodes ? _nodes.Count : throw tooLarge();
            _nodes.Add(default);
            _nodes[node] = expression switch
            {
                Expression.OneOf set => (set.Symbols, [next]),
                Expression.Choice choice => (null, Array.ConvertAll(choice.Options, option => Add(option, next))),
                _ => (null, [Add(((Expression.Repeat)expression).Part, node), next]),
            };
            return node;
        }

        public int[] Step(int[] nodes, byte symbol)
        {
            foreach (int node in nodes)
            {
                if (_nodes[node].Symbols.AsSpan().Contains(symbol))
                {
                    _open.Push(_nodes[node].Next[0]);
                }
            }

            return _open.TryPop(out int first) ? Closure(first) : [];
        }

        /// <summary>
        /// The reading nodes that are reached without reading from this one and the open ones, in order.
        /// </summary>
        public int[] Closure(int first)
        {
            List<int> reading = [];
            _seen.Clear();
            for (_open.Push(first); _open.TryPop(out int node); )
            {
                if (_seen.Add(node))
                {
                    reading.AddRange(_nodes[node].Symbols is null ? [] : [node]);
                    Array.ForEach(_nodes[node].Symbols is null ? _nodes[node].Next : [], _open.Push);
                }
            }

            reading.Sort();
            return [.. reading];
        }

        public byte[] Columns()
        {
            byte[] columns = new byte[Symbol.Count];
            foreach (byte[] set in _nodes.Select(node => node.Symbols).OfType<byte[]>().DistinctBy(Convert.ToHexString))
            {
                // Each column splits into the symbols inside the set and those outside.
                int[] halves = new int[2 * Symbol.Count];
                for (int symbol = 0, count = 0; symbol < columns.Length; symbol++)
                {
                    ref int half = ref halves[(2 * columns[symbol]) + (set.Contains((byte)symbol) ? 1 : 0)];
                    columns[symbol] = (byte)((half = half > 0 ? half : ++count) - 1);
                }
            }

            return columns;
        }
    }
}
