using System.Numerics.Tensors;
using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Alignment;

/// <summary>
/// Aligns recordings with a trained model: first it decides on pronunciations and pauses, then it puts each boundary
/// at its expected time, which varies less than the boundary of the single best path. For one thread.
/// </summary>
internal sealed class RecordingAligner(AcousticModel model)
{
    // In cepstral frames.
    private const int DecisionStep = 2;

    // These multiply log densities: overlapping frames are far from independent, and more so at the finer step.
    private const double DecisionScale = 0.25;
    private const double BoundaryScale = 0.12;

    private readonly FeatureFrames _frames = new();
    private readonly Trellis _trellis = new();

    /// <summary>Returns null if the text does not fit into the recording.</summary>
    public AlignedRecording? Align(AlignmentInput input)
    {
        _frames.Load(input.Cepstra, DecisionStep);
        var choices = new StateGraph(model, DecisionStep, input.Words, input.PausesAreGiven);
        if (!_trellis.Run(choices, model, _frames, DecisionScale, force: true))
        {
            return null;
        }

        int[] variants = new int[input.Words.Count];
        foreach (IGrouping<int, StateGraph.Occurrence> word in choices.Phones.Where(phone => phone.Word >= 0).GroupBy(phone => phone.Word))
        {
            variants[word.Key] = word.MaxBy(phone => _trellis.Visits[phone.FirstNode]).Variant;
        }

        StateGraph.Occurrence[] said =
            [.. choices.Phones.Where(phone => phone.Word < 0 ? _trellis.Visits[phone.FirstNode] > 0.5 : phone.Variant == variants[phone.Word])];

        _frames.Load(input.Cepstra, step: 1);
        var chain = new StateGraph(model, step: 1, [[[.. said.Select(phone => phone.Phone)]]], pausesAreGiven: true);
        return _trellis.Run(chain, model, _frames, BoundaryScale, force: true) ? new AlignedRecording(Measure(chain, said), variants) : null;
    }

    private AlignedPhone[] Measure(StateGraph chain, StateGraph.Occurrence[] said)
    {
        // A boundary after n frames lies halfway between the centres of frames n - 1 and n.
        static double Seconds(double frames) => (frames - 0.5) / MelCepstrum.FramesPerSecond;

        var phones = new AlignedPhone[said.Length];
        var scores = new StateScores(model, _frames);
        float[] best = BestScores();
        double elapsed = 0;
        foreach ((int i, StateGraph.Occurrence phone) in chain.Phones.Index())
        {
            double first = elapsed, closure = 0;
            for (int node = phone.FirstNode; node < phone.FirstNode + phone.NodeCount; node++)
            {
                elapsed += _trellis.Occupancy[node];
                closure += model.Layout[chain.Nodes[node].State].Sound == Sound.Closure ? _trellis.Occupancy[node] : 0;
            }

            double start = i == 0 ? 0 : Seconds(first);
            double end = i == said.Length - 1 ? (_frames.Count - 1.0) / MelCepstrum.FramesPerSecond : Seconds(elapsed);
            float score = Fit(phone.Phone, (int)Math.Round(first), Math.Min(_frames.Count, (int)Math.Round(elapsed)), scores, best);
            phones[i] = new AlignedPhone(phone.Phone, said[i].Word, start, closure > 0 ? Seconds(first + closure) : (start + end) / 2, end, score);
        }

        return phones;
    }

    // The log density of the best state at each frame.
    private float[] BestScores()
    {
        var scores = new StateScores(model, _frames);
        float[] best = new float[_frames.BlockCount * FeatureFrames.BlockLength];
        Array.Fill(best, float.NegativeInfinity);
        for (int block = 0; block < _frames.BlockCount; block++)
        {
            Span<float> highest = best.AsSpan(block * FeatureFrames.BlockLength, FeatureFrames.BlockLength);
            for (int state = 0; state < model.Layout.Count; state++)
            {
                TensorPrimitives.Max(highest, scores.Block(state, block), highest);
            }
        }

        return best;
    }

    private float Fit(byte phone, int firstFrame, int endFrame, StateScores scores, float[] best)
    {
        (int firstState, int stateCount) = model.Layout.StatesOf(phone);
        float sum = 0;
        for (int frame = firstFrame; frame < endFrame; frame++)
        {
            float own = float.NegativeInfinity;
            for (int state = firstState; state < firstState + stateCount; state++)
            {
                own = Math.Max(own, scores[state, frame]);
            }

            sum += own - best[frame];
        }

        return sum / (endFrame - firstFrame);
    }
}
