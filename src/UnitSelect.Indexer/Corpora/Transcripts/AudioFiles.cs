using UnitSelect.Audio;
using UnitSelect.Files;

namespace UnitSelect.Indexer.Corpora.Transcripts;

/// <summary>
/// The recordings below a folder, and any others that a transcript points to. A recording's name is its path from
/// the folder without the extension, which its copies share. Not thread-safe.
/// </summary>
internal sealed class AudioFiles
{
    // Kaldi's paths start at the recipe's folder, two above data/train.
    private const int FoldersAboveTranscript = 3;

    private readonly Dictionary<string, string[]> _copies = new(StringComparer.Ordinal);
    private readonly HashSet<string> _looseFileNames = [];

    /// <summary>
    /// Without a <paramref name="folder"/> there are no recordings, as for a list that is to be spoken.
    /// </summary>
    public AudioFiles(string? folder)
    {
        Folder = folder ?? "";
        if (folder is null)
        {
            return;
        }

        foreach (IGrouping<string, string> copies in RecordingFiles.Find(folder, AudioReader.Extensions))
        {
            Add(copies.Key, [.. copies]);
        }
    }

    public string Folder { get; }

    public IReadOnlyCollection<string> Names => _copies.Keys;

    public static bool IsUsualFolder(string name) => name.ToLowerInvariant() is "wav" or "wavs";

    /// <summary>
    /// Without what typing and spreadsheets change: case, the shape of an apostrophe, and the zeros that lead a number.
    /// </summary>
    public static string Loose(string name) =>
        string.Join('/', name.Replace('’', '\'').ToLowerInvariant().Split('/').Select(WithoutLeadingZeros));

    /// <summary>The folder that all names start with, and its last slash; or nothing.</summary>
    public static string SharedFolder(IReadOnlyList<string> names)
    {
        if (names.Count == 0)
        {
            return "";
        }

        int sharedLength = names.Min(name => name.AsSpan().CommonPrefixLength(names[0]));
        string shared = names[0][..sharedLength];
        return shared[..(shared.LastIndexOf('/') + 1)];
    }

    public static string FileName(string name) => name[(name.LastIndexOf('/') + 1)..];

    public bool Has(string name) => _copies.ContainsKey(name);

    /// <summary>Whether the text could be the id of one of the recordings.</summary>
    public bool Fits(string written) => _looseFileNames.Contains(Loose(FileName(TranscriptEntry.IdOf(written))));

    /// <summary>The name that a recording would have at this path, whatever the extension.</summary>
    public string NameAt(string path) => RecordingFiles.IdOf(Path.GetRelativePath(Folder, path));

    /// <summary>Phone systems keep a prompt in several formats: this is the one with the highest sample rate.</summary>
    public string PathOf(string name) => AudioReader.BestCopy(_copies[name]);

    /// <summary>
    /// The id for a path in a transcript. The path may be absolute, or start at the transcript's folder or at one
    /// above it. If no audio file is there, the path is returned as it is, and may still fit by its ending.
    /// </summary>
    public string Locate(string written, string transcript)
    {
        if (Folder == "" || !AudioReader.HasAudioExtension(written) || written.Contains('\0'))
        {
            return written;
        }

        string? folder = Path.GetDirectoryName(transcript);
        for (int step = 0; step <= FoldersAboveTranscript && folder is not null; step++)
        {
            string path = Path.GetFullPath(written, folder);
            if (File.Exists(path))
            {
                return Include(path) + Path.GetExtension(path);
            }

            folder = Path.GetDirectoryName(folder);
        }

        return written;
    }

    private static string WithoutLeadingZeros(string part) =>
        part.Length > 0 && part.All(char.IsAsciiDigit) ? part.TrimStart('0').PadLeft(1, '0') : part;

    // A name never leads upwards or to a root, because outputs are named after it.
    private string Include(string path)
    {
        string name = NameAt(path);
        if (name.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(name))
        {
            name = RecordingFiles.IdOf(path[Path.GetPathRoot(path)!.Length..]);
        }

        Add(name, [path]);
        return name;
    }

    private void Add(string name, string[] copies)
    {
        _copies.TryAdd(name, copies);
        _looseFileNames.Add(Loose(FileName(name)));
    }
}
