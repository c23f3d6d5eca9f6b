using System.Numerics.Tensors;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Dividing;

/// <summary>A long recording with its text, cut at its pauses. Immutable.</summary>
internal sealed class Chapter(Take take)
{
    // In cepstral frames.
    private const int Step = 2;

    // Multiplies log densities, since overlapping frames are far from independent.
    private const float Scale = 0.25f;

    // In nats. No frame may cost so much that one odd sound throws the right path out of the beam.
    private const float LargestCost = 5;

    // Two pieces belong to one reading if the second starts within this many words of the end of the first.
    private const int NearWords = 30;

    public Take Take => take;

    public List<Stretch> Stretches { get; } = StretchFinder.Find(take.Audio);

    /// <summary>The pieces that start before <paramref name="endFrame"/>, going by lengths and punctuation.</summary>
    public List<Piece> Guess(int endFrame)
    {
        Stretch[] opening = Before(endFrame);
        double framesPerPhone = LengthMatcher.FramesPerPhone(Stretches, take.Script);
        return Piece.Gather(opening, LengthMatcher.Match(opening, take.Script, framesPerPhone), take.Script);
    }

    /// <summary>
    /// The pieces that start before <paramref name="endFrame"/>, as <paramref name="model"/> hears them.
    /// </summary>
    public List<Piece> Follow(AcousticModel model, int endFrame, CancellationToken cancellation)
    {
        int pauseState = model.Layout.StatesOf(PhoneSet.Pause).First;
        var follower = TextFollower.Of(take.Script, model.Layout.EachStateOf, pauseState);
        Stretch[] heard = Before(endFrame);
        var frames = new FeatureFrames();
        foreach (Stretch stretch in heard)
        {
            cancellation.ThrowIfCancellationRequested();
            frames.Load(take.Audio.CepstraOf(stretch.Start, stretch.End), Step, take.Audio.Levels.Loud);
            follower.Add(Costs(model, frames), model.Layout.Count);
        }

        return Piece.Gather(heard, follower.Spans(), take.Script);
    }

    /// <summary>The takes of the pieces, and faults for the speech and the text that they leave over.</summary>
    public (Take? Item, LeftOut? Fault)[] Cut(List<Piece> found)
    {
        // Speech that is not in the text still resembles some far-off words. The reading never runs on from those.
        bool RunsOn(int earlier) =>
            earlier >= 0
            && earlier + 1 < found.Count
            && Math.Abs(found[earlier + 1].Words.First - found[earlier].Words.End) <= NearWords;

        Piece[] pieces = [.. found.Where((_, i) => RunsOn(i - 1) || RunsOn(i))];
        return
        [
            .. pieces.Select(piece => Outcomes.Kept(piece.Of(take))),
            .. Leftovers.Of(take, Stretches, pieces).Select(Outcomes.Dropped<Take>),
        ];
    }

    private Stretch[] Before(int endFrame) => [.. Stretches.TakeWhile(stretch => stretch.Start < endFrame)];

    /// <summary>By frame and then by state: how much worse the state fits than the frame's best, in nats.</summary>
    private static float[] Costs(AcousticModel model, FeatureFrames frames)
    {
        int count = model.Layout.Count;
        var scores = new StateScores(model, frames);
        float[] costs = new float[frames.Count * count];
        for (int frame = 0; frame < frames.Count; frame++)
        {
            Span<float> row = costs.AsSpan(frame * count, count);
            for (int state = 0; state < count; state++)
            {
                row[state] = -Scale * scores[state, frame];
            }

            TensorPrimitives.Subtract(row, TensorPrimitives.Min(row), row);
            TensorPrimitives.Min(row, LargestCost, row);
        }

        return costs;
    }
}
