using UnitSelect.Audio;

namespace UnitSelect.Indexer.Corpora.Transcripts;

/// <summary>
/// What one recording says, and where that is written. <paramref name="Text"/> is empty if nothing is spoken.
/// Lines count from 1.
/// </summary>
internal sealed record TranscriptEntry(string Id, string Text, string File, int Line)
{
    private const int MaxIdLength = 1000;
    private const int MaxGuessedIdLength = 200;

    /// <summary>As <see cref="IdOf"/> gives it.</summary>
    public string Id { get; } =
        Id.Length <= MaxIdLength
            ? IdOf(Id)
            : throw InputException.At(File, Line, $"an id has at most {MaxIdLength} characters");

    /// <summary>Trimmed, with plain apostrophes, and one plain space for each run of white space of any kind.</summary>
    public string Text { get; } =
        string.Join(' ', Text.Replace('’', '\'').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Null if the transcript does not say.</summary>
    public string? Speaker { get; init; }

    /// <summary>A cell that may name a speaker, but may as well name a session or a style.</summary>
    public string? Tag { get; init; }

    /// <summary>Null for the whole recording.</summary>
    public Excerpt? Excerpt { get; init; }

    /// <summary>Why the line cannot be used, if it is an odd one. Its id is then only a guess.</summary>
    public string? Fault { get; init; }

    /// <summary>Why a well-formed line's recording is not wanted, as a phrase to show after its id.</summary>
    public string? Exclusion { get; init; }

    public bool HasWords => Text.Any(char.IsLetterOrDigit);

    public bool IsUsable => Fault is null && Exclusion is null && HasWords;

    public static TranscriptEntry Odd(string likelyId, string file, int line, string fault)
    {
        bool isId = likelyId.Length is > 0 and <= MaxGuessedIdLength;
        return new TranscriptEntry(isId ? likelyId : $"line {line}", "", file, line) { Fault = fault };
    }

    /// <summary>
    /// With forward slashes, and without the extension of an audio format, which need not be the one that the file
    /// now has.
    /// </summary>
    public static string IdOf(string written)
    {
        string id = written.Replace('\\', '/');
        id = id.StartsWith("./", StringComparison.Ordinal) ? id[2..] : id;
        return AudioReader.HasAudioExtension(id) ? id[..^Path.GetExtension(id).Length] : id;
    }

    public InputException Error(string cause) => InputException.At(File, Line, cause);
}
