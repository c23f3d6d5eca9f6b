using System.Numerics;
using System.Runtime.InteropServices;

namespace UnitSelect.Indexer.Aligning;

/// <summary>
/// Log densities of a recording's frames, computed on demand a block at a time. Ask in order of time. For one thread.
/// </summary>
internal sealed class StateScores(AcousticModel model, FeatureFrames frames)
{
    private readonly float[] _scores = new float[model.Layout.Count * FeatureFrames.BlockLength];
    private readonly int[] _blocks = [.. Enumerable.Repeat(-1, model.Layout.Count)];
    private readonly Vector<float>[] _components = new Vector<float>[2 * GaussianMixture.MaxComponents];

    public float this[int state, int frame] =>
        Block(state, frame / FeatureFrames.BlockLength)[frame % FeatureFrames.BlockLength];

    /// <summary>Valid until another block of this state is asked for.</summary>
    public ReadOnlySpan<float> Block(int state, int block)
    {
        Span<float> scores = _scores.AsSpan(state * FeatureFrames.BlockLength, FeatureFrames.BlockLength);
        if (_blocks[state] != block)
        {
            Span<Vector<float>> total = MemoryMarshal.Cast<float, Vector<float>>(scores);
            model.Mixtures[state].Score(frames.Block(block), _components, total);
            _blocks[state] = block;
        }

        return scores;
    }
}
