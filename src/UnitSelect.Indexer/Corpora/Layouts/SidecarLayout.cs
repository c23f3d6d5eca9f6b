using System.Text.RegularExpressions;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Indexer.LabelFiles;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// <c>name.txt</c> or <c>name.lab</c> beside <c>name.wav</c>: the whole file is what the recording says.
/// </summary>
internal sealed partial class SidecarLayout : ILayout
{
    private const int LinesToTellLabelsBy = 100;

    public bool IsFallback => false;

    /// <summary>An entry for each file that does not hold timed labels. Ids are the files' own names.</summary>
    public static List<TranscriptEntry> ReadTexts(IReadOnlyList<CandidateFile> files)
    {
        string[] contents = TextFile.ReadTogether([.. files.Select(file => file.Path)]);
        (CandidateFile File, string Text)[] all = [.. files.Zip(contents)];
        var texts = Array.FindAll(all, pair => !IsTimed(pair.Text, pair.File.Extension));

        // TIMIT puts the numbers of the first and the last sample before each sentence.
        bool isTimit = 2 * texts.Count(pair => SampleNumbers().IsMatch(pair.Text)) > texts.Length;
        TranscriptEntry Entry(CandidateFile file, string text)
        {
            string spoken = isTimit ? SampleNumbers().Replace(text, "") : text;

            // The added extension keeps the dots of a name such as take.mp3.txt.
            return new TranscriptEntry($"{file.RecordingName}.wav", spoken, file.Path, Line: 1);
        }

        return [.. texts.Select(pair => Entry(pair.File, pair.Text))];
    }

    public bool Recognises(CandidateFile file) => file.IsSidecar || (file.IsPlainText && file.IsAmongSidecars);

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files)
    {
        // A text whose recording is missing is reported, but only from a folder that has real sidecars.
        List<TranscriptEntry> entries = ReadTexts([.. files.Where(file => file.IsSidecar)]);
        HashSet<string?> folders = [.. entries.Select(entry => Path.GetDirectoryName(entry.File))];
        foreach (CandidateFile lone in files.Where(file => !file.IsSidecar && folders.Contains(file.Folder)))
        {
            entries.AddRange(ReadTexts([lone]));
        }

        yield return new Transcript("a text file beside each recording", entries);
    }

    private static bool IsTimed(string text, string extension)
    {
        if (MasterLabelFile.Recognises(text) || TextGridReader.Recognises(text))
        {
            return true;
        }

        NumberedLine[] lines = [.. NumberedLine.Split(text).Take(LinesToTellLabelsBy)];
        NumberedLine[] labels = lines[(Array.FindIndex(lines, FestivalLabels.EndsHeader) + 1)..];
        if (labels.Length == 0 || !labels.All(StartsWithTimes))
        {
            return false;
        }

        // One line that starts with two numbers may well be spoken, unless it is a label that starts at zero.
        return lines.Length > 1 || (extension == ".lab" && labels[0].Fields() is ["0", { Length: > 4 }, _]);
    }

    private static bool StartsWithTimes(NumberedLine line) =>
        line.Fields() is [string first, string second, ..]
        && LabelFileBuilder.TryParseTime(first, out _)
        && LabelFileBuilder.TryParseTime(second, out _);

    [GeneratedRegex(@"\A\s*[0-9]+\s+[0-9]{4,}\s+(?=\W*\p{L})")]
    private static partial Regex SampleNumbers();
}
