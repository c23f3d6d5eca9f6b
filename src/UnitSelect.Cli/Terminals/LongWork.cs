using Spectre.Console;
using UnitSelect.Indexer.Monitoring;

namespace UnitSelect.Cli.Terminals;

/// <summary>Runs work that takes a while, with progress on standard error and with Ctrl+C.</summary>
internal static class LongWork
{
    public static T Run<T>(Terminal terminal, Func<IProgress<WorkProgress>, CancellationToken, T> work)
    {
        using var interruption = new Interruption();
        if (!terminal.IsInteractive)
        {
            return work(new StageProgress(stage => AsLine(terminal, stage)), interruption.Token);
        }

        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        return console
            .Progress()
            .Start(bars => work(new StageProgress(stage => AsBar(bars, stage)), interruption.Token));
    }

    /// <summary>For work without a report of its own. Afterwards it names the recordings that were left out.</summary>
    public static T Run<T>(Terminal terminal, int threads, Func<BuildMonitor, T> work)
    {
        List<LeftOut> skipped = [];
        List<string> warnings = [];
        try
        {
            T result = Run(terminal, (progress, cancellation) =>
                work(
                    BuildMonitor.For(threads, progress, cancellation) with
                    {
                        Skipped = skipped.Add,
                        Warn = warnings.Add,
                    }
                )
            );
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

    private static Action<double> AsLine(Terminal terminal, string stage)
    {
        terminal.Error.WriteLine($"{stage}...");
        return _ => { };
    }

    private static Action<double> AsBar(ProgressContext bars, string stage)
    {
        ProgressTask bar = bars.AddTask(stage, maxValue: 1);
        return share => bar.Value = Math.Max(bar.Value, share);
    }

    /// <param name="begin">Shows a new stage, and returns what shows how much of it is done.</param>
    private sealed class StageProgress(Func<string, Action<double>> begin) : IProgress<WorkProgress>
    {
        private readonly Dictionary<string, Action<double>> _stages = [];

        public void Report(WorkProgress value)
        {
            lock (_stages)
            {
                if (!_stages.TryGetValue(value.Stage, out Action<double>? show))
                {
                    show = begin(value.Stage);
                    _stages[value.Stage] = show;
                }

                show(value.Share);
            }
        }
    }
}
