using System.Text.RegularExpressions;

namespace UnitSelect.Text.Markup;

/// <summary>Tells an SSML document from plain text by how it opens.</summary>
internal static partial class SsmlOpening
{
    /// <summary>Whether the text has an XML declaration, or a speak element after any prolog.</summary>
    public static bool IsDocument(ReadOnlySpan<char> text) =>
        Declaration().IsMatch(text) || Root().IsMatch(XmlProlog.Skip(text));

    /// <summary>Whether text that is still to come could make <see cref="IsDocument"/> true.</summary>
    public static bool IsUndecided(ReadOnlySpan<char> opening) =>
        opening.Length <= DocumentMessages.MaxLength
        && !IsDocument(opening)
        && Unfinished().IsMatch(XmlProlog.Skip(opening));

    [GeneratedRegex(@"\A[\s\uFEFF]*<\?xml\s")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\A<(?:[\w.-]+:)?speak[\s/>]")]
    private static partial Regex Root();

    // Nothing, a tag that stops within its name, or a part of a prolog that is still open.
    [GeneratedRegex(@"\A(?:\z|<!?[\w.:-]*\z|<!--|<\?|<!(?i:doctype))", RegexOptions.CultureInvariant)]
    private static partial Regex Unfinished();
}
