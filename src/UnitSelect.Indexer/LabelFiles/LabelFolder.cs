using UnitSelect.Files;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>
/// Phone labels from another tool: a file per recording, named by its id, or master label files. Immutable and
/// thread-safe.
/// </summary>
internal sealed class LabelFolder
{
    // In order of preference: a TextGrid beside other labels is the copy that someone corrected in Praat.
    private static readonly string[] Extensions = [".TextGrid", ".lab", ".rec", ".segs"];

    private readonly ILookup<string, string> _files;
    private readonly Dictionary<string, LabelFile> _masterEntries = new(StringComparer.Ordinal);

    private LabelFolder(ILookup<string, string> files, IEnumerable<string> masterFiles)
    {
        _files = files;
        foreach (string path in masterFiles)
        {
            foreach ((string id, int line, LabelFile labels) in MasterLabelFile.Parse(TextFile.Read(path), path))
            {
                if (!_masterEntries.TryAdd(id, labels))
                {
                    throw InputException.At(path, line, $"'{id}' already has labels in {_masterEntries[id].Path}");
                }
            }
        }
    }

    public IEnumerable<string> Ids =>
        _files.Select(files => files.Key).Union(_masterEntries.Keys).Order(StringComparer.Ordinal);

    /// <summary>Master label files are read now, the others when they are asked for.</summary>
    /// <exception cref="InputException">
    /// The folder is missing or has no labels, or a master label file is malformed.
    /// </exception>
    public static LabelFolder Open(string folder)
    {
        IEnumerable<string> masterFiles = RecordingFiles.Find(folder, [".mlf"]).SelectMany(paths => paths);
        var labels = new LabelFolder(RecordingFiles.Find(folder, Extensions), masterFiles);
        if (!labels.Ids.Any())
        {
            throw InputException.In(folder, $"holds no labels: expected {string.Join(", ", Extensions)} or .mlf files");
        }

        return labels;
    }

    /// <summary>
    /// Null if the recording has no labels. Its own file comes before an entry in a master label file.
    /// </summary>
    /// <exception cref="InputException">Its file is malformed.</exception>
    public LabelFile? Find(string recordingId) =>
        _files[recordingId].FirstOrDefault() is { } path
            ? LabelText.Parse(TextFile.Read(path), path)
            : _masterEntries.GetValueOrDefault(recordingId);
}
