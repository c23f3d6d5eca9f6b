namespace UnitSelect.Indexer.Demo;

/// <summary>
/// A hidden folder beside a target folder, in which to make the target so that it appears whole or not at all.
/// </summary>
internal sealed class StagingFolder : IDisposable
{
    // A younger one may belong to a run that is still going.
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromDays(1);

    private readonly string _target;

    /// <summary>Also removes what killed runs have left. <paramref name="target"/> is a full path.</summary>
    public StagingFolder(string target)
    {
        _target = target;
        string parent = Path.GetDirectoryName(target)!;
        string prefix = $".{Path.GetFileName(target)}.partial-";
        try
        {
            Root = Directory.CreateDirectory(Path.Combine(parent, prefix + Path.GetRandomFileName())).FullName;
            foreach (string other in Directory.GetDirectories(parent, prefix + "*"))
            {
                if (DateTime.UtcNow - Directory.GetLastWriteTimeUtc(other) > AbandonedAfter)
                {
                    TryDelete(other);
                }
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{parent}: cannot write to the folder ({failure.Message})", failure);
        }
    }

    public string Root { get; }

    /// <summary>Renames a folder below <see cref="Root"/> to the target.</summary>
    public void Publish(string finished)
    {
        try
        {
            Directory.Move(finished, _target);
        }
        catch (IOException) when (Directory.Exists(_target))
        {
            // Another run finished first, with the same files.
        }
    }

    public void Dispose() => TryDelete(Root);

    private static void TryDelete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Litter must not hide the result of the work; a later run tries again.
        }
    }
}
