using Spectre.Console;
using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Cli.Terminals;

/// <summary>
/// Runs work that takes a while: with progress on standard error, Ctrl+C, and the names of the recordings left out.
/// </summary>
internal static class LongWork
{
    public static T Run<T>(Terminal terminal, int threads, Func<BuildMonitor, T> work)
    {
        using var interruption = new Interruption();
        List<LeftOut> skipped = [];
        List<string> warnings = [];
        Dictionary<string, Action<double>> stages = [];
        T Watch(Func<string, Action<double>> beginStage) =>
            work(
                new BuildMonitor(
                    new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = interruption.Token },
                    (stage, share) =>
                    {
                        lock (stages)
                        {
                            (stages[stage] = stages.GetValueOrDefault(stage) ?? beginStage(stage))(share);
                        }
                    },
                    skipped.Add
                )
                {
                    Warn = warnings.Add,
                }
            );

        try
        {
            T result = terminal.IsInteractive
                ? WithBars(terminal, Watch)
                : Watch(stage =>
                {
                    terminal.Error.WriteLine($"{stage}...");
                    return _ => { };
                });
            LeftOutWarnings.Write(terminal, skipped, shorten: false);
            warnings.ForEach(terminal.Warn);
            return result;
        }
        catch (InputException) when (skipped.Count > 1)
        {
            // When nothing is usable, the error names only one of them.
            LeftOutWarnings.Write(terminal, skipped, shorten: false);
            throw;
        }
    }

    private static T WithBars<T>(Terminal terminal, Func<Func<string, Action<double>>, T> watch) =>
        AnsiConsole
            .Create(
                new AnsiConsoleSettings
                {
                    Out = new AnsiConsoleOutput(Console.Error),
                    Interactive = terminal.IsInteractive ? InteractionSupport.Yes : InteractionSupport.No,
                }
            )
            .Progress()
            .Start(bars =>
                watch(stage =>
                {
                    ProgressTask bar = bars.AddTask(stage, maxValue: 1);
                    return share => bar.Value = Math.Max(bar.Value, share);
                })
            );
}
