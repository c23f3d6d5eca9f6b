using System.Numerics.Tensors;
using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Aligning;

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

    // An optional pause counts as made if it is more likely than this.
    private const double LeastPauseProbability = 0.5;

    private readonly FeatureFrames _frames = new();
    private readonly Trellis _trellis = new();
    private float[][] _scores = [];

    /// <summary>Returns null if the text does not fit into the recording.</summary>
    /// <param name="decoy">An unrelated text of about the same length, for <see cref="TextEvidence.Lead"/>.</param>
    public AlignedRecording? Align(AlignmentInput input, IReadOnlyList<byte[][]> decoy)
    {
        _frames.Load(input.Cepstra, DecisionStep);
        var choices = new StateGraph(model, DecisionStep, input.Words, input.PausesAreGiven);
        if (!_trellis.Run(choices, model, _frames, DecisionScale, force: true))
        {
            return null;
        }

        int[] variants = LikeliestVariants(choices, input.Words.Count);
        StateGraph.Occurrence[] said = [.. choices.Phones.Where(phone => WasSaid(phone, variants))];

        _frames.Load(input.Cepstra, step: 1);
        var chain = StateGraph.Chain(model, step: 1, [.. said.Select(phone => phone.Phone)]);
        if (!_trellis.Run(chain, model, _frames, BoundaryScale, force: true))
        {
            return null;
        }

        float[][] scores = ScoresBelowBest();
        var weigher = new TextWeigher(model, Array.ConvertAll(scores, AtWeigherStep));
        return new AlignedRecording(Measure(chain, said, scores), variants, weigher.Weigh(input.Words, decoy));
    }

    // A boundary after n frames lies halfway between the centres of frames n - 1 and n.
    private static double SecondsAfter(double frames) => (frames - 0.5) / MelCepstrum.FramesPerSecond;

    /// <summary>For each word, the pronunciation that the last run of the trellis most likely passed through.</summary>
    private int[] LikeliestVariants(StateGraph choices, int wordCount)
    {
        int[] variants = new int[wordCount];
        IEnumerable<StateGraph.Occurrence> inWords = choices.Phones.Where(phone => phone.Word != AlignedPhone.NoWord);
        foreach (IGrouping<int, StateGraph.Occurrence> word in inWords.GroupBy(phone => phone.Word))
        {
            variants[word.Key] = word.MaxBy(phone => _trellis.Visits[phone.FirstNode]).Variant;
        }

        return variants;
    }

    private bool WasSaid(StateGraph.Occurrence phone, int[] variants) =>
        phone.Word == AlignedPhone.NoWord
            ? _trellis.Visits[phone.FirstNode] > LeastPauseProbability
            : phone.Variant == variants[phone.Word];

    private float[] AtWeigherStep(float[] scores)
    {
        float[] chosen = new float[(_frames.Count + TextWeigher.Step - 1) / TextWeigher.Step];
        for (int frame = 0; frame < chosen.Length; frame++)
        {
            chosen[frame] = scores[frame * TextWeigher.Step];
        }

        return chosen;
    }

    /// <summary>Times each phone by the expected number of frames in its nodes, and scores it.</summary>
    private AlignedPhone[] Measure(StateGraph chain, StateGraph.Occurrence[] said, float[][] scores)
    {
        var phones = new AlignedPhone[said.Length];
        double lastFrameTime = (_frames.Count - 1.0) / MelCepstrum.FramesPerSecond;
        double framesSoFar = 0;
        foreach ((int i, StateGraph.Occurrence phone) in chain.Phones.Index())
        {
            double framesBefore = framesSoFar;
            double closureFrames = 0;
            for (int node = phone.FirstNode; node < phone.FirstNode + phone.NodeCount; node++)
            {
                framesSoFar += _trellis.Occupancy[node];
                if (model.Layout[chain.Nodes[node].State].Sound == Sound.Closure)
                {
                    closureFrames += _trellis.Occupancy[node];
                }
            }

            double start = i == 0 ? 0 : SecondsAfter(framesBefore);
            double end = i == said.Length - 1 ? lastFrameTime : SecondsAfter(framesSoFar);
            double middle = closureFrames > 0 ? SecondsAfter(framesBefore + closureFrames) : (start + end) / 2;

            int firstFrame = (int)Math.Round(framesBefore);
            int endFrame = Math.Min(_frames.Count, (int)Math.Round(framesSoFar));
            float score = MeanScore(phone.Phone, firstFrame, endFrame, scores);
            phones[i] = new AlignedPhone(phone.Phone, said[i].Word, start, middle, end, score);
        }

        return phones;
    }

    // By state and frame: the log density less that of the frame's best state. Valid until the next recording.
    private float[][] ScoresBelowBest()
    {
        int length = _frames.BlockCount * FeatureFrames.BlockLength;
        if (_scores.Length == 0 || _scores[0].Length < length)
        {
            _scores = [.. Enumerable.Range(0, model.Layout.Count).Select(_ => new float[length])];
        }

        var scorer = new StateScores(model, _frames);
        for (int block = 0; block < _frames.BlockCount; block++)
        {
            for (int state = 0; state < _scores.Length; state++)
            {
                scorer.Block(state, block).CopyTo(_scores[state].AsSpan(block * FeatureFrames.BlockLength));
            }
        }

        float[] best = _scores[0][..length];
        Array.ForEach(_scores, own => TensorPrimitives.Max(best, own.AsSpan(0, length), best));
        Array.ForEach(_scores, own => TensorPrimitives.Subtract(own.AsSpan(0, length), best, own));
        return _scores;
    }

    /// <summary>The mean, over the frames, of the score of whichever state of the phone fits each best.</summary>
    private float MeanScore(byte phone, int firstFrame, int endFrame, float[][] scores)
    {
        (int firstState, int stateCount) = model.Layout.StatesOf(phone);
        float sum = 0;
        for (int frame = firstFrame; frame < endFrame; frame++)
        {
            float own = float.NegativeInfinity;
            for (int state = firstState; state < firstState + stateCount; state++)
            {
                own = Math.Max(own, scores[state][frame]);
            }

            sum += own;
        }

        return sum / (endFrame - firstFrame);
    }
}
