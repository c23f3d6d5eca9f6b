using System.Net;
using UnitSelect.Server.Settings;

namespace UnitSelect.Studio.Listening.Storage;

/// <summary>
/// A folder with a subfolder for each test. Nothing is cached, so several servers can share it. Thread-safe.
/// </summary>
/// <param name="folder">Made with the first test.</param>
/// <param name="timeout">How long to wait for a test's answers while they are locked.</param>
internal sealed class TestStore(string folder, TimeSpan timeout)
{
    private const int IdLength = 12;

    private readonly string _folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    public string[] Ids() =>
        Directory.Exists(_folder)
            ? [.. new DirectoryInfo(_folder).EnumerateDirectories().Select(test => test.Name).Where(IsId)]
            : [];

    /// <exception cref="RefusalException">There is no such test.</exception>
    /// <exception cref="InputException">It is damaged.</exception>
    public StoredTest Open(string? id)
    {
        if (id is null || !IsId(id) || !Directory.Exists(FolderOf(id)))
        {
            throw new RefusalException(HttpStatusCode.NotFound, "there is no such test; check the link");
        }

        return new StoredTest(FolderOf(id), timeout);
    }

    /// <summary>The test appears whole or not at all. Returns its id once it is on the disk.</summary>
    public string Add(ListeningTest test, IReadOnlyList<byte[]> audioFiles)
    {
        string id = Guid.NewGuid().ToString("N")[..IdLength];
        string unfinished = $"{FolderOf(id)}.unfinished";
        bool isFirst = !Directory.Exists(_folder);
        Directory.CreateDirectory(unfinished);
        try
        {
            StoredTest.Write(unfinished, test, audioFiles);
            Directory.Move(unfinished, FolderOf(id));
        }
        catch
        {
            Directory.Delete(unfinished, recursive: true);
            throw;
        }

        FolderEntries.Flush(_folder);
        if (isFirst)
        {
            FolderEntries.Flush(Path.GetDirectoryName(_folder)!);
        }

        return id;
    }

    private static bool IsId(string name) => name.Length == IdLength && name.All(char.IsAsciiHexDigitLower);

    private string FolderOf(string id) => Path.Combine(_folder, id);
}
