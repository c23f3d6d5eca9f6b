namespace UnitSelect.Indexer.Corpora;

/// <summary>Gives transcript entries their recordings. The closest fits are settled first, and looser ones only among what is left.</summary>
internal sealed class Pairing
{
    private readonly AudioFiles _audio;

    /// <exception cref="InputException">An id fits two recordings, or a recording has two texts.</exception>
    public Pairing(IEnumerable<List<TranscriptEntry>> transcripts, AudioFiles audio)
    {
        _audio = audio;
        foreach (List<TranscriptEntry> entries in transcripts)
        {
            Pair(entries);
        }
    }

    /// <summary>By the recording's name.</summary>
    public Dictionary<string, TranscriptEntry> Paired { get; } = new(StringComparer.Ordinal);

    /// <summary>By id.</summary>
    public Dictionary<string, TranscriptEntry> WithoutAudio { get; } = new(StringComparer.Ordinal);

    private void Pair(List<TranscriptEntry> entries)
    {
        // A folder that all ids share may be one on the machine where the list was made.
        int shared = AudioFiles.SharedFolder(entries.ConvertAll(entry => entry.Id)).Length;
        HashSet<string> free = [.. _audio.Names];
        foreach (int skip in new[] { 0, shared }.Distinct())
        {
            foreach (Func<string, string> fold in new Func<string, string>[] { name => name, AudioFiles.Loose })
            {
                entries = Settle(entries, free, id => fold(id[skip..]), name => Direct(fold(name)));
                entries = Settle(entries, free, id => fold(id[skip..]), name => Endings(fold(name)));
            }
        }

        entries.ForEach(entry => Add(WithoutAudio, entry.Id, entry));
    }

    /// <summary>Returns the entries that fit none of the <paramref name="free"/> recordings, and takes the others' out of it.</summary>
    private List<TranscriptEntry> Settle(List<TranscriptEntry> entries, HashSet<string> free, Func<string, string> keyOfId, Func<string, IEnumerable<string>> keysOfName)
    {
        if (entries.Count == 0)
        {
            return entries;
        }

        ILookup<string, string> names = free.SelectMany(keysOfName, (name, key) => (name, key)).ToLookup(pair => pair.key, pair => pair.name, StringComparer.Ordinal);
        List<TranscriptEntry> left = [];
        foreach (TranscriptEntry entry in entries)
        {
            switch (names[keyOfId(entry.Id)].Take(2).ToArray())
            {
                case [string name]:
                    Add(Paired, name, entry);
                    free.Remove(name);
                    break;
                case [string one, string another]:
                    throw entry.Error($"'{entry.Id}' fits both {_audio.PathOf(one)} and {_audio.PathOf(another)}; write the id as the file's path, or remove one");
                default:
                    left.Add(entry);
                    break;
            }
        }

        return left;
    }

    private static IEnumerable<string> Direct(string name) => name.Split('/', 2) is [string top, string rest] && AudioFiles.IsUsualFolder(top) ? [name, rest] : [name];

    private static IEnumerable<string> Endings(string name) => Enumerable.Range(0, name.Length).Where(at => at == 0 || name[at - 1] == '/').Select(at => name[at..]);

    private static void Add(Dictionary<string, TranscriptEntry> entries, string key, TranscriptEntry entry)
    {
        if (!entries.TryAdd(key, entry) && entries[key] is var first && first.Text != entry.Text)
        {
            throw entry.Error(first.File == entry.File
                ? $"'{entry.Id}' already has another text on line {first.Line}"
                : $"'{entry.Id}' has another text in {first.File}:{first.Line}; remove one, or give the transcript to use in place of the folder");
        }
    }
}
