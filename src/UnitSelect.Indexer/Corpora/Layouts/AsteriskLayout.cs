using UnitSelect.Files;
using UnitSelect.Indexer.Corpora.Transcripts;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// <c>core-sounds-LANGUAGE.txt</c> with lines <c>path/id: text</c>, and audio beside it or where Debian puts it.
/// </summary>
internal sealed class AsteriskLayout : ILayout
{
    private const string Prefix = "core-sounds-";
    private const string Packed = ".gz";

    public bool IsFallback => false;

    /// <summary>Null if the folder is not laid out this way.</summary>
    public static string? FindTranscript(string folder) =>
        TranscriptIn(folder) ?? TranscriptIn(DebianDocumentation(folder));

    public static bool IsTranscript(string path)
    {
        string name = Path.GetFileName(path);
        return name.StartsWith(Prefix, StringComparison.Ordinal) && name.Contains(".txt", StringComparison.Ordinal);
    }

    public bool Recognises(CandidateFile file) => IsTranscript(file.Path);

    public IEnumerable<Transcript> Read(IReadOnlyList<CandidateFile> files) =>
        files.Select(file => new Transcript("Asterisk", Parse(file.Text, file.Path))
        {
            Language = Transcript.LanguageOf(file.Name[Prefix.Length..].Split('.')[0]),
        });

    public static List<TranscriptEntry> Parse(string text, string path) =>
        [.. NumberedLine.Split(text).Where(line => line.Text[0] != ';').Select(line => ParseLine(line, path))];

    private static TranscriptEntry ParseLine(NumberedLine line, string path)
    {
        if (line.Text.Split(':', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } id, string said])
        {
            const string Expected = "expected 'id: text', or a comment that starts with ;";
            return TranscriptEntry.Odd(line.Fields()[0], path, line.Number, Expected);
        }

        return BracketedNotes.Remove(said, openers: "[(<") is { } spoken
            ? new TranscriptEntry(id, spoken, path, line.Number)
            : TranscriptEntry.Odd(id, path, line.Number, "a note in brackets is not closed");
    }

    private static string? TranscriptIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return null;
        }

        // A file that was unpacked beside its .gz is the one that the user edits.
        string[] plain = Directory.GetFiles(folder, $"{Prefix}*.txt");
        string[] packed = Directory.GetFiles(folder, $"{Prefix}*.txt{Packed}");
        string[] paths = [.. plain, .. packed.Where(path => !plain.Contains(path[..^Packed.Length]))];
        if (paths.Length > 1)
        {
            string names = string.Join(", ", paths.Select(Path.GetFileName).Order(StringComparer.Ordinal));
            throw InputException.In(folder, $"holds several transcripts ({names}); keep one");
        }

        return paths.FirstOrDefault();
    }

    /// <summary>
    /// For <c>share/asterisk/sounds/en_US_f_Allison</c> or a link to it, <c>share/doc/asterisk-core-sounds-en</c>.
    /// </summary>
    private static string DebianDocumentation(string folder)
    {
        string target = Directory.ResolveLinkTarget(folder, returnFinalTarget: true)?.FullName ?? folder;
        string real = Path.TrimEndingDirectorySeparator(target);
        string language = Path.GetFileName(real).Split('_')[0];
        return Path.GetFullPath(Path.Combine(real, "..", "..", "..", "doc", $"asterisk-core-sounds-{language}"));
    }
}
