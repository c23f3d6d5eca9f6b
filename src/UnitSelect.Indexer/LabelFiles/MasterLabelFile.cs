using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.LabelFiles;

/// <summary>
/// An HTK master label file: after its header, each entry is a quoted file name, labels, and a lone full stop.
/// </summary>
internal static class MasterLabelFile
{
    private const string Header = "#!MLF!#";

    public static bool Recognises(string text) =>
        text.AsSpan().TrimStart().StartsWith(Header, StringComparison.Ordinal);

    /// <summary>Each entry's recording id, the line that names it, and its labels.</summary>
    public static List<(string Id, int Line, LabelFile Labels)> Parse(string text, string path)
    {
        if (!Recognises(text))
        {
            throw InputException.At(path, 1, $"a master label file starts with {Header}");
        }

        // Files joined with cat repeat the header.
        NumberedLine[] lines = [.. NumberedLine.Split(text).Where(line => line.Text != Header)];
        List<(string Name, int Line, LabelFile Labels)> entries = [];
        for (int first = 0; first < lines.Length; )
        {
            NumberedLine title = lines[first++];
            if (title.Text is not ['"', _, .., '"'] || title.Text.AsSpan().Count('"') > 2)
            {
                throw InputException.At(path, title.Number, "expected a quoted file name alone, as in \"*/name.lab\"");
            }

            int stop = Array.FindIndex(lines, first, line => line.Text == "." || line.Text[0] == '"');
            if (stop <= first || lines[stop].Text != ".")
            {
                throw InputException.At(
                    path,
                    title.Number,
                    "this entry needs labels, and then a line with a full stop alone"
                );
            }

            entries.Add(
                (RecordingFiles.IdOf(title.Text[1..^1]), title.Number, HtkLabels.Parse(lines[first..stop], path))
            );
            first = stop + 1;
        }

        // The folder that all names share is where the labels were made, and no part of their ids.
        int shared = AudioFiles
            .SharedFolder([.. entries.Select(entry => entry.Name).Where(name => !IsInAnyFolder(name))])
            .Length;
        return entries.ConvertAll(entry =>
            entry with
            {
                Name = entry.Name[(IsInAnyFolder(entry.Name) ? "*/".Length : shared)..],
            }
        );
    }

    private static bool IsInAnyFolder(string name) => name.StartsWith("*/", StringComparison.Ordinal);
}
