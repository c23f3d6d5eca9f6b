using System.Diagnostics;
using System.Globalization;

namespace UnitSelect.Files;

/// <summary>
/// Names temporary files after the process that owns them, so that a later run can remove those of a killed one.
/// </summary>
internal static class TemporaryFiles
{
    // A process number may have been given out again.
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromDays(1);

    public static string NewPath(string folder) =>
        Path.Combine(
            folder,
            string.Create(
                CultureInfo.InvariantCulture,
                $"unitselect-{Environment.ProcessId}-{Path.GetRandomFileName()}.tmp"
            )
        );

    /// <summary>
    /// Lists the whole folder, so call it once for a piece of long work, not for each file. It never fails.
    /// </summary>
    public static void RemoveAbandoned(string folder) =>
        Try(() =>
        {
            foreach (string path in Directory.GetFiles(folder, "unitselect-*-????????.???.tmp").Where(IsAbandoned))
            {
                // The lock spares a file that is being written from another container or machine.
                Try(() =>
                    File.OpenHandle(
                            path,
                            FileMode.Open,
                            FileAccess.ReadWrite,
                            FileShare.None,
                            FileOptions.DeleteOnClose
                        )
                        .Dispose()
                );
            }
        });

    private static bool IsAbandoned(string path) =>
        int.TryParse(
            Path.GetFileName(path).Split('-')[1],
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out int owner
        ) && (!IsRunning(owner) || DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > AbandonedAfter);

    private static bool IsRunning(int process)
    {
        try
        {
            Process.GetProcessById(process).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static void Try(Action removal)
    {
        try
        {
            removal();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Litter must not stop the work; a later run tries again.
        }
    }
}
