using System.Text;

namespace UnitSelect.Indexer.Corpora.Layouts;

/// <summary>
/// What a transcript says about a recording rather than in it: <c>[a beep]</c>, <c>&lt;noise&gt;</c>.
/// </summary>
internal static class BracketedNotes
{
    private const string Openers = "[(<{";
    private const string Closers = "])>}";

    /// <summary>As <see cref="Remove"/>, but a text with a bracket that is left open stays as it is.</summary>
    public static string RemoveIfClosed(string text, string openers) => Remove(text, openers) ?? text;

    /// <summary>
    /// Puts spaces in place of the notes that start with one of the brackets. Null if one is left open.
    /// </summary>
    public static string? Remove(string text, string openers)
    {
        var spoken = new StringBuilder();
        char opener = default;
        int depth = 0;
        foreach (char next in text)
        {
            if (depth == 0 && !openers.Contains(next))
            {
                spoken.Append(next);
                continue;
            }

            spoken.Append(' ');
            opener = depth == 0 ? next : opener;
            if (next == opener)
            {
                depth++;
            }
            else if (next == Closers[Openers.IndexOf(opener)])
            {
                depth--;
            }
        }

        return depth > 0 ? null : spoken.ToString();
    }
}
