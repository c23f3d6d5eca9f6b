using System.Runtime.InteropServices;

namespace UnitSelect.Cli.Terminals;

/// <summary>By default, a write past <c>ulimit -f</c> kills the process before it can explain or tidy up.</summary>
internal static class FileSizeSignal
{
    // SIGXFSZ and SIG_IGN, on Linux and macOS alike.
    private const int Number = 25;
    private const nint Ignored = 1;

    /// <summary>Makes such a write fail instead. Unlike a managed handler, this starts no thread.</summary>
    public static void Ignore()
    {
        if (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS())
        {
            _ = SetHandler(Number, Ignored);
        }
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetHandler(int signal, nint handler);
}
