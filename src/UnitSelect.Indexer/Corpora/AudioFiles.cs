using UnitSelect.Indexer.Audio;

namespace UnitSelect.Indexer.Corpora;

/// <summary>The recordings below a folder. A recording's name is its path from there without the extension, which its copies share.</summary>
internal sealed class AudioFiles
{
    private readonly ILookup<string, string> _copies;
    private readonly HashSet<string> _looseFileNames;

    public AudioFiles(string folder)
    {
        Folder = folder;
        _copies = RecordingFiles.Find(folder, AudioReader.Extensions);
        _looseFileNames = [.. Names.Select(name => Loose(FileName(name)))];
    }

    public string Folder { get; }

    public IEnumerable<string> Names => _copies.Select(files => files.Key);

    public static bool IsUsualFolder(string name) => name.ToLowerInvariant() is "wav" or "wavs";

    /// <summary>Without what typing and spreadsheets change: case, the shape of an apostrophe, and the zeros that lead a number.</summary>
    public static string Loose(string name) =>
        string.Join('/', name.Replace('’', '\'').ToLowerInvariant().Split('/').Select(part => part.All(char.IsAsciiDigit) && part.Length > 0 ? part.TrimStart('0').PadLeft(1, '0') : part));

    /// <summary>The folder that all names start with, and its last slash; or nothing.</summary>
    public static string SharedFolder(IReadOnlyList<string> names) =>
        names.Count == 0 ? "" : names[0][..(names[0].AsSpan(0, names.Min(name => name.AsSpan().CommonPrefixLength(names[0]))).LastIndexOf('/') + 1)];

    /// <summary>Whether the text could be the id of one of the recordings.</summary>
    public bool Fits(string written) => _looseFileNames.Contains(Loose(FileName(TranscriptEntry.IdOf(written))));

    /// <summary>Phone systems keep a prompt in several formats: this is the one with the highest sample rate.</summary>
    public string PathOf(string name) => AudioReader.BestCopy([.. _copies[name]]);

    private static string FileName(string name) => name[(name.LastIndexOf('/') + 1)..];
}
