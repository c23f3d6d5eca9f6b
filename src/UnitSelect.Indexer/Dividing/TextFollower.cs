using System.Runtime.InteropServices;
using UnitSelect.Indexer.Takes;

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

    private const int NoBoundary = -1;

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
        _boundaryAt = [0, .. Enumerable.Repeat(NoBoundary, _states.Length)];
        for (int word = 0; word < words.Count; word++)
        {
            _pauseNodes[word + 1] = _pauseNodes[word] + words[word].States.Length + 1;
            _boundaryAt[_pauseNodes[word + 1]] = word + 1;
        }
    }

    /// <summary>Follows a script, given the states that each phone passes through.</summary>
    public static TextFollower Of(ScriptWord[] script, Func<int, IEnumerable<int>> statesOfPhone, int pauseState)
    {
        int[] StatesOf(ScriptWord word) => [.. word.Segments.SelectMany(segment => statesOfPhone(segment.Phone))];
        return new TextFollower([.. script.Select(word => (StatesOf(word), word.IsPunctuated))], pauseState);
    }

    /// <summary>Hears the next stretch: for each of its frames, the cost of every state.</summary>
    public void Add(ReadOnlySpan<float> costs, int stateCount)
    {
        _tokens.Clear();
        foreach (Reading entry in _lattice.Entries())
        {
            _tokens.Add(new Token(_pauseNodes[entry.FirstWord], entry.Cost, entry.FirstWord, entry.Previous));
        }

        for (int at = 0; at < costs.Length; at += stateCount)
        {
            Move();
            ScoreAndPrune(costs.Slice(at, stateCount));
            (_tokens, _next) = (_next, _tokens);
        }

        Leave();
    }

    /// <summary>The words of each stretch so far.</summary>
    public WordSpan[] Spans() => _lattice.Spans();

    /// <summary>Each token stays, advances or skips a pause. Tokens remain in order of node.</summary>
    private void Move()
    {
        _next.Clear();
        foreach (Token token in CollectionsMarshal.AsSpan(_tokens))
        {
            int node = token.Node;
            Offer(token, node, _boundaryAt[node] == NoBoundary ? StayCost : 0);
            int nextBoundary = _boundaryAt[node + 1];
            if (nextBoundary == NoBoundary)
            {
                Offer(token, node + 1, AdvanceCost);
            }
            else
            {
                Offer(token, node + 1, AdvanceCost + _pauseCosts[nextBoundary]);
                Offer(token, node + 2, AdvanceCost);
            }
        }
    }

    /// <summary>Adds a frame's costs, makes them relative to the best, and drops the tokens outside the beam.</summary>
    private void ScoreAndPrune(ReadOnlySpan<float> costs)
    {
        Span<Token> next = CollectionsMarshal.AsSpan(_next);
        float least = float.MaxValue;
        foreach (ref Token token in next)
        {
            token.Cost += costs[_states[token.Node]];
            least = float.MinNative(least, token.Cost);
        }

        // Every token is written and only the count is conditional, which spares a branch that is hard to predict.
        int kept = 0;
        foreach (Token token in next)
        {
            next[kept] = token with { Cost = token.Cost - least };
            kept += token.Cost - least < Beam ? 1 : 0;
        }

        CollectionsMarshal.SetCount(_next, kept);
    }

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

            return;
        }

        // A node that has a token already is among the last ones, which are consecutive.
        ref Token rival = ref next[^(1 + next[^1].Node - node)];
        if (token.Cost < rival.Cost)
        {
            rival = token;
        }
    }

    private void Leave()
    {
        foreach (Token token in _tokens)
        {
            (int boundary, float cost) = ExitFrom(token.Node);
            _lattice.OfferExit(boundary, new Reading(token.Cost + cost, token.FirstWord, token.Previous));
        }

        _lattice.Close();
    }

    /// <summary>Where in the text a stretch ends whose last frame is in the node, and what that costs.</summary>
    private (int Boundary, float Cost) ExitFrom(int node)
    {
        if (_boundaryAt[node] != NoBoundary)
        {
            return (_boundaryAt[node], 0);
        }

        int afterWord = _boundaryAt[node + 1];
        if (afterWord != NoBoundary)
        {
            return (afterWord, _pauseCosts[afterWord]);
        }

        // A stretch that was cut inside a word ends at that word's start, at half the cost of a jump.
        int beforeWord = ~Array.BinarySearch(_pauseNodes, node) - 1;
        return (beforeWord, JumpCost / 2);
    }

    /// <summary>A <see cref="Reading"/> that has come as far as a node.</summary>
    private record struct Token(int Node, float Cost, int FirstWord, int Previous);
}
