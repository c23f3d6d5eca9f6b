using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>One recording in a master label file: its id, the line that names it, and its labels.</summary>
internal sealed record MasterEntry(string Id, int Line, LabelFile Labels);

/// <summary>
/// An HTK master label file: after its header, each entry is a quoted file name, labels, and a lone full stop.
/// </summary>
internal static class MasterLabelFile
{
    private const string Header = "#!MLF!#";
    private const string AnyFolder = "*/";

    public static bool Recognises(string text) =>
        text.AsSpan().TrimStart().StartsWith(Header, StringComparison.Ordinal);

    public static List<MasterEntry> Parse(string text, string path)
    {
        if (!Recognises(text))
        {
            throw InputException.At(path, 1, $"a master label file starts with {Header}");
        }

        // Files joined with cat repeat the header.
        NumberedLine[] lines = [.. NumberedLine.Split(text).Where(line => line.Text != Header)];
        List<MasterEntry> entries = [];
        int at = 0;
        while (at < lines.Length)
        {
            NumberedLine title = lines[at];
            if (title.Text is not ['"', _, .., '"'] || title.Text.AsSpan().Count('"') > 2)
            {
                throw InputException.At(path, title.Number, "expected a quoted file name alone, as in \"*/name.lab\"");
            }

            int firstLabel = at + 1;
            int stop = Array.FindIndex(lines, firstLabel, line => line.Text == "." || line.Text[0] == '"');
            if (stop <= firstLabel || lines[stop].Text != ".")
            {
                throw InputException.At(
                    path,
                    title.Number,
                    "this entry needs labels, and then a line with a full stop alone"
                );
            }

            LabelFile labels = HtkLabels.Parse(lines[firstLabel..stop], path);
            entries.Add(new MasterEntry(RecordingFiles.IdOf(title.Text[1..^1]), title.Number, labels));
            at = stop + 1;
        }

        return WithoutSharedFolder(entries);
    }

    // The folder that all names share is where the labels were made, and no part of their ids.
    private static List<MasterEntry> WithoutSharedFolder(List<MasterEntry> entries)
    {
        string shared = AudioFiles.SharedFolder([.. entries.Select(entry => entry.Id).Where(id => !IsInAnyFolder(id))]);
        string Shortened(string id) => id[(IsInAnyFolder(id) ? AnyFolder : shared).Length..];
        return entries.ConvertAll(entry => entry with { Id = Shortened(entry.Id) });
    }

    private static bool IsInAnyFolder(string name) => name.StartsWith(AnyFolder, StringComparison.Ordinal);
}
