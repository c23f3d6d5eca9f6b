using System.Text;
using UnitSelect.Cli;
using UnitSelect.Cli.Terminals;

namespace UnitSelect.Tests.Support;

/// <summary>One run of the command line, in this process.</summary>
internal sealed record CliRun(int ExitCode, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    public static CliRun Of(params string[] args) => WithInput("", args);

    /// <summary>Runs a command that must succeed.</summary>
    public static CliRun Ok(params string[] args)
    {
        CliRun run = Of(args);
        Assert.True(run.ExitCode == 0, run.Error);
        return run;
    }

    /// <summary>
    /// Asserts exit code 1, and one message that holds <paramref name="cause"/> after any lines of progress.
    /// </summary>
    public void AssertRefused(string cause)
    {
        Assert.Matches(@"\A(.*\.\.\.\n)*unitselect: .*\n(  .*\n)*\z", Error);
        Assert.Contains(cause, Error);
        Assert.Equal(1, ExitCode);
    }

    public static CliRun WithInput(string input, params string[] args)
    {
        using MemoryStream output = new(),
            error = new();
        int exitCode = CommandLine.Run(
            args,
            new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error)
        );
        return new CliRun(exitCode, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }
}
