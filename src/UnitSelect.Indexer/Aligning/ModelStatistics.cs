using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Indexer.Aligning;

/// <summary>What one Baum-Welch pass learns about each state of a model. For one thread.</summary>
internal sealed class ModelStatistics(AcousticModel model)
{
    private const float NegligibleWeight = 0.01f;

    private readonly Vector<float>[] _componentScores = new Vector<float>[2 * GaussianMixture.MaxComponents];
    private readonly Vector<float>[] _totalScores = new Vector<float>[2];

    /// <summary>By state, then by mixture component.</summary>
    public Moments[][] Moments { get; } =
    [.. model.Mixtures.Select(mixture => mixture.Components.Select(_ => new Moments()).ToArray())];

    /// <summary>The time spent in each state, in cepstral frames, and the number of stays.</summary>
    public (double Time, double Visits)[] Stays { get; } = new (double, double)[model.Layout.Count];

    /// <summary>Adds a recording that <paramref name="trellis"/> has just run on.</summary>
    public void Add(StateGraph graph, FeatureFrames frames, Trellis trellis)
    {
        int length = FeatureFrames.BlockLength;
        float[] weights = new float[model.Layout.Count * length];
        bool[] seen = new bool[model.Layout.Count];
        for (int block = 0; block < frames.BlockCount; block++)
        {
            WeighStates(graph, frames, trellis, block, weights, seen);
            for (int state = Array.IndexOf(seen, true); state >= 0; state = Array.IndexOf(seen, true, state))
            {
                AddBlock(state, frames, block, weights.AsSpan(state * length, length));
                Array.Clear(weights, state * length, length);
                seen[state] = false;
            }
        }

        foreach ((int index, StateGraph.Node node) in graph.Nodes.Index().Where(node => node.Item.Stay > 0))
        {
            Stays[node.State].Time += trellis.Occupancy[index] * frames.Step;
            Stays[node.State].Visits += trellis.Visits[index];
        }
    }

    public void Add(ModelStatistics other)
    {
        for (int state = 0; state < Moments.Length; state++)
        {
            Stays[state].Time += other.Stays[state].Time;
            Stays[state].Visits += other.Stays[state].Visits;
            for (int c = 0; c < Moments[state].Length; c++)
            {
                Moments[state][c].Add(other.Moments[state][c]);
            }
        }
    }

    /// <summary>Adds up a block's posteriors by state and lane, and marks the states that have any.</summary>
    private static void WeighStates(
        StateGraph graph,
        FeatureFrames frames,
        Trellis trellis,
        int block,
        float[] weights,
        bool[] seen
    )
    {
        int length = FeatureFrames.BlockLength;
        int firstFrame = block * length;
        int lanes = Math.Min(length, frames.Count - firstFrame);
        for (int lane = 0; lane < lanes; lane++)
        {
            foreach (ref readonly Trellis.Cell cell in trellis[firstFrame + lane])
            {
                if (cell.Posterior > NegligibleWeight)
                {
                    int state = graph.Nodes[cell.Node].State;
                    weights[(state * length) + lane] += cell.Posterior;
                    seen[state] = true;
                }
            }
        }
    }

    // Shares each frame's weight among the components of the state.
    private void AddBlock(int state, FeatureFrames frames, int block, ReadOnlySpan<float> weights)
    {
        model.Mixtures[state].Score(frames.Block(block), _componentScores, _totalScores);
        for (int c = 0; c < Moments[state].Length; c++)
        {
            Span<Vector<float>> scores = _componentScores.AsSpan(2 * c, 2);
            for (int half = 0; half < 2; half++)
            {
                scores[half] = GaussianMixture.Ratio(scores[half], _totalScores[half]);
            }

            ReadOnlySpan<float> shares = MemoryMarshal.Cast<Vector<float>, float>(scores);
            for (int lane = 0; lane < weights.Length; lane++)
            {
                float weight = weights[lane] * shares[lane];
                if (weight > NegligibleWeight)
                {
                    Moments[state][c].Add(frames[(block * weights.Length) + lane], weight);
                }
            }
        }
    }
}
