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
        void ReportTraining(double share) => progress?.Invoke(TrainingShare * share);
        void ReportAligning(double share) => progress?.Invoke(TrainingShare + ((1 - TrainingShare) * share));

        AcousticModel model = ModelTrainer.Train(new StateLayout(phones), inputs, parallel, ReportTraining);
        AlignedRecording?[] results = AlignEach(model, inputs, parallel, ReportAligning);
        progress?.Invoke(1);
        return results;
    }

    private static AlignedRecording?[] AlignEach(
        AcousticModel model,
        IReadOnlyList<AlignmentInput> inputs,
        ParallelOptions parallel,
        Action<double> progress
    )
    {
        var results = new AlignedRecording?[inputs.Count];
        IReadOnlyList<byte[][]>[] decoys = Decoys(inputs);
        var gate = new Lock();
        int done = 0;
        Parallel.For(
            0,
            inputs.Count,
            parallel,
            localInit: () => new RecordingAligner(model),
            body: (i, _, aligner) =>
            {
                results[i] = aligner.Align(inputs[i], decoys[i]);
                lock (gate)
                {
                    progress((double)done / inputs.Count);
                    done++;
                }

                return aligner;
            },
            localFinally: _ => { }
        );
        return results;
    }

    /// <summary>
    /// An unrelated text for each input: the next shorter of the different texts, or for the shortest the next longer.
    /// Its words are reversed, since the prompts of one corpus often share most of them.
    /// </summary>
    private static IReadOnlyList<byte[][]>[] Decoys(IReadOnlyList<AlignmentInput> inputs)
    {
        string[] texts = [.. inputs.Select(PhonesAsKey)];
        int[] byLength = [.. Enumerable.Range(0, inputs.Count).DistinctBy(i => texts[i]).OrderBy(i => texts[i].Length)];
        Dictionary<string, IReadOnlyList<byte[][]>> decoys = [];
        foreach ((int rank, int input) in byLength.Index())
        {
            int neighbour = rank > 0 ? rank - 1 : 1;
            decoys[texts[input]] = neighbour < byLength.Length ? [.. inputs[byLength[neighbour]].Words.Reverse()] : [];
        }

        return Array.ConvertAll(texts, text => decoys[text]);
    }

    private static string PhonesAsKey(AlignmentInput input) =>
        Convert.ToHexString([.. input.Words.SelectMany(word => word.FirstOrDefault([]))]);
}
