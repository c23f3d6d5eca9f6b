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

    /// <summary>Null if the expression matches the empty string, and so always holds.</summary>
    /// <param name="expression">What to match.</param>
    /// <param name="backwards">Whether the symbols will come last first.</param>
    /// <param name="tooLarge">Makes the error for an expression that needs too many states.</param>
    public static Automaton? Of(Expression expression, bool backwards, Func<InputException> tooLarge)
    {
        var graph = new ExpressionGraph(expression, backwards, tooLarge);
        int[] start = graph.Start();
        if (start.Contains(ExpressionGraph.End))
        {
            return null;
        }

        byte[] columns = graph.Columns();
        byte[] samples = FirstSymbolOfEach(columns);
        var states = new States(tooLarge);
        states.NumberOf(start);

        // Making a row may find new states, and each of those needs a row in turn.
        List<ushort[]> rows = [];
        while (rows.Count < states.Found.Count)
        {
            int[] nodes = states.Found[rows.Count];
            rows.Add(Array.ConvertAll(samples, symbol => states.NumberOf(graph.Step(nodes, symbol))));
        }

        return new Automaton(columns, rows);
    }

    // The nondeterministic form. A node reads one of its symbols, or has none and leads on to all of its successors.
    private static byte[] FirstSymbolOfEach(byte[] columns) =>
        [.. Enumerable.Range(0, columns.Max() + 1).Select(column => (byte)Array.IndexOf(columns, (byte)column))];

    /// <summary>The subset construction: a state is the set of nodes at which the graph can be.</summary>
    private sealed class States(Func<InputException> tooLarge)
    {
        private readonly Dictionary<string, ushort> _numbers = [];

        /// <summary>The nodes of each state from <see cref="Start"/> up.</summary>
        public List<int[]> Found { get; } = [];

        /// <summary>The nodes are in order. A set that is new gets the next number.</summary>
        public ushort NumberOf(int[] nodes)
        {
            if (nodes.Length == 0)
            {
                return Rejected;
            }

            if (nodes[0] == ExpressionGraph.End)
            {
                return Accepted;
            }

            string key = string.Join(',', nodes);
            if (_numbers.TryAdd(key, (ushort)(Start + Found.Count)))
            {
                if (Found.Count >= MaxStates)
                {
                    throw tooLarge();
                }

                Found.Add(nodes);
            }

            return _numbers[key];
        }
    }
}
