using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>
/// Turns paired entries into one speaker's recordings, and accounts for every file and line that is left.
/// </summary>
/// <param name="keepsFolders">Whether ids start at the audio folder even if all recordings lie deeper.</param>
internal sealed class RecordingCollector(AudioFiles audio, Pairing pairing, bool keepsFolders)
{
    private readonly (string Name, TranscriptEntry Entry)[] _paired =
    [
        .. pairing.Paired.SelectMany(pair => pair.Value, (pair, entry) => (pair.Key, entry)),
    ];

    /// <exception cref="InputException">
    /// There are several speakers and none was chosen, or the chosen one is missing.
    /// </exception>
    public Corpus Collect(string root, SpeakerChoice choice)
    {
        Func<string, TranscriptEntry?, bool>? matcher = choice.Name is null
            ? null
            : SpeakerNames.Matcher(choice.Name, _paired);
        if (matcher is null && choice is { Name: not null, IsEveryone: false, VoiceNumber: null })
        {
            throw InputException.In(root, $"no speaker is called '{choice.Name}': {KnownNames()}");
        }

        Func<string, TranscriptEntry?, bool> isWanted = matcher ?? ((_, _) => true);
        (string Name, TranscriptEntry Entry)[] wanted = Array.FindAll(_paired, pair => isWanted(pair.Name, pair.Entry));
        (string Name, TranscriptEntry Entry)[] usable = Array.FindAll(wanted, pair => pair.Entry.IsUsable);
        string? speakers = SpeakerNames.Several(usable.Select(pair => SpeakerNames.Of(pair.Name, pair.Entry)));
        if (speakers is not null && choice is { IsEveryone: false, VoiceNumber: null })
        {
            throw InputException.In(root, $"the recordings have several speakers: {speakers}. {SpeakerChoice.Advice}");
        }

        string folder = keepsFolders ? "" : AudioFolder([.. pairing.Paired.Keys]);
        string IdOf(string name) => name.StartsWith(folder, StringComparison.Ordinal) ? name[folder.Length..] : name;
        IEnumerable<Recording> recordings = usable.Select(pair => new Recording(
            IdOf(pair.Name),
            audio.PathOf(pair.Name),
            pair.Entry.Text,
            pair.Entry.Excerpt
        ));
        IEnumerable<SkippedRecording> skipped =
        [
            .. pairing
                .WithoutAudio.Values.Where(entry => isWanted(entry.Id, entry))
                .Select(entry => Skip(IdOf(entry.Id), entry, null)),
            .. wanted
                .Where(pair => !pair.Entry.IsUsable)
                .Select(pair => Skip(IdOf(pair.Name), pair.Entry, audio.PathOf(pair.Name))),
            .. audio
                .Names.Where(name => !pairing.Paired.ContainsKey(name) && isWanted(name, null))
                .Select(name => new SkippedRecording(IdOf(name), SkippedRecording.NoText, audio.PathOf(name))),
        ];
        return new Corpus(
            root,
            [.. recordings.OrderBy(recording => recording.Id, StringComparer.Ordinal)],
            [.. skipped.OrderBy(entry => entry.Id, StringComparer.Ordinal)]
        )
        {
            Speaker = matcher is null ? choice : SpeakerChoice.None,
            Sources = matcher is null
                ? TagNote(choice)
                : [$"speaker '{choice.Name}' has {wanted.Length} of the {_paired.Length} recordings"],
        };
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

    private string[] TagNote(SpeakerChoice choice) =>
        choice.Name is null && SpeakerNames.Several(_paired.Select(pair => pair.Entry.Tag)) is { } tags
            ? [$"if these are speakers, choose one with --speaker: {tags}"]
            : [];

    private string KnownNames()
    {
        string? names = SpeakerNames.Several(
            _paired.Select(pair => SpeakerNames.Of(pair.Name, pair.Entry) ?? pair.Entry.Tag)
        );
        return names ?? "give a name from the transcript, a folder's name, or the start of the file names";
    }
}
