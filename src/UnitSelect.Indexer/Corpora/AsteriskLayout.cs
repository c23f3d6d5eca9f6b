using System.Text;

namespace UnitSelect.Indexer.Corpora;

/// <summary><c>core-sounds-LANGUAGE.txt</c> with lines <c>path/id: text</c>, and audio beside it or where Debian puts it.</summary>
internal static class AsteriskLayout
{
    private const string NoteOpeners = "[(<";
    private const string NoteClosers = "])>";

    /// <summary>Null if the folder is not laid out this way.</summary>
    public static string? FindTranscript(string folder) => TranscriptIn(folder) ?? TranscriptIn(DebianDocumentation(folder));

    public static bool Recognises(string path) => Path.GetFileName(path) is var name && name.StartsWith("core-sounds-", StringComparison.Ordinal) && name.Contains(".txt", StringComparison.Ordinal);

    private static string? TranscriptIn(string folder)
    {
        string[] paths = Directory.Exists(folder)
            ? [.. Directory.EnumerateFiles(folder, "core-sounds-*.txt").Concat(Directory.EnumerateFiles(folder, "core-sounds-*.txt.gz"))]
            : [];

        // A file that was unpacked beside its .gz is the one that the user edits.
        string[] names = [.. paths.Select(path => Path.GetFileName(path)).Where(name => !paths.Contains(Path.Combine(folder, name[..^".gz".Length])))];
        return names.Length <= 1
            ? names.Select(name => Path.Combine(folder, name)).FirstOrDefault()
            : throw InputException.In(folder, $"holds several transcripts ({string.Join(", ", names.Order(StringComparer.Ordinal))}); keep one");
    }

    /// <summary>For <c>share/asterisk/sounds/en_US_f_Allison</c> or a link to it, <c>share/doc/asterisk-core-sounds-en</c>.</summary>
    private static string DebianDocumentation(string folder)
    {
        string real = Path.TrimEndingDirectorySeparator(Directory.ResolveLinkTarget(folder, returnFinalTarget: true)?.FullName ?? folder);
        string language = Path.GetFileName(real).Split('_')[0];
        return Path.GetFullPath(Path.Combine(real, "..", "..", "..", "doc", $"asterisk-core-sounds-{language}"));
    }

    public static List<TranscriptEntry> Parse(string text, string path)
    {
        List<TranscriptEntry> entries = [];
        foreach (NumberedLine line in NumberedLine.Split(text).Where(line => line.Text[0] != ';'))
        {
            if (line.Text.Split(':', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } id, string said])
            {
                throw InputException.At(path, line.Number, "expected 'id: text', or a comment that starts with ;");
            }

            string spoken = WithoutNotes(said) ?? throw InputException.At(path, line.Number, "a note in brackets is not closed");
            entries.Add(new TranscriptEntry(id, spoken, path, line.Number));
        }

        return entries;
    }

    /// <summary>Null if a note is left open.</summary>
    private static string? WithoutNotes(string text)
    {
        var spoken = new StringBuilder();
        int kind = -1, depth = 0;
        foreach (char next in text)
        {
            kind = depth == 0 ? NoteOpeners.IndexOf(next) : kind;
            if (kind >= 0)
            {
                depth += next == NoteOpeners[kind] ? 1 : next == NoteClosers[kind] ? -1 : 0;
            }

            spoken.Append(kind < 0 ? next : ' ');
        }

        return depth > 0 ? null : spoken.ToString();
    }
}
