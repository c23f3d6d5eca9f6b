using System.Runtime.InteropServices;

namespace UnitSelect.Indexer.Aligning;

/// <summary>
/// The forward-backward algorithm with a beam: how likely each node of a graph is at each frame.
/// It keeps only the cells inside the beam. Reusable, for one thread.
/// </summary>
internal sealed class Trellis
{
    private const double NegligiblePosterior = 1e-7;

    // These are tried in turn.
    private static readonly Beam[] Beams = [new(Width: 40, MostCells: 300), new(Width: 200, MostCells: 1000)];

    private readonly List<Cell> _cells = [];
    private readonly List<int> _frameStarts = [];

    /// <summary>The expected number of frames spent in each node.</summary>
    public double[] Occupancy { get; private set; } = [];

    /// <summary>The probability that each node is passed through.</summary>
    public double[] Visits { get; private set; } = [];

    public ReadOnlySpan<Cell> this[int frame] => CellsOf(frame);

    /// <summary>Returns whether a path through the graph was found.</summary>
    /// <param name="scale">Multiplies log densities. Below 1 it spreads the posteriors.</param>
    /// <param name="force">
    /// Whether to accept, as a last resort, a path that must rush through the text to end in time.
    /// </param>
    public bool Run(StateGraph graph, AcousticModel model, FeatureFrames frames, double scale, bool force)
    {
        if (frames.Count == 0 || graph.Nodes[0].FramesToEnd - 1 > frames.Count)
        {
            return false;
        }

        var scores = new StateScores(model, frames);
        foreach (Beam beam in Beams)
        {
            if (Forward(graph.Nodes, scores, frames.Count, scale, beam, force: force && beam == Beams[^1]))
            {
                Backward(graph.Nodes, frames.Count);
                return true;
            }
        }

        return false;
    }

    private Span<Cell> CellsOf(int frame) =>
        CollectionsMarshal.AsSpan(_cells)[_frameStarts[frame].._frameStarts[frame + 1]];

    private bool Forward(
        StateGraph.Node[] nodes,
        StateScores scores,
        int frameCount,
        double scale,
        Beam beam,
        bool force
    )
    {
        _cells.Clear();
        _frameStarts.Clear();
        _frameStarts.Add(0);
        double[] arriving = new double[nodes.Length];
        double threshold = Math.Exp(-beam.Width);
        (int first, int last) = Propagate(nodes, [new Cell { Node = 0, Forward = 1 }], arriving);
        for (int frame = 0; frame < frameCount; frame++)
        {
            int start = _cells.Count;
            int framesLeft = force ? frameCount - frame : int.MaxValue;
            for (int node = first; node <= last; node++)
            {
                if (arriving[node] > 0 && node < nodes.Length - 1 && nodes[node].FramesToEnd <= framesLeft)
                {
                    double logDensity = scale * scores[nodes[node].State, frame];
                    _cells.Add(
                        new Cell
                        {
                            Node = node,
                            Arriving = arriving[node],
                            Forward = logDensity,
                        }
                    );
                }

                arriving[node] = 0;
            }

            int kept = Prune(CollectionsMarshal.AsSpan(_cells)[start..], threshold, beam.MostCells);
            if (kept == 0)
            {
                return false;
            }

            CollectionsMarshal.SetCount(_cells, start + kept);
            _frameStarts.Add(_cells.Count);
            (first, last) = Propagate(nodes, CellsOf(frame), arriving);
        }

        return arriving[^1] > 0;
    }

    // Turns the log densities in Forward into probabilities relative to the best cell, and moves the survivors to the
    // front.
    private static int Prune(Span<Cell> cells, double threshold, int mostCells)
    {
        double highestLog = double.NegativeInfinity;
        foreach (ref Cell cell in cells)
        {
            highestLog = double.MaxNative(highestLog, cell.Forward);
        }

        double best = 0;
        int bestIndex = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i].Forward = cells[i].Arriving * Math.Exp(cells[i].Forward - highestLog);
            if (cells[i].Forward > best)
            {
                best = cells[i].Forward;
                bestIndex = i;
            }
        }

        int from = Math.Max(0, bestIndex - (mostCells / 2));
        int to = Math.Min(cells.Length, bestIndex + (mostCells / 2));
        int kept = 0;
        foreach (Cell cell in cells[from..to])
        {
            if (cell.Forward > threshold * best)
            {
                cells[kept] = cell with { Forward = cell.Forward / best };
                kept++;
            }
        }

        return kept;
    }

    // Returns the range of the nodes reached.
    private static (int First, int Last) Propagate(StateGraph.Node[] nodes, ReadOnlySpan<Cell> cells, double[] arriving)
    {
        int last = 0;
        foreach (ref readonly Cell cell in cells)
        {
            arriving[cell.Node] += cell.Forward * nodes[cell.Node].Stay;
            foreach ((int target, double weight) in nodes[cell.Node].Arcs)
            {
                arriving[target] += cell.Forward * weight;
                last = Math.Max(last, target);
            }
        }

        return (cells[0].Node, last);
    }

    // posterior(t, i) = forward(t, i) · Σ a(i, j) · posterior(t + 1, j) / arriving(t + 1, j), which needs no densities.
    private void Backward(StateGraph.Node[] nodes, int frameCount)
    {
        Occupancy = new double[nodes.Length];
        Visits = new double[nodes.Length];

        // For each node, posterior / arriving at the next frame.
        double[] ahead = new double[nodes.Length];
        ahead[^1] = 1;
        Span<Cell> nextCells = [];
        for (int frame = frameCount - 1; frame >= 0; frame--)
        {
            Span<Cell> cells = CellsOf(frame);
            SetPosteriors(nodes, cells, ahead);

            ahead[^1] = 0;
            foreach (ref Cell cell in nextCells)
            {
                ahead[cell.Node] = 0;
            }

            foreach (ref Cell cell in cells)
            {
                ahead[cell.Node] = cell.Posterior / cell.Arriving;
            }

            nextCells = cells;
        }
    }

    // Each frame is normalised, or rounding and dropped cells would add up to a drift over a long recording.
    private void SetPosteriors(StateGraph.Node[] nodes, Span<Cell> cells, double[] ahead)
    {
        double sum = 0;
        foreach (ref Cell cell in cells)
        {
            sum += cell.Forward * (Leaving(nodes[cell.Node], ahead) + (nodes[cell.Node].Stay * ahead[cell.Node]));
        }

        foreach (ref Cell cell in cells)
        {
            double leaving = cell.Forward * Leaving(nodes[cell.Node], ahead) / sum;
            double staying = cell.Forward * nodes[cell.Node].Stay * ahead[cell.Node] / sum;
            double posterior = leaving + staying;
            cell.Posterior = posterior > NegligiblePosterior ? (float)posterior : 0;
            Occupancy[cell.Node] += posterior;
            Visits[cell.Node] += leaving;
        }
    }

    private static double Leaving(in StateGraph.Node node, double[] ahead)
    {
        double sum = 0;
        foreach ((int target, double weight) in node.Arcs)
        {
            sum += weight * ahead[target];
        }

        return sum;
    }

    /// <summary>A node at a frame.</summary>
    public struct Cell
    {
        public int Node;
        public float Posterior;

        /// <summary>The probability of the paths that lead here, before this frame is heard.</summary>
        public double Arriving;

        /// <summary>The same after this frame is heard, relative to the frame's best cell.</summary>
        public double Forward;
    }

    /// <summary>What a frame keeps: cells within so many nats of the best after scaling, and at most so many.</summary>
    private readonly record struct Beam(double Width, int MostCells);
}
