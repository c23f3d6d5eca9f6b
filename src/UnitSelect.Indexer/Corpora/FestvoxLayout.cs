using System.Text.RegularExpressions;

namespace UnitSelect.Indexer.Corpora;

/// <summary><c>etc/txt.done.data</c> with lines <c>( id "text" )</c>, and audio in <c>wav/</c>.</summary>
internal static partial class FestvoxLayout
{
    private const string FileName = "txt.done.data";

    /// <summary>Null if the folder is not laid out this way.</summary>
    public static string? FindTranscript(string folder) => Path.Combine(folder, "etc", FileName) is var path && File.Exists(path) ? path : null;

    /// <summary>Null unless this is a Festvox folder with <c>wav/</c>. Its other folders hold synthesised prompts under the same names.</summary>
    public static string? FindAudio(string folder) => Path.Combine(folder, "wav") is var path && FindTranscript(folder) is not null && Directory.Exists(path) ? path : null;

    public static bool Recognises(string path, string firstLine) => Path.GetFileName(path) == FileName || Entry().IsMatch(firstLine);

    public static List<TranscriptEntry> Parse(string text, string path)
    {
        List<TranscriptEntry> entries = [];
        foreach (NumberedLine line in NumberedLine.Split(text).Where(line => line.Text[0] != ';'))
        {
            Match entry = Entry().Match(line.Text);
            if (!entry.Success)
            {
                throw InputException.At(path, line.Number, """expected ( id "text" ), with \" for a quote mark inside the text""");
            }

            entries.Add(new TranscriptEntry(entry.Groups["id"].Value, Escape().Replace(entry.Groups["text"].Value, "$1"), path, line.Number));
        }

        return entries;
    }

    [GeneratedRegex("""^\(\s*(?<id>[^\s"]+)\s*"(?<text>(?>[^"\\]+|\\.)*)"\s*\)\s*(;.*)?$""")]
    private static partial Regex Entry();

    [GeneratedRegex("""\\(["\\])""")]
    private static partial Regex Escape();
}
