using System.Text.RegularExpressions;
using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary><c>etc/txt.done.data</c> with lines <c>( id "text" )</c>, and audio in <c>wav/</c>.</summary>
internal sealed partial class FestvoxLayout : ILayout
{
    private const string FileName = "txt.done.data";
    private const string Expected = """expected ( id "text" ), with \" for a quote mark inside the text""";

    public bool IsFallback => false;

    /// <summary>Null if the folder is not laid out this way.</summary>
    public static string? FindTranscript(string folder)
    {
        string path = Path.Combine(folder, "etc", FileName);
        return File.Exists(path) ? path : null;
    }

    /// <summary>
    /// Null unless this is a Festvox folder with <c>wav/</c>. Its other folders hold synthesised prompts under the
    /// same names.
    /// </summary>
    public static string? FindAudio(string folder)
    {
        string path = Path.Combine(folder, "wav");
        return FindTranscript(folder) is not null && Directory.Exists(path) ? path : null;
    }

    public bool Recognises(CandidateFile file)
    {
        string[] lines = Array.FindAll(file.Lines, IsNoComment);
        bool isForAudio = file.Audio.Names.Count == 0 || lines.Any(line => file.Audio.Fits(LikelyId(line)));
        return file.Name == FileName || (lines is [string first, ..] && Entry().IsMatch(first) && isForAudio);
    }

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) =>
        files.Select(file => new Transcript("Festvox", Parse(file.Text, file.Path)));

    public static List<TranscriptEntry> Parse(string text, string path) =>
        [.. NumberedLine.Split(text).Where(line => IsNoComment(line.Text)).Select(line => ParseLine(line, path))];

    private static bool IsNoComment(string line) => line[0] != ';';

    private static string LikelyId(string line) => line.TrimStart('(', ' ', '\t').Split(' ', '\t', '"')[0];

    private static TranscriptEntry ParseLine(NumberedLine line, string path)
    {
        Match entry = Entry().Match(line.Text);
        if (!entry.Success)
        {
            return TranscriptEntry.Odd(LikelyId(line.Text), path, line.Number, Expected);
        }

        string text = Escape().Replace(entry.Groups["text"].Value, "$1");
        return new TranscriptEntry(entry.Groups["id"].Value, text, path, line.Number);
    }

    [GeneratedRegex("""^\(\s*(?<id>[^\s"]+)\s*"(?<text>(?>[^"\\]+|\\.)*)"\s*\)\s*(;.*)?$""")]
    private static partial Regex Entry();

    [GeneratedRegex("""\\(["\\])""")]
    private static partial Regex Escape();
}
