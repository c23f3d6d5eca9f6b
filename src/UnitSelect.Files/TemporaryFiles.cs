using System.Diagnostics;
using System.Globalization;

namespace UnitSelect.Files;

/// <summary>
/// Names temporary files after the process that owns them, so that a later run can remove those of a killed one.
/// </summary>
internal static class TemporaryFiles
{
    private const string NamePattern = "unitselect-*-????????.???.tmp";

    // After this long, a process with the owner's number is taken to be another one.
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromDays(1);

    public static string NewPath(string folder)
    {
        string owner = Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
        return Path.Combine(folder, $"unitselect-{owner}-{Path.GetRandomFileName()}.tmp");
    }

    /// <summary>
    /// Lists the whole folder, so call it once for a piece of long work, not for each file. It never fails.
    /// </summary>
    public static void RemoveAbandoned(string folder) => IgnoreFailure(() => RemoveEachAbandoned(folder));

    private static void RemoveEachAbandoned(string folder)
    {
        foreach (string path in Directory.GetFiles(folder, NamePattern).Where(IsAbandoned))
        {
            IgnoreFailure(() => DeleteUnlessLocked(path));
        }
    }

    // The lock spares a file that is being written from another container or machine.
    private static void DeleteUnlessLocked(string path) =>
        File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose).Dispose();

    private static bool IsAbandoned(string path)
    {
        string number = Path.GetFileName(path).Split('-')[1];
        if (!int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int owner))
        {
            return false;
        }

        return !IsRunning(owner) || DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > AbandonedAfter;
    }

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

    private static void IgnoreFailure(Action removal)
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
