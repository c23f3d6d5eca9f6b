using System.Runtime.ExceptionServices;

namespace UnitSelect.Indexer.Monitoring;

/// <summary>What long work needs from its caller: threads, cancellation, and somewhere to report.</summary>
/// <param name="Parallel">The thread limit and the cancellation token.</param>
/// <param name="Progress">Gets a stage's name and how much of it is done, from 0 to 1, from any thread.</param>
/// <param name="Skipped">Gets each recording that is left out, in a fixed order.</param>
internal sealed record BuildMonitor(ParallelOptions Parallel, Action<string, double> Progress, Action<LeftOut> Skipped)
{
    /// <summary>Gets what is doubtful about the corpus as a whole, as a sentence.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>For a caller of the public API. Without a number of threads there is one for each processor.</summary>
    public static BuildMonitor For(int? threads, IProgress<WorkProgress>? progress, CancellationToken cancellation) =>
        new(
            new ParallelOptions
            {
                MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount,
                CancellationToken = cancellation,
            },
            (stage, share) => progress?.Report(new WorkProgress(stage, share)),
            _ => { }
        );

    public static BuildMonitor Silent(int threads = -1) =>
        new(new ParallelOptions { MaxDegreeOfParallelism = threads }, (_, _) => { }, _ => { });

    /// <summary>Maps items on all threads and keeps their order. A failure is thrown as it is, not wrapped.</summary>
    public TResult[] Map<T, TResult>(string? stage, IReadOnlyList<T> items, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];
        int done = 0;
        try
        {
            System.Threading.Tasks.Parallel.For(0, items.Count, Parallel, i =>
            {
                results[i] = map(items[i]);
                if (stage is not null)
                {
                    Progress(stage, (double)Interlocked.Increment(ref done) / items.Count);
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }

    public void ForEach<T>(IReadOnlyList<T> items, Action<T> action) => Map(null, items, item =>
        {
            action(item);
            return 0;
        });

    /// <summary>Keeps the items, and reports the fault of each outcome that has none.</summary>
    /// <exception cref="InputException">None is left; the message calls them <paramref name="corpus"/>.</exception>
    public T[] Sift<T>(string corpus, IReadOnlyList<(T? Item, LeftOut? Fault)> outcomes)
        where T : class
    {
        LeftOut[] faults = [.. outcomes.Where(outcome => outcome.Item is null).Select(outcome => outcome.Fault!)];
        Array.ForEach(faults, Skipped);
        if (faults.Length == outcomes.Count)
        {
            string first = $"the first is '{faults[0].Id}': {faults[0].Explanation}";
            throw InputException.In(corpus, $"none of its {outcomes.Count} recordings is usable; {first}");
        }

        return [.. outcomes.Select(outcome => outcome.Item).OfType<T>()];
    }
}
