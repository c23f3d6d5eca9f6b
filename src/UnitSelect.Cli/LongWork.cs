using Spectre.Console;
using UnitSelect.Indexer;

namespace UnitSelect.Cli;

/// <summary>Runs work that takes a while: with progress on standard error, Ctrl+C, and a summary of the recordings left out.</summary>
internal static class LongWork
{
    private const int NamedPerReason = 5;

    public static T Run<T>(Terminal terminal, int threads, Func<BuildMonitor, T> work)
    {
        using var interruption = new Interruption();
        List<LeftOut> skipped = [];
        Dictionary<string, Action<double>> stages = [];
        T Watch(Func<string, Action<double>> beginStage) => work(new BuildMonitor(
            new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = interruption.Token },
            (stage, share) =>
            {
                lock (stages)
                {
                    (stages[stage] = stages.GetValueOrDefault(stage) ?? beginStage(stage))(share);
                }
            },
            skipped.Add));

        T result = terminal.IsInteractive ? WithBars(terminal, Watch) : Watch(stage =>
        {
            terminal.Error.WriteLine($"{stage}...");
            return _ => { };
        });
        foreach (IGrouping<string, string> ids in skipped.ToLookup(entry => entry.Explanation, entry => entry.Id))
        {
            int more = ids.Count() - NamedPerReason;
            terminal.Warn($"left out {string.Join(", ", ids.Take(NamedPerReason))}{(more > 0 ? $" and {more} more" : "")}: {ids.Key}");
        }

        return result;
    }

    private static T WithBars<T>(Terminal terminal, Func<Func<string, Action<double>>, T> watch) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = terminal.IsInteractive ? InteractionSupport.Yes : InteractionSupport.No })
            .Progress().Start(bars => watch(stage =>
            {
                ProgressTask bar = bars.AddTask(stage, maxValue: 1);
                return share => bar.Value = Math.Max(bar.Value, share);
            }));
}
