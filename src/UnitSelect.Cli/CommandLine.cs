using System.CommandLine;
using System.CommandLine.Invocation;
using UnitSelect.Cli.Commands;

namespace UnitSelect.Cli;

/// <summary>Dispatches to a command and turns its failure into one message and an exit code.</summary>
internal static class CommandLine
{
    private const int BadInput = 1;
    private const int BadUsage = 2;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Builds a voice from recordings, and speaks new text with it.")
        {
            AnalyzeCommand.Create(terminal),
            PhonemizeCommand.Create(terminal),
            LexiconCommand.Create(terminal),
            G2pCommand.Create(terminal),
        };

        // Text to speak may start with @, so that is no response file.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            string command = parsed.CommandResult.Command == root ? "" : $" {parsed.CommandResult.Command.Name}";
            terminal.Error.WriteLine($"unitselect: {parsed.Errors[0].Message}\nTry 'unitselect{command} --help'.");
            return BadUsage;
        }

        try
        {
            int exitCode = parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
            terminal.Output.Flush();
            return exitCode;
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"unitselect: {failure.Message}");
            return BadInput;
        }
    }
}
