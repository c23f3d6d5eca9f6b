using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Search;

internal interface ITransitionCosts
{
    /// <summary>The cost from the end of a surviving path to each candidate. May write up to the next multiple of 8.</summary>
    void From(int path, Span<float> costs);
}

/// <summary>How much of a lattice a search keeps.</summary>
/// <param name="Width">The most candidates in a step.</param>
/// <param name="Paths">The most paths that survive a step.</param>
/// <param name="Beam">Paths this much dearer than the best are dropped.</param>
/// <param name="Lag">The most steps that stay undecided; the best path decides older ones.</param>
internal readonly record struct Pruning(int Width, int Paths, float Beam, int Lag);

/// <summary>
/// The cheapest path through a lattice that arrives one step at a time. States are handed out as soon as all
/// surviving paths agree on them, so memory does not grow with the length. Not thread-safe.
/// </summary>
internal sealed class Viterbi(Pruning pruning)
{
    private readonly int _rows = (int)BitOperations.RoundUpToPowerOf2((uint)pruning.Lag + 2);
    private readonly int[] _states = new int[BitOperations.RoundUpToPowerOf2((uint)pruning.Lag + 2) * pruning.Paths];
    private readonly int[] _parents = new int[BitOperations.RoundUpToPowerOf2((uint)pruning.Lag + 2) * pruning.Paths];
    private readonly float[] _scores = new float[pruning.Paths];
    private readonly int[] _chosen = new int[pruning.Paths];

    // Twice padded, so that any vector width divides them.
    private readonly float[] _totals = new float[2 * Lanes.Pad(pruning.Width)];
    private readonly float[] _transitions = new float[2 * Lanes.Pad(pruning.Width)];
    private readonly int[] _sources = new int[2 * Lanes.Pad(pruning.Width)];
    private int _paths;
    private int _steps;
    private int _settled;

    /// <summary>The last state of each surviving path.</summary>
    public ReadOnlySpan<int> PathEnds => _states.AsSpan(Row(_steps - 1), _paths);

    public void Reset() => _paths = _steps = _settled = 0;

    /// <summary>Adds a step of at least one state. Call <see cref="Settle"/> before the next.</summary>
    public void Advance(ReadOnlySpan<int> states, ReadOnlySpan<float> costs, ITransitionCosts transitions)
    {
        Span<float> totals = _totals.AsSpan(0, Lanes.Pad(states.Length));
        totals.Fill(_paths == 0 ? 0 : float.PositiveInfinity);
        for (int path = 0; path < _paths; path++)
        {
            transitions.From(path, _transitions);
            Relax(path, states.Length);
        }

        float best = float.PositiveInfinity;
        for (int i = 0; i < states.Length; i++)
        {
            best = float.MinNative(best, totals[i] += costs[i]);
        }

        totals[states.Length..].Fill(float.PositiveInfinity);
        _paths = Smallest.Select(totals, _chosen, best + pruning.Beam);
        if (_paths == 0)
        {
            throw new InvalidDataException("no unit has a finite cost");
        }

        int row = Row(_steps++);
        for (int path = 0; path < _paths; path++)
        {
            _states[row + path] = states[_chosen[path]];
            _parents[row + path] = _sources[_chosen[path]];
            _scores[path] = totals[_chosen[path]] - best;
        }
    }

    /// <summary>Gives the states that are newly decided, oldest first: up to the lag plus one. After the last step, all the rest.</summary>
    public int Settle(Span<int> decided, bool isLast)
    {
        Span<int> ancestors = _chosen.AsSpan(0, _paths);
        for (int path = 0; path < ancestors.Length; path++)
        {
            ancestors[path] = path;
        }

        int best = _scores.AsSpan(0, _paths).IndexOf(0), step = _steps - 1;
        int overdue = isLast ? step : step - pruning.Lag;
        for (; step > overdue && step >= _settled && ancestors.ContainsAnyExcept(ancestors[0]); step--)
        {
            ReadOnlySpan<int> parents = _parents.AsSpan(Row(step), pruning.Paths);
            foreach (ref int ancestor in ancestors)
            {
                ancestor = step > _settled ? parents[ancestor] : ancestor;
            }
        }

        int count = step + 1 - _settled;
        if (count > 0)
        {
            int agreed = ancestors[best];
            for (int at = agreed; step >= _settled; at = _parents[Row(step--) + at])
            {
                decided[step - _settled] = _states[Row(step) + at];
            }

            _settled += count;
            KeepDescendants(ancestors, agreed, isLast);
        }

        return count;
    }

    private void KeepDescendants(ReadOnlySpan<int> ancestors, int agreed, bool isLast)
    {
        int row = Row(_steps - 1), kept = 0;
        for (int path = 0; path < ancestors.Length && !isLast; path++)
        {
            if (ancestors[path] == agreed)
            {
                (_states[row + kept], _parents[row + kept], _scores[kept]) = (_states[row + path], _parents[row + path], _scores[path]);
                kept++;
            }
        }

        _paths = kept;
    }

    private void Relax(int path, int count)
    {
        Span<Vector<float>> totals = MemoryMarshal.Cast<float, Vector<float>>(_totals.AsSpan());
        Span<Vector<int>> sources = MemoryMarshal.Cast<int, Vector<int>>(_sources.AsSpan());
        ReadOnlySpan<Vector<float>> transitions = MemoryMarshal.Cast<float, Vector<float>>(_transitions);
        var score = new Vector<float>(_scores[path]);
        for (int v = 0; v * Vector<float>.Count < count; v++)
        {
            Vector<float> total = score + transitions[v];
            sources[v] = Vector.ConditionalSelect(Vector.LessThan(total, totals[v]), new Vector<int>(path), sources[v]);
            totals[v] = Vector.MinNative(total, totals[v]);
        }
    }

    private int Row(int step) => (step & (_rows - 1)) * pruning.Paths;
}
