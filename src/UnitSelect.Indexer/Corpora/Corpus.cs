using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>An audio file, or an excerpt of one, and what is said in it.</summary>
/// <param name="FileId">The file's path below the audio folder, with forward slashes and no extension.</param>
internal sealed record Recording(string FileId, string AudioPath, string Text, Excerpt? Excerpt = null)
{
    public string Id => Excerpt is null ? FileId : Excerpt.IdOf(FileId, Excerpt.Start);
}

/// <param name="Reason">A phrase that is fit to show after the id.</param>
/// <param name="AudioPath">Null if there is no file, or if only part of the file is skipped.</param>
/// <param name="Detail">What is particular to this recording.</param>
internal sealed record SkippedRecording(string Id, string Reason, string? AudioPath = null, string? Detail = null)
{
    public const string NoText = "audio without a line in the transcript";
    public const string NoAudio = "text without an audio file";
    public const string NoWords = "no spoken words in the transcript";
    public const string OddLine = "its line in the transcript cannot be used";
}

/// <summary>Both lists are in ordinal order of id. <paramref name="Folder"/> is a full path.</summary>
internal sealed record Corpus(
    string Folder,
    IReadOnlyList<Recording> Recordings,
    IReadOnlyList<SkippedRecording> Skipped
)
{
    /// <summary>Which transcripts were read and how, as lines to show.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>The two-letter code of the language, if the transcript states it.</summary>
    public string? Language { get; init; }

    /// <summary>
    /// The speaker that was asked for. A choice by name has been made, and one by sound is still due.
    /// </summary>
    public SpeakerChoice Speaker { get; init; } = SpeakerChoice.None;
}
