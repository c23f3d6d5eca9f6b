namespace UnitSelect.Server.Settings;

/// <summary>Where a served voice comes from.</summary>
/// <param name="Name">What clients call it.</param>
/// <param name="Path">Its file.</param>
internal sealed record VoiceSource(string Name, string Path)
{
    /// <summary>A lexicon file to lay over the voice's own, if any. A change to it reloads the voice.</summary>
    public string? Lexicon { get; init; }

    /// <summary>How it speaks unless a request says otherwise. Asked at each load.</summary>
    public Func<Voice, SynthesisOptions> Options { get; init; } = _ => new();

    /// <summary>The files that <see cref="Options"/> reads. A change to one reloads the voice too.</summary>
    public IReadOnlyList<string> OptionFiles { get; init; } = [];

    /// <summary>Hears of repairs that do not fit, and of entries that are left out of the lexicon.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Differs once any of the files has changed, or a link to it points elsewhere.</summary>
    public string Stamp()
    {
        string?[] files = [Path, Lexicon, .. OptionFiles];
        return string.Join('\n', files.OfType<string>().Select(StampOf));
    }

    private static string StampOf(string path)
    {
        try
        {
            FileSystemInfo? target = File.ResolveLinkTarget(System.IO.Path.GetFullPath(path), returnFinalTarget: true);
            FileInfo file = (FileInfo?)target ?? new FileInfo(path);
            string times = $"{file.LastWriteTimeUtc.Ticks} {file.CreationTimeUtc.Ticks}";
            return $"{file.FullName} {file.Length} {times} {file.UnixFileMode}";
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    }
}
