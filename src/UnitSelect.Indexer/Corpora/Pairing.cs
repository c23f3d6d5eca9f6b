using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>
/// Gives transcript entries their recordings. The closest fits are settled first, and looser ones only among what is
/// left. An id that fits two recordings, and a second text for one recording, become odd lines.
/// </summary>
internal sealed class Pairing
{
    private readonly AudioFiles _audio;
    private readonly RecordingIndex[] _indexes;

    public Pairing(IEnumerable<Transcript> transcripts, AudioFiles audio)
    {
        _audio = audio;
        _indexes = RecordingIndex.AllOf(audio);
        foreach (Transcript transcript in transcripts)
        {
            Pair(transcript);
        }
    }

    /// <summary>By the recording's name: one entry for all of it, or one for each excerpt.</summary>
    public Dictionary<string, List<TranscriptEntry>> Paired { get; } = new(StringComparer.Ordinal);

    /// <summary>By id.</summary>
    public Dictionary<string, TranscriptEntry> WithoutAudio { get; } = new(StringComparer.Ordinal);

    public IEnumerable<TranscriptEntry> Entries =>
        Paired.Values.SelectMany(entries => entries).Concat(WithoutAudio.Values);

    /// <summary>What stands when two lines are about the same recording.</summary>
    private static TranscriptEntry Reconcile(TranscriptEntry first, TranscriptEntry second)
    {
        if (first.Fault is not null || first.Exclusion is not null)
        {
            return first;
        }

        if (second.Fault is not null || second.Exclusion is not null)
        {
            return second;
        }

        if (first.Text == second.Text)
        {
            return first;
        }

        string fault =
            first.File == second.File
                ? $"'{second.Id}' already has another text on line {first.Line}"
                : $"'{second.Id}' has another text in {first.File}:{first.Line}; "
                    + "remove one, or give the transcript to use in place of the folder";
        return second with { Fault = fault };
    }

    /// <summary>Two entries of one recording are about the same speech if this is the same for both.</summary>
    private static string PlaceInRecording(TranscriptEntry entry) =>
        entry.Excerpt is { } excerpt ? Excerpt.IdOf(entry.Speaker ?? "", excerpt.Start) : "";

    private void Pair(Transcript transcript)
    {
        List<TranscriptEntry> left = transcript.Entries;
        Dictionary<string, List<TranscriptEntry>> settled = [];

        // A folder that all ids share may be one on the machine where the list was made, so it is dropped next.
        string[] ids = [.. left.Where(entry => entry.Fault is null).Select(entry => entry.Id)];
        int[] prefixLengths = [0, AudioFiles.SharedFolder(ids).Length];
        foreach (int prefixLength in prefixLengths.Distinct())
        {
            foreach (RecordingIndex index in _indexes)
            {
                left = Settle(left, settled, index, prefixLength);
            }
        }

        foreach ((string name, List<TranscriptEntry> entries) in settled)
        {
            if (!transcript.IsFallback || MayAdd(name, entries[0]))
            {
                Add(name, entries);
            }
        }

        left.ForEach(AddWithoutAudio);
    }

    /// <summary>
    /// The splits of a data set share out the excerpts of one recording. Files of different kinds only repeat each
    /// other, perhaps with other cuts, so the first is used.
    /// </summary>
    private bool MayAdd(string name, TranscriptEntry entry)
    {
        if (Paired.GetValueOrDefault(name) is not [var earlier, ..])
        {
            return true;
        }

        bool areExcerpts = earlier.Excerpt is not null && entry.Excerpt is not null;
        return areExcerpts && Path.GetExtension(earlier.File) == Path.GetExtension(entry.File);
    }

    /// <summary>
    /// Moves each entry that fits one recording into <paramref name="settled"/>, and returns those that fit none.
    /// The recordings that earlier rounds have settled are taken.
    /// </summary>
    /// <param name="prefixLength">How many characters to drop from the start of each id.</param>
    private List<TranscriptEntry> Settle(
        List<TranscriptEntry> entries,
        Dictionary<string, List<TranscriptEntry>> settled,
        RecordingIndex index,
        int prefixLength
    )
    {
        if (entries.Count == 0)
        {
            return entries;
        }

        HashSet<string> taken = [.. settled.Keys];
        List<TranscriptEntry> left = [];
        foreach (TranscriptEntry entry in entries)
        {
            string id = entry.Id[Math.Min(prefixLength, entry.Id.Length)..];
            switch (index.Find(id, entry.File, taken))
            {
                case [string name]:
                    settled.TryAdd(name, []);
                    settled[name].Add(entry);
                    break;
                case [string one, string another]:
                    string fault =
                        $"'{entry.Id}' fits both {_audio.PathOf(one)} and {_audio.PathOf(another)}; "
                        + "write the id as the file's path, or remove one";
                    AddWithoutAudio(entry with { Fault = fault });
                    break;
                default:
                    left.Add(entry);
                    break;
            }
        }

        return left;
    }

    private void Add(string name, List<TranscriptEntry> entries)
    {
        List<TranscriptEntry> earlier = Paired.GetValueOrDefault(name) ?? [];
        Paired[name] = [.. earlier.Concat(entries).GroupBy(PlaceInRecording, (_, same) => same.Aggregate(Reconcile))];
    }

    private void AddWithoutAudio(TranscriptEntry entry)
    {
        if (!WithoutAudio.TryAdd(entry.Id, entry) && entry.Fault is not null)
        {
            WithoutAudio[entry.Id] = entry;
        }
    }
}
