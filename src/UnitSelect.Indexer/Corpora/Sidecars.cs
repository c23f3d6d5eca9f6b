using UnitSelect.Indexer.Labels;
using UnitSelect.Text.Files;

namespace UnitSelect.Indexer.Corpora;

/// <summary><c>name.txt</c> or <c>name.lab</c> beside <c>name.wav</c>: the whole file is what the recording says.</summary>
internal static class Sidecars
{
    public static bool HasExtension(string path) => Path.GetExtension(path).ToLowerInvariant() is ".txt" or ".lab";

    /// <summary>Passes over files that hold timed labels. <paramref name="audioFolder"/> is where ids start.</summary>
    public static List<TranscriptEntry> Read(string[] paths, string audioFolder) =>
    [
        // The added extension keeps the dots of a name such as take.mp3.txt.
        .. paths.Zip(TextFile.ReadTogether(paths), (path, text) => (Path: path, Text: text)).Where(file => !IsTimed(file.Text))
            .Select(file => new TranscriptEntry($"{NameOf(file.Path, audioFolder)}.wav", file.Text, file.Path, 1)),
    ];

    public static string NameOf(string path, string audioFolder) => RecordingFiles.IdOf(Path.GetRelativePath(audioFolder, path));

    private static bool IsTimed(string text)
    {
        NumberedLine[] lines = [.. NumberedLine.Split(text).Take(100)];
        NumberedLine[] labels = lines[(Array.FindIndex(lines, FestivalLabels.EndsHeader) + 1)..];

        // One line that starts with two numbers may well be spoken, unless it is a label that starts at zero.
        return MasterLabelFile.Recognises(text) || TextGridReader.Recognises(text)
            || (labels.Length > 0 && labels.All(StartsWithTimes) && (lines.Length > 1 || (labels[0].Fields() is ["0", { Length: > 4 }, _])));
    }

    private static bool StartsWithTimes(NumberedLine line) =>
        line.Fields() is [string first, string second, ..] && LabelFileBuilder.TryParseTime(first, out _) && LabelFileBuilder.TryParseTime(second, out _);
}
