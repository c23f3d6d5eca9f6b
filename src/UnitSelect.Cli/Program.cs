using UnitSelect.Cli.Terminals;

namespace UnitSelect.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        FileSizeSignal.Ignore();
        return CommandLine.Run(args, Terminal.OfProcess());
    }
}
