using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Paths;

/// <summary>What it costs to go from the open paths of a step to its candidates.</summary>
internal interface ITransitionCosts
{
    /// <summary>
    /// Writes a row for each open path, with a cost for each candidate. Rows are as long as
    /// <see cref="Lanes.PadToVectors"/> makes them, and their padding may hold anything.
    /// </summary>
    void Fill(Span<float> costs);
}

/// <summary>How much of a lattice a search keeps.</summary>
/// <param name="Width">The most candidates in a step.</param>
/// <param name="Paths">The most paths that survive a step.</param>
/// <param name="Beam">Paths this much dearer than the best are dropped.</param>
/// <param name="Lag">The most states of a path that stay undecided; the best path decides older ones.</param>
internal readonly record struct Pruning(int Width, int Paths, float Beam, int Lag);

/// <summary>
/// The cheapest path through a lattice that arrives one step at a time. A step leads from one node to another, by
/// one of its candidate states. Old states are decided as it goes, so memory does not grow with the length.
/// Not thread-safe.
/// </summary>
internal sealed class Viterbi(Pruning pruning)
{
    private readonly PathHistory _history = new();
    private readonly List<Path> _paths = [];
    private readonly List<Choice> _decided = [];

    // The paths that the next step continues.
    private readonly List<Path> _open = [];
    private readonly int[] _openStates = new int[pruning.Paths];
    private readonly int[] _survivors = new int[pruning.Paths];
    private readonly List<int> _ancestors = [];

    private readonly float[] _transitions = new float[pruning.Paths * Lanes.PadToVectors(pruning.Width)];

    // For each candidate: the cost of the cheapest way to it, and the open path that this continues.
    private readonly float[] _totals = new float[Lanes.PadToVectors(Lanes.PadToBlocks(pruning.Width))];
    private readonly int[] _sources = new int[Lanes.PadToVectors(pruning.Width)];
    private bool _isAtStart = true;

    /// <summary>The last state of each open path; none at the start.</summary>
    public ReadOnlySpan<int> PathEnds => _isAtStart && IsRoot(_open[0]) ? [] : _openStates.AsSpan(0, _open.Count);

    public void Reset()
    {
        _history.Clear();
        _paths.Clear();
        _isAtStart = true;
    }

    /// <summary>
    /// Takes up the paths that end at a node; false if none has survived. Before the first <see cref="Settle"/>,
    /// a node that no step has led to is the start.
    /// </summary>
    public bool Open(int node)
    {
        _open.Clear();
        foreach (ref Path path in CollectionsMarshal.AsSpan(_paths))
        {
            if (path.Node == node)
            {
                path.IsContinued = true;
                _open.Add(path);
            }
        }

        if (_open.Count == 0 && _isAtStart)
        {
            _open.Add(new Path(PathHistory.None, node, 0));
        }

        if (_open.Count > pruning.Paths)
        {
            _open.Sort(static (a, b) => (a.Score, a.End).CompareTo((b.Score, b.End)));
            CollectionsMarshal.SetCount(_open, pruning.Paths);
        }

        for (int i = 0; i < _open.Count; i++)
        {
            _openStates[i] = IsRoot(_open[i]) ? 0 : _history[_open[i].End].State;
        }

        return _open.Count > 0;
    }

    /// <summary>Continues the open paths by one of at least one state.</summary>
    /// <param name="step">What the decision will call this step.</param>
    /// <param name="node">Where it leads.</param>
    /// <param name="states">Its candidates.</param>
    /// <param name="costs">One for each state; not negative.</param>
    /// <param name="toll">Paid whatever the state; may be negative.</param>
    /// <param name="transitions">Null if they are free, as they must be at the start.</param>
    public void Advance(
        int step,
        int node,
        ReadOnlySpan<int> states,
        ReadOnlySpan<float> costs,
        float toll,
        ITransitionCosts? transitions
    )
    {
        ReadOnlySpan<Path> open = CollectionsMarshal.AsSpan(_open);
        float least = open[Cheapest(open)].Score;
        Span<float> transitionCosts = _transitions.AsSpan(0, open.Length * Lanes.PadToVectors(states.Length));
        if (transitions is null)
        {
            transitionCosts.Clear();
        }
        else
        {
            transitions.Fill(transitionCosts);
        }

        FindCheapestSources(open, least, states.Length);
        Span<float> totals = _totals.AsSpan(0, Lanes.PadToBlocks(states.Length));
        float best = float.PositiveInfinity;
        for (int i = 0; i < states.Length; i++)
        {
            totals[i] += costs[i];
            best = float.MinNative(best, totals[i]);
        }

        totals[states.Length..].Fill(float.PositiveInfinity);
        int count = Smallest.Select(totals, _survivors, best + pruning.Beam);
        if (count == 0)
        {
            throw new InvalidDataException("no unit has a finite cost");
        }

        foreach (int i in _survivors.AsSpan(0, count))
        {
            int end = _history.Add(new Choice(step, states[i]), open[_sources[i]].End);
            _paths.Add(new Path(end, node, totals[i] + least + toll));
        }
    }

    /// <summary>
    /// Ends the paths that have been continued, compares the rest, and gives the choices that are newly decided,
    /// oldest first. Call it only where no later step starts at a node that has been opened.
    /// </summary>
    /// <param name="isLast">Whether to decide all the rest, and start anew.</param>
    public ReadOnlySpan<Choice> Settle(bool isLast)
    {
        KeepPromisingPaths();
        int lag = isLast || _paths.Count == 1 ? 0 : pruning.Lag;
        int anchor = _history.Ancestor(_paths[Cheapest(CollectionsMarshal.AsSpan(_paths))].End, lag);
        _decided.Clear();
        _isAtStart = false;
        if (anchor != PathHistory.None)
        {
            KeepDescendants(anchor);
            _history.Decide(anchor, _decided);
        }

        if (isLast)
        {
            Reset();
        }

        return CollectionsMarshal.AsSpan(_decided);
    }

    private static bool IsRoot(in Path path) => path.End == PathHistory.None;

    private static int Cheapest(ReadOnlySpan<Path> paths)
    {
        int cheapest = 0;
        for (int i = 1; i < paths.Length; i++)
        {
            if (paths[i].Score < paths[cheapest].Score)
            {
                cheapest = i;
            }
        }

        return cheapest;
    }

    // Scores start again from 0, so that they keep their precision.
    private void KeepPromisingPaths()
    {
        Span<Path> paths = CollectionsMarshal.AsSpan(_paths);
        float best = float.PositiveInfinity;
        foreach (ref Path path in paths)
        {
            if (!path.IsContinued)
            {
                best = float.MinNative(best, path.Score);
            }
        }

        int kept = 0;
        foreach (Path path in paths)
        {
            if (!path.IsContinued && path.Score - best <= pruning.Beam)
            {
                paths[kept] = path with { Score = path.Score - best };
                kept++;
            }
        }

        CollectionsMarshal.SetCount(_paths, kept);
    }

    private void KeepDescendants(int anchor)
    {
        Span<Path> paths = CollectionsMarshal.AsSpan(_paths);
        CollectionsMarshal.SetCount(_ancestors, paths.Length);
        Span<int> ancestors = CollectionsMarshal.AsSpan(_ancestors);
        for (int i = 0; i < paths.Length; i++)
        {
            ancestors[i] = paths[i].End;
        }

        _history.WalkBack(ancestors, anchor);

        // Every path is copied, and only a kept one is counted, as a branch here would be hard to predict.
        int kept = 0;
        for (int i = 0; i < paths.Length; i++)
        {
            paths[kept] = paths[i];
            kept += ancestors[i] == anchor ? 1 : 0;
        }

        CollectionsMarshal.SetCount(_paths, kept);
    }

    // Fills the totals and the sources, with scores counted from the least. Ties go to the earlier path.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCheapestSources(ReadOnlySpan<Path> open, float least, int candidates)
    {
        int rowLength = Lanes.PadToVectors(candidates) / Vector<float>.Count;
        ReadOnlySpan<Vector<float>> transitions = MemoryMarshal.Cast<float, Vector<float>>(_transitions);
        Span<Vector<float>> totals = MemoryMarshal.Cast<float, Vector<float>>(_totals.AsSpan());
        Span<Vector<int>> sources = MemoryMarshal.Cast<int, Vector<int>>(_sources.AsSpan());
        for (int column = 0; column < rowLength; column++)
        {
            var cheapest = new Vector<float>(float.PositiveInfinity);
            Vector<int> source = default;
            for (int path = 0; path < open.Length; path++)
            {
                var score = new Vector<float>(open[path].Score - least);
                Vector<float> total = score + transitions[(path * rowLength) + column];
                source = Vector.ConditionalSelect(Vector.LessThan(total, cheapest), new Vector<int>(path), source);
                cheapest = Vector.MinNative(total, cheapest);
            }

            totals[column] = cheapest;
            sources[column] = source;
        }
    }

    /// <summary>A path that ends at an entry of the history, and at a node of the lattice.</summary>
    private record struct Path(int End, int Node, float Score)
    {
        public bool IsContinued { get; set; }
    }
}
