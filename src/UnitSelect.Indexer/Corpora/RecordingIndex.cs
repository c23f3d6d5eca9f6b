using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora;

/// <summary>Finds the recordings that an id fits, by one rule of matching. Not thread-safe.</summary>
/// <param name="isLoose">Whether ids and names are compared as <see cref="AudioFiles.Loose"/> gives them.</param>
/// <param name="allowsEndings">Whether an id may leave out any leading folders, and not only <c>wav/</c>.</param>
internal sealed class RecordingIndex(AudioFiles audio, bool isLoose, bool allowsEndings)
{
    // For an id that fits several recordings, those that lie below each folder.
    private readonly Dictionary<string, ILookup<string, string>> _rivalsByFolder = [];

    // This is made on first use, since most corpora need only the strictest rule.
    private ILookup<string, string>? _namesById;

    /// <summary>An index for each rule, the strictest first.</summary>
    public static RecordingIndex[] AllOf(AudioFiles audio) =>
        [
            new(audio, isLoose: false, allowsEndings: false),
            new(audio, isLoose: false, allowsEndings: true),
            new(audio, isLoose: true, allowsEndings: false),
            new(audio, isLoose: true, allowsEndings: true),
        ];

    /// <summary>
    /// The names that fit and are not taken, but at most two. Where each speaker or split has a folder with its own
    /// transcript, ids repeat, so only the recordings that lie nearest to the transcript count.
    /// </summary>
    public string[] Find(string id, string transcriptPath, HashSet<string> taken)
    {
        string[] FirstTwoFree(IEnumerable<string> names) => [.. names.Where(name => !taken.Contains(name)).Take(2)];

        _namesById ??= Invert(audio.Names, name => IdsOf(Normalise(name)));
        string key = Normalise(id);
        if (_namesById[key].Count() <= 1)
        {
            return FirstTwoFree(_namesById[key]);
        }

        if (!_rivalsByFolder.TryGetValue(key, out ILookup<string, string>? rivals))
        {
            rivals = Invert(_namesById[key], FoldersAbove);
            _rivalsByFolder[key] = rivals;
        }

        IEnumerable<string> nearestFirst = FoldersAbove(audio.NameAt(transcriptPath)).Reverse();
        return nearestFirst.Select(folder => FirstTwoFree(rivals[folder])).FirstOrDefault(free => free.Length > 0, []);
    }

    private static ILookup<string, string> Invert(
        IEnumerable<string> names,
        Func<string, IEnumerable<string>> keysOf
    ) =>
        names
            .SelectMany(keysOf, (name, key) => (name, key))
            .ToLookup(pair => pair.key, pair => pair.name, StringComparer.Ordinal);

    /// <summary>For <c>a/b/c</c> they are the empty string, <c>a/</c> and <c>a/b/</c>.</summary>
    private static IEnumerable<string> FoldersAbove(string name)
    {
        yield return "";
        for (int slash = name.IndexOf('/'); slash >= 0; slash = name.IndexOf('/', slash + 1))
        {
            yield return name[..(slash + 1)];
        }
    }

    private string Normalise(string name) => isLoose ? AudioFiles.Loose(name) : name;

    /// <summary>The ways in which a transcript may write a name.</summary>
    private IEnumerable<string> IdsOf(string name)
    {
        if (allowsEndings)
        {
            return FoldersAbove(name).Select(folder => name[folder.Length..]);
        }

        return name.Split('/', 2) is [string top, string rest] && AudioFiles.IsUsualFolder(top) ? [name, rest] : [name];
    }
}
