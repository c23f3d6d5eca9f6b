using System.Diagnostics;

namespace UnitSelect.Text.Rewriting;

/// <summary>
/// An expression as a nondeterministic automaton, by Thompson's construction. An <see cref="Automaton"/> is made from
/// it. Not thread-safe.
/// </summary>
internal sealed class ExpressionGraph
{
    /// <summary>The node that is reached when the expression has matched.</summary>
    public const int End = 0;

    private const int MaxNodes = 200_000;

    private readonly List<Node> _nodes = [new Node(Symbols: [], Next: [])];
    private readonly bool _backwards;
    private readonly Func<InputException> _tooLarge;
    private readonly int _first;

    // Scratch space for Closure.
    private readonly Stack<int> _open = [];
    private readonly HashSet<int> _seen = [];

    /// <param name="expression">What to match.</param>
    /// <param name="backwards">Whether the symbols will come last first.</param>
    /// <param name="tooLarge">Makes the error for an expression that needs too many nodes.</param>
    public ExpressionGraph(Expression expression, bool backwards, Func<InputException> tooLarge)
    {
        _backwards = backwards;
        _tooLarge = tooLarge;
        _first = Add(expression, End);
    }

    /// <summary>The nodes at which the graph can be before it has read anything, in order.</summary>
    public int[] Start()
    {
        _open.Push(_first);
        return Closure();
    }

    /// <summary>The nodes at which the graph can be after it has read a symbol at any of these, in order.</summary>
    public int[] Step(int[] nodes, byte symbol)
    {
        foreach (int node in nodes)
        {
            if (_nodes[node].Symbols.AsSpan().Contains(symbol))
            {
                _open.Push(_nodes[node].Next[0]);
            }
        }

        return _open.Count == 0 ? [] : Closure();
    }

    /// <summary>A column for each symbol. Symbols that no node tells apart share one.</summary>
    public byte[] Columns()
    {
        byte[] columns = new byte[Symbol.Count];
        IEnumerable<byte[]> sets = _nodes.Select(node => node.Symbols).OfType<byte[]>();
        foreach (byte[] set in sets.DistinctBy(Convert.ToHexString))
        {
            Split(columns, set);
        }

        return columns;
    }

    /// <summary>Splits each column into the symbols inside the set and those outside, and numbers all anew.</summary>
    private static void Split(byte[] columns, byte[] set)
    {
        int[,] newColumns = new int[Symbol.Count, 2];
        int count = 0;
        for (int symbol = 0; symbol < columns.Length; symbol++)
        {
            // These count from 1, so that 0 can mean that no symbol has come this way yet.
            int side = set.Contains((byte)symbol) ? 1 : 0;
            ref int newColumn = ref newColumns[columns[symbol], side];
            if (newColumn == 0)
            {
                count++;
                newColumn = count;
            }

            columns[symbol] = (byte)(newColumn - 1);
        }
    }

    /// <summary>Adds nodes that match the expression and lead on to the next node, and returns the first.</summary>
    private int Add(Expression expression, int next)
    {
        if (expression is Expression.Sequence sequence)
        {
            // Each part must know the one after it, so the part that is read last is added first.
            IEnumerable<Expression> parts = _backwards ? sequence.Parts : Enumerable.Reverse(sequence.Parts);
            return parts.Aggregate(next, (after, part) => Add(part, after));
        }

        if (_nodes.Count >= MaxNodes)
        {
            throw _tooLarge();
        }

        // The node's place is taken before its parts are added, because a repetition leads back to it.
        int node = _nodes.Count;
        _nodes.Add(default);
        _nodes[node] = expression switch
        {
            Expression.OneOf set => new Node(set.Symbols, [next]),
            Expression.Choice choice => Node.Fork(Array.ConvertAll(choice.Options, option => Add(option, next))),
            Expression.Repeat repeat => Node.Fork([Add(repeat.Part, node), next]),
            _ => throw new UnreachableException(),
        };
        return node;
    }

    /// <summary>Follows the open nodes through every fork, and returns the reading nodes that this reaches.</summary>
    private int[] Closure()
    {
        List<int> reading = [];
        _seen.Clear();
        while (_open.TryPop(out int node))
        {
            if (!_seen.Add(node))
            {
                continue;
            }

            if (_nodes[node].Symbols is null)
            {
                Array.ForEach(_nodes[node].Next, _open.Push);
            }
            else
            {
                reading.Add(node);
            }
        }

        reading.Sort();
        return [.. reading];
    }

    /// <summary>Reads one of its symbols and goes on to its one successor, unless it is a fork.</summary>
    private readonly record struct Node(byte[]? Symbols, int[] Next)
    {
        /// <summary>A node that reads nothing, and leads to all of its successors.</summary>
        public static Node Fork(int[] next) => new(Symbols: null, next);
    }
}
