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

        int[] variants = new int[input.Words.Count];
        foreach (
            IGrouping<int, StateGraph.Occurrence> word in choices
                .Phones.Where(phone => phone.Word >= 0)
                .GroupBy(phone => phone.Word)
        )
        {
            variants[word.Key] = word.MaxBy(phone => _trellis.Visits[phone.FirstNode]).Variant;
        }

        StateGraph.Occurrence[] said =
        [
            .. choices.Phones.Where(phone =>
                phone.Word < 0 ? _trellis.Visits[phone.FirstNode] > 0.5 : phone.Variant == variants[phone.Word]
            ),
        ];

        _frames.Load(input.Cepstra, step: 1);
        var chain = new StateGraph(
            model,
            step: 1,
            [
                [
                    [.. said.Select(phone => phone.Phone)],
                ],
            ],
            pausesAreGiven: true
        );
        if (!_trellis.Run(chain, model, _frames, BoundaryScale, force: true))
        {
            return null;
        }

        float[][] scores = ScoresBelowBest();
        var weigher = new TextWeigher(model, Array.ConvertAll(scores, WeighedFrames));
        return new AlignedRecording(Measure(chain, said, scores), variants, weigher.Weigh(input.Words, decoy));
    }

    private float[] WeighedFrames(float[] scores)
    {
        float[] chosen = new float[(_frames.Count + TextWeigher.Step - 1) / TextWeigher.Step];
        for (int frame = 0; frame < chosen.Length; frame++)
        {
            chosen[frame] = scores[frame * TextWeigher.Step];
        }

        return chosen;
    }

    private AlignedPhone[] Measure(StateGraph chain, StateGraph.Occurrence[] said, float[][] scores)
    {
        // A boundary after n frames lies halfway between the centres of frames n - 1 and n.
        static double Seconds(double frames) => (frames - 0.5) / MelCepstrum.FramesPerSecond;

        var phones = new AlignedPhone[said.Length];
        double elapsed = 0;
        foreach ((int i, StateGraph.Occurrence phone) in chain.Phones.Index())
        {
            double first = elapsed,
                closure = 0;
            for (int node = phone.FirstNode; node < phone.FirstNode + phone.NodeCount; node++)
            {
                elapsed += _trellis.Occupancy[node];
                closure += model.Layout[chain.Nodes[node].State].Sound == Sound.Closure ? _trellis.Occupancy[node] : 0;
            }

            double start = i == 0 ? 0 : Seconds(first);
            double end = i == said.Length - 1 ? (_frames.Count - 1.0) / MelCepstrum.FramesPerSecond : Seconds(elapsed);
            float score = Fit(
                phone.Phone,
                (int)Math.Round(first),
                Math.Min(_frames.Count, (int)Math.Round(elapsed)),
                scores
            );
            phones[i] = new AlignedPhone(
                phone.Phone,
                said[i].Word,
                start,
                closure > 0 ? Seconds(first + closure) : (start + end) / 2,
                end,
                score
            );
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

    private float Fit(byte phone, int firstFrame, int endFrame, float[][] scores)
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
