using System.CommandLine;
using System.CommandLine.Invocation;
using UnitSelect.Cli.Commands;
using UnitSelect.Cli.Terminals;
using UnitSelect.Files;

namespace UnitSelect.Cli;

/// <summary>Dispatches to a command and turns its failure into one message and an exit code.</summary>
internal static class CommandLine
{
    private const int BadInput = 1;
    private const int BadUsage = 2;
    private const int Interrupted = 130;
    private const string ListItem = "\n  ";

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Builds a voice from recordings, and speaks new text with it.")
        {
            DemoCommand.Create(terminal),
            BuildCommand.Create(terminal),
            SpeakCommand.Create(terminal),
            ServeCommand.Create(terminal),
            InfoCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            EvaluateCommand.Create(terminal),
            TuneCommand.Create(terminal),
            StoreWeightsCommand.Create(terminal),
            AlignCommand.Create(terminal),
            AnalyzeCommand.Create(terminal),
            PhonemizeCommand.Create(terminal),
            PackCommand.Create(terminal),
            PromptsCommand.Create(terminal),
            LexiconCommand.Create(terminal),
            G2pCommand.Create(terminal),
            HomographsCommand.Create(terminal),
        };

        // Text to speak may start with @, so that is no response file.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            return RefuseUsage(parsed.Errors[0].Message, parsed, terminal);
        }

        try
        {
            int exitCode = parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
            terminal.Output.Flush();
            return exitCode;
        }
        catch (IOException failure) when (Terminal.IsBrokenPipe(failure))
        {
            return 0;
        }
        catch (UsageException failure)
        {
            return RefuseUsage(failure.Message, parsed, terminal);
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("unitselect: interrupted");
            return Interrupted;
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"unitselect: {Visible(failure.Message)}");
            return BadInput;
        }
        catch (ArgumentOutOfRangeException failure) when (AtomicFile.IsTooLarge(failure))
        {
            terminal.Error.WriteLine(
                "unitselect: standard output is larger than the file system or 'ulimit -f' allows"
            );
            return BadInput;
        }
    }

    // A message that lists several things gives each an indented line.
    private static string Visible(string message) =>
        string.Join(ListItem, message.Split(ListItem).Select(VisibleText.Of));

    private static int RefuseUsage(string message, ParseResult parsed, Terminal terminal)
    {
        string command = parsed.CommandResult.Command is RootCommand ? "" : $" {parsed.CommandResult.Command.Name}";
        string visible = string.Join('\n', message.Split('\n').Select(VisibleText.Of));
        terminal.Error.WriteLine($"unitselect: {visible}\nTry 'unitselect{command} --help'.");
        return BadUsage;
    }
}
