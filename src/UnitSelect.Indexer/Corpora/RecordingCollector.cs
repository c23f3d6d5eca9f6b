using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>
/// Turns paired entries into one speaker's recordings, and accounts for every file and line that is left.
/// </summary>
/// <param name="keepsFolders">Whether ids start at the audio folder even if all recordings lie deeper.</param>
internal sealed class RecordingCollector(AudioFiles audio, Pairing pairing, bool keepsFolders)
{
    private readonly PairedEntry[] _paired =
    [
        .. pairing.Paired.SelectMany(pair => pair.Value, (pair, entry) => new PairedEntry(pair.Key, entry)),
    ];

    // Ids leave out this start of a recording's name.
    private readonly string _idPrefix = keepsFolders ? "" : AudioFolder([.. pairing.Paired.Keys]);

    /// <exception cref="InputException">
    /// There are several speakers and none was chosen, or the chosen one is missing.
    /// </exception>
    public Corpus Collect(string root, SpeakerChoice choice)
    {
        SpeakerFilter? byName = FilterByName(root, choice);
        SpeakerFilter isWanted = byName ?? ((_, _) => true);
        PairedEntry[] wanted = Array.FindAll(_paired, pair => isWanted(pair.Name, pair.Entry));
        PairedEntry[] usable = Array.FindAll(wanted, pair => pair.Entry.IsUsable);
        RequireOneSpeaker(root, choice, usable);

        var corpus = new Corpus(
            root,
            [.. usable.Select(RecordingOf).OrderBy(recording => recording.Id, StringComparer.Ordinal)],
            [.. Unused(wanted, isWanted).OrderBy(skipped => skipped.Id, StringComparer.Ordinal)]
        );
        if (byName is null)
        {
            return corpus with { Speaker = choice, Sources = TagNote(choice) };
        }

        string note = $"speaker '{choice.Name}' has {wanted.Length} of the {_paired.Length} recordings";
        return corpus with { Sources = [note] };
    }

    private static void RequireOneSpeaker(string root, SpeakerChoice choice, PairedEntry[] usable)
    {
        if (!choice.AllowsSeveralNames && SpeakerNames.Several(usable.Select(pair => pair.Speaker)) is { } speakers)
        {
            throw InputException.In(root, $"the recordings have several speakers: {speakers}. {SpeakerChoice.Advice}");
        }
    }

    /// <summary>
    /// What ids leave out: the path to <c>wav/</c> or <c>wavs/</c>, or else to the folder of all the recordings.
    /// </summary>
    private static string AudioFolder(string[] names)
    {
        string shared = AudioFiles.SharedFolder(names);
        string[] parts = shared.Split('/');
        int usual = Array.FindLastIndex(parts, AudioFiles.IsUsualFolder);
        return usual >= 0 ? $"{string.Join('/', parts[..(usual + 1)])}/" : shared;
    }

    private static SkippedRecording Skip(string fileId, TranscriptEntry entry, string? audioPath)
    {
        string reason = entry switch
        {
            { Fault: not null } => SkippedRecording.OddLine,
            { Exclusion: { } exclusion } => exclusion,
            { HasWords: false } => SkippedRecording.NoWords,
            _ => SkippedRecording.NoAudio,
        };
        string? detail = entry.Fault is null ? null : entry.Error(entry.Fault).Message;
        return entry.Excerpt is null || audioPath is null
            ? new SkippedRecording(fileId, reason, audioPath, detail)
            : new SkippedRecording(Excerpt.IdOf(fileId, entry.Excerpt.Start), reason, null, detail);
    }

    /// <summary>Null if the choice is not a name that the transcript or the paths have.</summary>
    private SpeakerFilter? FilterByName(string root, SpeakerChoice choice)
    {
        if (choice.Name is null)
        {
            return null;
        }

        SpeakerFilter? filter = SpeakerNames.FilterFor(choice.Name, _paired);
        if (filter is null && !choice.AllowsSeveralNames)
        {
            throw InputException.In(root, $"no speaker is called '{choice.Name}': {KnownNames()}");
        }

        return filter;
    }

    private string IdOf(string name) =>
        name.StartsWith(_idPrefix, StringComparison.Ordinal) ? name[_idPrefix.Length..] : name;

    private Recording RecordingOf(PairedEntry pair) =>
        new(IdOf(pair.Name), audio.PathOf(pair.Name), pair.Entry.Text, pair.Entry.Excerpt);

    /// <summary>The wanted speaker's texts without audio, unusable entries, and audio without text.</summary>
    private IEnumerable<SkippedRecording> Unused(PairedEntry[] wanted, SpeakerFilter isWanted)
    {
        foreach (TranscriptEntry entry in pairing.WithoutAudio.Values.Where(entry => isWanted(entry.Id, entry)))
        {
            yield return Skip(IdOf(entry.Id), entry, audioPath: null);
        }

        foreach (PairedEntry pair in wanted.Where(pair => !pair.Entry.IsUsable))
        {
            yield return Skip(IdOf(pair.Name), pair.Entry, audio.PathOf(pair.Name));
        }

        foreach (string name in audio.Names.Where(name => !pairing.Paired.ContainsKey(name) && isWanted(name, null)))
        {
            yield return new SkippedRecording(IdOf(name), SkippedRecording.NoText, audio.PathOf(name));
        }
    }

    private string[] TagNote(SpeakerChoice choice) =>
        choice.Name is null && SpeakerNames.Several(_paired.Select(pair => pair.Entry.Tag)) is { } tags
            ? [$"if these are speakers, choose one with --speaker: {tags}"]
            : [];

    private string KnownNames() =>
        SpeakerNames.Several(_paired.Select(pair => pair.Speaker ?? pair.Entry.Tag))
        ?? "give a name from the transcript, a folder's name, or the start of the file names";
}
