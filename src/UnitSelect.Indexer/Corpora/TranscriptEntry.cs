namespace UnitSelect.Indexer.Corpora;

/// <summary>What one recording says, and where that is written. <paramref name="Text"/> is empty if nothing is spoken; lines count from 1.</summary>
internal sealed record TranscriptEntry(string Id, string Text, string File, int Line)
{
    private const int MaxIdLength = 1000;

    /// <summary>As <see cref="IdOf"/> gives it.</summary>
    public string Id { get; } = Id.Length <= MaxIdLength ? IdOf(Id) : throw InputException.At(File, Line, $"an id has at most {MaxIdLength} characters");

    /// <summary>Trimmed, with plain apostrophes, and one plain space for each run of white space of any kind.</summary>
    public string Text { get; } = string.Join(' ', Text.Replace('’', '\'').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Null if the transcript does not say.</summary>
    public string? Speaker { get; init; }

    /// <summary>With forward slashes, and without the extension of an audio format, which need not be the one that the file now has.</summary>
    public static string IdOf(string written)
    {
        string id = written.Replace('\\', '/');
        id = id.StartsWith("./", StringComparison.Ordinal) ? id[2..] : id;
        string extension = Path.GetExtension(id).ToLowerInvariant();
        return Audio.AudioReader.Extensions.Contains(extension) ? id[..^extension.Length] : id;
    }

    public InputException Error(string cause) => InputException.At(File, Line, cause);
}
