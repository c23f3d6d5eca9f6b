using System.ComponentModel;
using System.Diagnostics;

namespace UnitSelect.Audio.Containers;

/// <summary>Starts an installed decoder with all three of its standard streams redirected.</summary>
internal static class DecoderProcess
{
    public static Process Start(string path, string[] arguments)
    {
        try
        {
            return Process.Start(
                new ProcessStartInfo(path, arguments)
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    CreateNoWindow = true,
                }
            )!;
        }
        catch (Win32Exception failure)
        {
            throw new InvalidDataException($"cannot be read, because {path} does not start", failure);
        }
    }
}
