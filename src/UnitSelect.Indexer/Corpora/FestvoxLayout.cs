using System.Text.RegularExpressions;
using UnitSelect.Text.Files;

namespace UnitSelect.Indexer.Corpora;

/// <summary><c>etc/txt.done.data</c> with lines <c>( id "text" )</c>, and audio in <c>wav/</c>.</summary>
internal static partial class FestvoxLayout
{
    /// <summary>Null if the folder is not laid out this way.</summary>
    public static Transcript? Find(string folder)
    {
        string path = Path.Combine(folder, "etc", "txt.done.data");
        return File.Exists(path) ? new Transcript(path, Path.Combine(folder, "wav"), Parse(TextFile.Read(path), path)) : null;
    }

    private static List<TranscriptEntry> Parse(string text, string path)
    {
        List<TranscriptEntry> entries = [];
        foreach (NumberedLine line in NumberedLine.Split(text).Where(line => line.Text[0] != ';'))
        {
            Match entry = Entry().Match(line.Text);
            if (!entry.Success)
            {
                throw InputException.At(path, line.Number, """expected ( id "text" ), with \" for a quote mark inside the text""");
            }

            entries.Add(new TranscriptEntry(entry.Groups["id"].Value, Escape().Replace(entry.Groups["text"].Value, "$1").Trim(), line.Number));
        }

        return entries;
    }

    [GeneratedRegex("""^\(\s*(?<id>[^\s"]+)\s*"(?<text>(?>[^"\\]+|\\.)*)"\s*\)\s*(;.*)?$""")]
    private static partial Regex Entry();

    [GeneratedRegex("""\\(["\\])""")]
    private static partial Regex Escape();
}
