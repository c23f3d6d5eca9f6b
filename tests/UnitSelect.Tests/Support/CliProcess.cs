using System.Diagnostics;

namespace UnitSelect.Tests.Support;

/// <summary>The command line as a process of its own, for what needs real pipes or signals.</summary>
internal sealed class CliProcess : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _error;

    public CliProcess(params string[] args)
    {
        _process = Process.Start(
            new ProcessStartInfo(Program[0], [Program[1], .. args])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        _error = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>The host and the assembly, which start a command line.</summary>
    public static string[] Program =>
        [
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            Path.Combine(AppContext.BaseDirectory, "unitselect.dll"),
        ];

    public StreamWriter Input => _process.StandardInput;

    public Stream Output => _process.StandardOutput.BaseStream;

    public void Terminate() => Outside.Run("sh", "-c", $"kill -TERM {_process.Id}");

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void WaitUntil(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(() => condition() || _process.HasExited, Eventually.Deadline));

    public (int ExitCode, string Error) Finish()
    {
        Assert.True(_process.WaitForExit(Eventually.Deadline));
        return (_process.ExitCode, _error.Result);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
