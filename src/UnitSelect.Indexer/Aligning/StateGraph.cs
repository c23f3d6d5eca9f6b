using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Aligning;

/// <summary>
/// Every way to say one recording's words, as states in an order in which all arcs lead forward.
/// Node 0 is the start and the last node is the end; those two take no frames.
/// </summary>
internal sealed class StateGraph
{
    // These are minimum lengths in cepstral frames. Between words, anything shorter is a closure or a glottal stop.
    private const int InnerPauseLength = 12;
    private const int PauseLength = 4;

    private const int NoState = -1;

    // The odds of a pause between words, and of any pronunciation but the first.
    private const double InnerPauseWeight = 0.05;
    private const double AlternativeWeight = 0.5;

    private readonly AcousticModel _model;
    private readonly int _step;
    private readonly List<Node> _nodes = [new Node(NoState, Stay: 0)];
    private readonly List<Occurrence> _phones = [];

    /// <summary>A graph for frames that are <paramref name="step"/> cepstral frames apart.</summary>
    public StateGraph(AcousticModel model, int step, IReadOnlyList<byte[][]> words, bool pausesAreGiven)
    {
        _model = model;
        _step = step;
        int[] spoken =
        [
            .. Enumerable.Range(0, words.Count).Where(word => words[word].Any(variant => variant.Length > 0)),
        ];

        // These are the nodes from which the next word may be entered. A pause is optional, so it only adds to them.
        List<int> ends = [0];
        for (int boundary = 0; boundary <= spoken.Length; boundary++)
        {
            if (!pausesAreGiven)
            {
                ends.Add(AddOptionalPause(ends, isInner: boundary > 0 && boundary < spoken.Length));
            }

            if (boundary < spoken.Length)
            {
                ends = AddWord(ends, spoken[boundary], words[spoken[boundary]]);
            }
        }

        AddNode(ends, weight: 1, new Node(NoState, Stay: 0));
        Nodes = [.. _nodes];
        for (int node = Nodes.Length - 2; node >= 0; node--)
        {
            Nodes[node].FramesToEnd = 1 + Nodes[node].Arcs.Min(arc => Nodes[arc.Target].FramesToEnd);
        }
    }

    public Node[] Nodes { get; }

    public IReadOnlyList<Occurrence> Phones => _phones;

    /// <summary>The graph with one path, through exactly these phones.</summary>
    public static StateGraph Chain(AcousticModel model, int step, byte[] phones)
    {
        byte[][] onlyVariant = [phones];
        return new StateGraph(model, step, words: [onlyVariant], pausesAreGiven: true);
    }

    private int AddOptionalPause(List<int> sources, bool isInner)
    {
        double weight = isInner ? InnerPauseWeight : 1;
        int length = isInner ? InnerPauseLength : PauseLength;
        return AddPhone(sources, weight, PhoneSet.Pause, AlignedPhone.NoWord, variant: 0, length);
    }

    /// <summary>Returns the last node of each pronunciation.</summary>
    private List<int> AddWord(List<int> sources, int word, byte[][] variants)
    {
        List<int> ends = [];
        for (int variant = 0; variant < variants.Length; variant++)
        {
            List<int> previous = sources;
            double weight = variant == 0 ? 1 : AlternativeWeight;
            foreach (byte phone in variants[variant])
            {
                previous = [AddPhone(previous, weight, phone, word, variant, PauseLength)];
                weight = 1;
            }

            if (variants[variant].Length > 0)
            {
                ends.AddRange(previous);
            }
        }

        return ends;
    }

    // Returns the phone's last node. A pause gets its minimum length from a run of nodes that last one frame each.
    private int AddPhone(List<int> sources, double weight, byte phone, int word, int variant, int pauseLength)
    {
        (int firstState, int stateCount) = _model.Layout.StatesOf(phone);
        int leadIn = _model.Layout[firstState].Sound == Sound.Pause ? (pauseLength / _step) - 1 : 0;
        _phones.Add(new Occurrence(phone, word, variant, FirstNode: _nodes.Count, NodeCount: leadIn + stateCount));

        void Append(int state, double stay)
        {
            AddNode(sources, weight, new Node(state, stay));
            sources = [_nodes.Count - 1];
            weight = 1;
        }

        for (int i = 0; i < leadIn; i++)
        {
            Append(firstState, stay: 0);
        }

        for (int state = firstState; state < firstState + stateCount; state++)
        {
            Append(state, _model.StayProbability(state, _step));
        }

        return _nodes.Count - 1;
    }

    private void AddNode(List<int> sources, double weight, Node node)
    {
        foreach (int source in sources)
        {
            Node origin = _nodes[source];
            _nodes[source] = origin with { Arcs = [.. origin.Arcs, (_nodes.Count, weight * (1 - origin.Stay))] };
        }

        _nodes.Add(node);
    }

    /// <summary>
    /// A model state at one place in the graph, and the probability of staying in it for another frame.
    /// </summary>
    public record struct Node(int State, double Stay)
    {
        /// <summary>In order of target.</summary>
        public (int Target, double Weight)[] Arcs { get; init; } = [];

        /// <summary>The fewest frames from here to the end, this one included.</summary>
        public int FramesToEnd { get; set; }
    }

    /// <summary>
    /// A phone at one place in the graph. An optional pause has <see cref="AlignedPhone.NoWord"/> for its word.
    /// </summary>
    public readonly record struct Occurrence(byte Phone, int Word, int Variant, int FirstNode, int NodeCount);
}
