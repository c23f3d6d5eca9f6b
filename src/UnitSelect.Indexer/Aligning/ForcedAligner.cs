using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Aligning;

/// <summary>
/// Finds where each phone lies in a set of recordings, with models trained on those recordings alone.
/// </summary>
internal static class ForcedAligner
{
    private const double TrainingShare = 0.7;

    /// <summary>
    /// Returns one result per input, the same at any thread count: null if its text does not fit into the recording.
    /// A wrong text that fits is aligned, and shows in <see cref="AlignedPhone.Score"/>.
    /// </summary>
    /// <param name="progress">Rises from 0 to 1. It is called from any thread, one call at a time.</param>
    public static AlignedRecording?[] Align(
        PhoneSet phones,
        IReadOnlyList<AlignmentInput> inputs,
        ParallelOptions parallel,
        Action<double>? progress = null
    )
    {
        progress?.Invoke(0);
        AcousticModel model = ModelTrainer.Train(new StateLayout(phones), inputs, parallel, share =>
            progress?.Invoke(TrainingShare * share)
        );

        var results = new AlignedRecording?[inputs.Count];
        IReadOnlyList<byte[][]>[] decoys = Decoys(inputs);
        var gate = new Lock();
        int done = 0;
        Parallel.For(
            0,
            inputs.Count,
            parallel,
            () => new RecordingAligner(model),
            (i, _, aligner) =>
            {
                results[i] = aligner.Align(inputs[i], decoys[i]);
                lock (gate)
                {
                    progress?.Invoke(TrainingShare + (1 - TrainingShare) * done++ / inputs.Count);
                }

                return aligner;
            },
            _ => { }
        );

        progress?.Invoke(1);
        return results;
    }

    // The next shorter of the different texts, backwards, since the prompts of one corpus often share most words.
    private static IReadOnlyList<byte[][]>[] Decoys(IReadOnlyList<AlignmentInput> inputs)
    {
        static string PhonesOf(AlignmentInput input) =>
            Convert.ToHexString([.. input.Words.SelectMany(word => word.FirstOrDefault([]))]);
        IGrouping<string, int>[] texts =
        [
            .. Enumerable.Range(0, inputs.Count).GroupBy(i => PhonesOf(inputs[i])).OrderBy(same => same.Key.Length),
        ];
        var decoys = new IReadOnlyList<byte[][]>[inputs.Count];
        foreach ((int rank, IGrouping<string, int> same) in texts.Index())
        {
            int other = rank > 0 ? rank - 1 : Math.Min(1, texts.Length - 1);
            byte[][][] backwards = other == rank ? [] : [.. inputs[texts[other].First()].Words.Reverse()];
            same.ToList().ForEach(i => decoys[i] = backwards);
        }

        return decoys;
    }
}
