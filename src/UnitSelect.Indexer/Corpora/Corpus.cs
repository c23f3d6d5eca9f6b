namespace UnitSelect.Indexer.Corpora;

/// <summary><paramref name="Id"/> is the audio file's path below the audio folder, with forward slashes and no extension.</summary>
internal sealed record Recording(string Id, string AudioPath, string Text);

/// <summary><paramref name="Reason"/> is a phrase that is fit to show after the id. <paramref name="AudioPath"/> is null if there is no file.</summary>
internal sealed record SkippedRecording(string Id, string Reason, string? AudioPath = null)
{
    public const string NoText = "audio without a line in the transcript";
    public const string NoAudio = "text without an audio file";
}

/// <summary>Both lists are in ordinal order of id. <paramref name="Folder"/> is a full path.</summary>
internal sealed record Corpus(string Folder, IReadOnlyList<Recording> Recordings, IReadOnlyList<SkippedRecording> Skipped);
