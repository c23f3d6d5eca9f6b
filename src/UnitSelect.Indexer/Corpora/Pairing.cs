using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>
/// Gives transcript entries their recordings. The closest fits are settled first, and looser ones only among what is
/// left. An id that fits two recordings, and a second text for one recording, become odd lines.
/// </summary>
internal sealed class Pairing
{
    private readonly AudioFiles _audio;
    private readonly Dictionary<(bool IsLoose, bool IsEnding), ILookup<string, string>> _names = [];

    public Pairing(IEnumerable<Transcript> transcripts, AudioFiles audio)
    {
        _audio = audio;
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

    private static IEnumerable<string> Direct(string name) =>
        name.Split('/', 2) is [string top, string rest] && AudioFiles.IsUsualFolder(top) ? [name, rest] : [name];

    private static IEnumerable<string> Endings(string name) =>
        Enumerable.Range(0, name.Length).Where(at => at == 0 || name[at - 1] == '/').Select(at => name[at..]);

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

        string fault =
            first.File == second.File
                ? $"'{second.Id}' already has another text on line {first.Line}"
                : $"'{second.Id}' has another text in {first.File}:{first.Line}; "
                    + "remove one, or give the transcript to use in place of the folder";
        return first.Text == second.Text ? first : second with { Fault = fault };
    }

    private void Pair(Transcript transcript)
    {
        // A folder that all ids share may be one on the machine where the list was made.
        List<TranscriptEntry> left = transcript.Entries;
        int shared = AudioFiles
            .SharedFolder([.. left.Where(entry => entry.Fault is null).Select(entry => entry.Id)])
            .Length;
        Dictionary<string, List<TranscriptEntry>> settled = [];
        foreach (int skip in new[] { 0, shared }.Distinct())
        {
            foreach (
                (bool isLoose, bool isEnding) in new[] { (false, false), (false, true), (true, false), (true, true) }
            )
            {
                left = left.Count == 0 ? left : Settle(left, settled, skip, isLoose, isEnding);
            }
        }

        foreach ((string name, List<TranscriptEntry> entries) in settled)
        {
            if (!transcript.IsFallback || !Paired.ContainsKey(name))
            {
                Add(name, entries);
            }
        }

        left.ForEach(AddWithoutAudio);
    }

    /// <summary>Returns the entries that fit no recording. Those that earlier rounds have settled are taken.</summary>
    private List<TranscriptEntry> Settle(
        List<TranscriptEntry> entries,
        Dictionary<string, List<TranscriptEntry>> settled,
        int skip,
        bool isLoose,
        bool isEnding
    )
    {
        ILookup<string, string> names = NamesByKey(isLoose, isEnding);
        HashSet<string> taken = [.. settled.Keys];
        List<TranscriptEntry> left = [];
        foreach (TranscriptEntry entry in entries)
        {
            string id = entry.Id[Math.Min(skip, entry.Id.Length)..];
            string[] fitting = [.. names[isLoose ? AudioFiles.Loose(id) : id].Where(name => !taken.Contains(name))];
            switch (NearestTo(entry.File, fitting))
            {
                case [string name]:
                    settled.TryAdd(name, []);
                    settled[name].Add(entry);
                    break;
                case [string one, string another, ..]:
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

    /// <summary>
    /// Where each speaker or split has a folder with its own transcript, the names in them may be the same.
    /// </summary>
    private string[] NearestTo(string transcript, string[] names)
    {
        if (names.Length <= 1)
        {
            return names;
        }

        string place = _audio.NameAt(transcript);
        int Nearness(string name) => AudioFiles.SharedFolder([name, place]).Length;
        int nearest = names.Max(Nearness);
        return Array.FindAll(names, name => Nearness(name) == nearest);
    }

    private ILookup<string, string> NamesByKey(bool isLoose, bool isEnding)
    {
        if (!_names.TryGetValue((isLoose, isEnding), out ILookup<string, string>? names))
        {
            Func<string, IEnumerable<string>> keysOf = isEnding ? Endings : Direct;
            names = _audio
                .Names.SelectMany(name => keysOf(isLoose ? AudioFiles.Loose(name) : name), (name, key) => (name, key))
                .ToLookup(pair => pair.key, pair => pair.name, StringComparer.Ordinal);
            _names[(isLoose, isEnding)] = names;
        }

        return names;
    }

    private void Add(string name, List<TranscriptEntry> entries) =>
        Paired[name] = [
            .. (Paired.GetValueOrDefault(name) ?? [])
                .Concat(entries)
                .GroupBy(entry => entry.Excerpt is { } excerpt ? Excerpt.IdOf(entry.Speaker ?? "", excerpt.Start) : "")
                .Select(same => same.Aggregate(Reconcile)),
        ];

    private void AddWithoutAudio(TranscriptEntry entry)
    {
        if (!WithoutAudio.TryAdd(entry.Id, entry) && entry.Fault is not null)
        {
            WithoutAudio[entry.Id] = entry;
        }
    }
}
