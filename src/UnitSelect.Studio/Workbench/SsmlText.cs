using System.Globalization;

namespace UnitSelect.Studio.Workbench;

/// <summary>
/// Writes the pieces of SSML that edits need, and leaves the rest of a document as its author wrote it.
/// </summary>
internal static class SsmlText
{
    public static string Escape(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);

    /// <summary>A document that is read as the plain text is, in which a blank line ends a sentence.</summary>
    public static string FromPlain(string text)
    {
        string lines = string.Join(
            '\n',
            Escape(text).ReplaceLineEndings("\n").Split('\n').Select(line => line.TrimEnd())
        );
        string[] paragraphs = lines.Split(
            "\n\n",
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        return $"<speak>{(paragraphs is [string only] ? only : string.Join('\n', paragraphs.Select(paragraph => $"<p>{paragraph}</p>")))}</speak>";
    }

    public static string Phoneme(string alphabet, string phones, string word) =>
        $"<phoneme alphabet=\"{alphabet}\" ph=\"{Escape(phones).Replace("\"", "&quot;", StringComparison.Ordinal)}\">{Escape(word)}</phoneme>";

    /// <summary>
    /// What lies between two words, with one break after its punctuation instead of those it had; with none for null.
    /// </summary>
    public static string WithBreak(string gap, double? milliseconds)
    {
        foreach (string tag in (ReadOnlySpan<string>)["<break", "</break"])
        {
            while (
                gap.IndexOf(tag, StringComparison.Ordinal) is >= 0 and int start
                && gap.IndexOf('>', start) is > 0 and int end
            )
            {
                gap = gap.Remove(start, end + 1 - start);
            }
        }

        // A break also parts two words, so something else must once it is gone.
        gap = gap.Length == 0 ? " " : gap;
        int at = gap.AsSpan().IndexOfAny("< \t\r\n") is >= 0 and int found ? found : gap.Length;
        return milliseconds is null
            ? gap
            : gap.Insert(at, string.Create(CultureInfo.InvariantCulture, $"<break time=\"{milliseconds:0}ms\"/>"));
    }
}
