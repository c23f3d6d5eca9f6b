using UnitSelect.Dsp;

namespace UnitSelect.Indexer.Aligning;

/// <summary>Baum-Welch training from a flat start, on a bounded part of the corpus.</summary>
internal static class ModelTrainer
{
    // The shards are fixed and merged in order, so that sums do not depend on the number of threads.
    private const int ShardCount = 16;

    // A longer recording is used only when the shorter ones are too few: a rough model loses its way in it.
    private const int LongRecordingFrames = 20 * MelCepstrum.FramesPerSecond;

    // In cepstral frames. Training on every frame takes longer and gives no better boundaries.
    private const int Step = 2;

    // The fractional parts of its multiples spread a choice evenly over the corpus.
    private const double GoldenRatio = 0.6180339887498949;

    // Tied states and flattened densities come first, so that no state settles early on a neighbour's sound.
    private static readonly Pass[] Schedule =
    [
        .. Enumerable.Repeat(new Pass(Tying.Sound, Scale: 0.1, Components: 1, Minutes: 4), 2),
        .. Enumerable.Repeat(new Pass(Tying.Phone, Scale: 0.1, Components: 1, Minutes: 4), 4),
        .. Enumerable.Repeat(new Pass(Tying.None, Scale: 0.2, Components: 1, Minutes: 8), 3),
        new Pass(Tying.None, Scale: 0.3, Components: 2, Minutes: 10),
        .. Enumerable.Repeat(new Pass(Tying.None, Scale: 0.3, Components: 4, Minutes: 10), 2),
        new Pass(Tying.None, Scale: 0.3, Components: 8, Minutes: 20),
        new Pass(Tying.None, Scale: 0.3, Components: 1, Minutes: 30),
    ];

    /// <summary><paramref name="progress"/> gets the share of the training that is done.</summary>
    public static AcousticModel Train(
        StateLayout layout,
        IReadOnlyList<AlignmentInput> inputs,
        ParallelOptions parallel,
        Action<double> progress
    )
    {
        AcousticModel model = FlatStart.Create(layout, Choose(inputs, Schedule[0].Minutes));
        double done = 0;
        foreach (Pass pass in Schedule)
        {
            ModelStatistics statistics = Gather(model, Choose(inputs, pass.Minutes), pass, parallel);
            model = ModelEstimator.Estimate(model, statistics, pass.Tying, pass.Components);
            done += pass.Minutes;
            progress(done / Schedule.Sum(each => each.Minutes));
        }

        return model;
    }

    /// <summary>About so many minutes of recordings, from all over the corpus.</summary>
    private static List<AlignmentInput> Choose(IReadOnlyList<AlignmentInput> inputs, int minutes)
    {
        static int FramesOf(AlignmentInput input) => input.Cepstra.Length / MelCepstrum.Size;
        IEnumerable<int> preferred = Enumerable
            .Range(0, inputs.Count)
            .OrderBy(i => Math.Max(LongRecordingFrames, FramesOf(inputs[i])))
            .ThenBy(i => i * GoldenRatio % 1);

        List<AlignmentInput> chosen = [];
        long framesLeft = minutes * 60L * MelCepstrum.FramesPerSecond;
        foreach (int i in preferred)
        {
            if (framesLeft <= 0)
            {
                break;
            }

            chosen.Add(inputs[i]);
            framesLeft -= FramesOf(inputs[i]);
        }

        return chosen;
    }

    private static ModelStatistics Gather(
        AcousticModel model,
        List<AlignmentInput> inputs,
        Pass pass,
        ParallelOptions parallel
    )
    {
        var shards = new ModelStatistics[ShardCount];
        Parallel.For(
            0,
            ShardCount,
            parallel,
            localInit: () => (Frames: new FeatureFrames(), Trellis: new Trellis()),
            body: (shard, _, scratch) =>
            {
                shards[shard] = new ModelStatistics(model);
                for (int i = shard; i < inputs.Count; i += ShardCount)
                {
                    parallel.CancellationToken.ThrowIfCancellationRequested();
                    scratch.Frames.Load(inputs[i].Cepstra, Step);
                    var graph = new StateGraph(model, Step, inputs[i].Words, inputs[i].PausesAreGiven);
                    if (scratch.Trellis.Run(graph, model, scratch.Frames, pass.Scale, force: false))
                    {
                        shards[shard].Add(graph, scratch.Frames, scratch.Trellis);
                    }
                }

                return scratch;
            },
            localFinally: _ => { }
        );

        foreach (ModelStatistics shard in shards.Skip(1))
        {
            shards[0].Add(shard);
        }

        return shards[0];
    }

    /// <param name="Scale">Multiplies log densities.</param>
    /// <param name="Components">
    /// The mixture size to grow towards after the pass. Larger mixtures stay as they are.
    /// </param>
    /// <param name="Minutes">How much speech to use.</param>
    private sealed record Pass(Tying Tying, double Scale, int Components, int Minutes);
}
