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
        string[] paragraphs = Paragraphs(Escape(text));
        if (paragraphs is [string only])
        {
            return $"<speak>{only}</speak>";
        }

        string body = string.Join('\n', paragraphs.Select(paragraph => $"<p>{paragraph}</p>"));
        return $"<speak>{body}</speak>";
    }

    public static string Phoneme(string alphabet, string phones, string word)
    {
        string attribute = Escape(phones).Replace("\"", "&quot;", StringComparison.Ordinal);
        return $"<phoneme alphabet=\"{alphabet}\" ph=\"{attribute}\">{Escape(word)}</phoneme>";
    }

    /// <summary>
    /// What lies between two words, with one break after its punctuation instead of those it had; with none for null.
    /// </summary>
    public static string WithBreak(string gap, double? milliseconds)
    {
        gap = WithoutTags(gap, "<break");
        gap = WithoutTags(gap, "</break");

        // A break also parts two words, so something else must once it is gone.
        if (gap.Length == 0)
        {
            gap = " ";
        }

        if (milliseconds is null)
        {
            return gap;
        }

        string element = string.Create(CultureInfo.InvariantCulture, $"<break time=\"{milliseconds:0}ms\"/>");
        int afterPunctuation = gap.AsSpan().IndexOfAny("< \t\r\n");
        return afterPunctuation < 0 ? gap + element : gap.Insert(afterPunctuation, element);
    }

    private static string[] Paragraphs(string text)
    {
        IEnumerable<string> lines = text.ReplaceLineEndings("\n").Split('\n').Select(line => line.TrimEnd());
        string trimmed = string.Join('\n', lines);
        return trimmed.Split("\n\n", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }

    private static string WithoutTags(string text, string opening)
    {
        while (true)
        {
            int start = text.IndexOf(opening, StringComparison.Ordinal);
            int end = start < 0 ? -1 : text.IndexOf('>', start);
            if (end < 0)
            {
                return text;
            }

            text = text.Remove(start, end + 1 - start);
        }
    }
}
