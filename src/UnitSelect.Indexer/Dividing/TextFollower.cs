using System.Runtime.InteropServices;

namespace UnitSelect.Indexer.Dividing;

/// <summary>
/// Finds the words of a long text that each stretch of speech holds, by Viterbi search with a beam. For one thread.
/// </summary>
internal sealed class TextFollower
{
    // In nats.
    private const float JumpCost = 40;
    private const float UnmarkedPauseCost = 4;
    private const float StayCost = 0.4f;
    private const float AdvanceCost = 1.1f;
    private const float Beam = 90;

    // Nodes run: pause 0, the states of word 0, pause 1 and so on. Boundary b lies at pause b, which may be skipped.
    private readonly int[] _states;
    private readonly int[] _pauseNodes;
    private readonly int[] _boundaryAt;
    private readonly float[] _pauseCosts;
    private readonly ReadingLattice _lattice;
    private List<Token> _tokens = [];
    private List<Token> _next = [];

    /// <param name="words">The states of each word, at least one, and whether punctuation follows it.</param>
    /// <param name="pauseState">The state of silence.</param>
    public TextFollower(IReadOnlyList<(int[] States, bool IsMarked)> words, int pauseState)
    {
        _states = [pauseState, .. words.SelectMany(word => word.States.Append(pauseState))];
        _pauseCosts = [0, .. words.Select(word => word.IsMarked ? 0 : UnmarkedPauseCost)];
        _lattice = new ReadingLattice(_pauseCosts, JumpCost);
        _pauseNodes = new int[words.Count + 1];
        _boundaryAt = [0, .. Enumerable.Repeat(-1, _states.Length)];
        for (int word = 0; word < words.Count; word++)
        {
            _pauseNodes[word + 1] = _pauseNodes[word] + words[word].States.Length + 1;
            _boundaryAt[_pauseNodes[word + 1]] = word + 1;
        }
    }

    /// <summary>Hears the next stretch: for each of its frames, the cost of every state.</summary>
    public void Add(ReadOnlySpan<float> costs, int stateCount)
    {
        _tokens.Clear();
        _tokens.AddRange(
            _lattice
                .Entries()
                .Select(entry => new Token(_pauseNodes[entry.FirstWord], entry.Cost, entry.FirstWord, entry.Previous))
        );
        for (int at = 0; at < costs.Length; at += stateCount)
        {
            Advance(costs.Slice(at, stateCount));
        }

        Leave();
    }

    /// <summary>The words of each stretch so far.</summary>
    public WordSpan[] Spans() => _lattice.Spans();

    // Tokens stay in order of node, with their costs relative to the best.
    private void Advance(ReadOnlySpan<float> costs)
    {
        _next.Clear();
        foreach (Token token in CollectionsMarshal.AsSpan(_tokens))
        {
            int node = token.Node;
            Offer(token, node, _boundaryAt[node] >= 0 ? 0 : StayCost);
            int pause = _boundaryAt[node + 1];
            Offer(token, node + 1, AdvanceCost + (pause >= 0 ? _pauseCosts[pause] : 0));
            if (pause >= 0)
            {
                Offer(token, node + 2, AdvanceCost);
            }
        }

        Span<Token> next = CollectionsMarshal.AsSpan(_next);
        float least = float.MaxValue;
        foreach (ref Token token in next)
        {
            least = float.MinNative(least, token.Cost += costs[_states[token.Node]]);
        }

        int kept = 0;
        foreach (Token token in next)
        {
            next[kept] = token with { Cost = token.Cost - least };
            kept += token.Cost - least < Beam ? 1 : 0;
        }

        CollectionsMarshal.SetCount(_next, kept);
        (_tokens, _next) = (_next, _tokens);
    }

    // A node that has a token already is among the last ones, which are consecutive.
    private void Offer(Token token, int node, float cost)
    {
        Span<Token> next = CollectionsMarshal.AsSpan(_next);
        token = token with { Node = node, Cost = token.Cost + cost };
        if (next.IsEmpty || node > next[^1].Node)
        {
            if (node < _states.Length)
            {
                _next.Add(token);
            }
        }
        else if (token.Cost < next[^(1 + next[^1].Node - node)].Cost)
        {
            next[^(1 + next[^1].Node - node)] = token;
        }
    }

    // A stretch that was cut inside a word ends at that word's start, at half the cost of a jump.
    private void Leave()
    {
        foreach (Token token in _tokens)
        {
            int found = Array.BinarySearch(_pauseNodes, token.Node),
                endsWord = _boundaryAt[token.Node + 1];
            (int boundary, float cost) =
                found >= 0 ? (found, 0)
                : endsWord >= 0 ? (endsWord, _pauseCosts[endsWord])
                : (~found - 1, JumpCost / 2);
            _lattice.OfferExit(boundary, new Reading(token.Cost + cost, token.FirstWord, token.Previous));
        }

        _lattice.Close();
    }

    /// <summary>A <see cref="Reading"/> that has come as far as a node.</summary>
    private record struct Token(int Node, float Cost, int FirstWord, int Previous);
}
