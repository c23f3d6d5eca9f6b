using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Alignment;

/// <summary>Baum-Welch training from a flat start, on a bounded part of the corpus.</summary>
internal static class ModelTrainer
{
    // Fixed, and merged in order, so that sums do not depend on the number of threads.
    private const int ShardCount = 16;

    // A longer recording is used only when the shorter ones are too few: a rough model loses its way in it.
    private const int LongRecordingFrames = 20 * MelCepstrum.FramesPerSecond;

    private static readonly Pass[] Schedule =
    [
        .. Enumerable.Repeat(new Pass(Tying.Sound, 0.1, 1, 4, 2), 2),
        .. Enumerable.Repeat(new Pass(Tying.Phone, 0.1, 1, 4, 2), 4),
        .. Enumerable.Repeat(new Pass(Tying.None, 0.15, 1, 6, 2), 2),
        new Pass(Tying.None, 0.2, 2, 10, 2),
        new Pass(Tying.None, 0.2, 4, 10, 2),
        new Pass(Tying.None, 0.2, 4, 20, 2),
    ];

    /// <summary><paramref name="progress"/> gets the share of the training that is done.</summary>
    public static AcousticModel Train(StateLayout layout, IReadOnlyList<AlignmentInput> inputs, ParallelOptions parallel, Action<double> progress)
    {
        AcousticModel model = FlatStart.Create(layout, Choose(inputs, Schedule[0].Minutes));
        double done = 0;
        foreach (Pass pass in Schedule)
        {
            model = ModelEstimator.Estimate(model, Gather(model, Choose(inputs, pass.Minutes), pass, parallel), pass.Tying, pass.Components);
            done += pass.Minutes;
            progress(done / Schedule.Sum(each => each.Minutes));
        }

        return model;
    }

    // Multiples of the golden ratio spread the choice evenly over the corpus.
    private static List<AlignmentInput> Choose(IReadOnlyList<AlignmentInput> inputs, int minutes)
    {
        List<AlignmentInput> chosen = [];
        long framesLeft = minutes * 60L * MelCepstrum.FramesPerSecond;
        foreach ((_, AlignmentInput input) in inputs.Index()
            .OrderBy(each => Math.Max(LongRecordingFrames, each.Item.Cepstra.Length / MelCepstrum.Size))
            .ThenBy(each => each.Index * 0.6180339887498949 % 1)
            .TakeWhile(_ => framesLeft > 0))
        {
            chosen.Add(input);
            framesLeft -= input.Cepstra.Length / MelCepstrum.Size;
        }

        return chosen;
    }

    private static ModelStatistics Gather(AcousticModel model, List<AlignmentInput> inputs, Pass pass, ParallelOptions parallel)
    {
        var shards = new ModelStatistics[ShardCount];
        Parallel.For(0, ShardCount, parallel, () => (Frames: new FeatureFrames(), Trellis: new Trellis()), (shard, _, scratch) =>
        {
            shards[shard] = new ModelStatistics(model);
            for (int i = shard; i < inputs.Count; i += ShardCount)
            {
                parallel.CancellationToken.ThrowIfCancellationRequested();
                scratch.Frames.Load(inputs[i].Cepstra, pass.Step);
                var graph = new StateGraph(model, pass.Step, inputs[i].Words, inputs[i].PausesAreGiven);
                if (scratch.Trellis.Run(graph, model, scratch.Frames, pass.Scale, force: false))
                {
                    shards[shard].Add(graph, scratch.Frames, scratch.Trellis);
                }
            }

            return scratch;
        }, _ => { });

        foreach (ModelStatistics shard in shards.Skip(1))
        {
            shards[0].Add(shard);
        }

        return shards[0];
    }

    /// <param name="Scale">Multiplies log densities.</param>
    /// <param name="Components">The mixture size to grow towards after the pass.</param>
    /// <param name="Minutes">How much speech to use.</param>
    /// <param name="Step">The distance between frames, in cepstral frames.</param>
    private sealed record Pass(Tying Tying, double Scale, int Components, int Minutes, int Step);
}
