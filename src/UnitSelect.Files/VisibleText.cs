using System.Globalization;
using System.Text;

namespace UnitSelect.Files;

/// <summary>Users' text in a form that cannot steer a terminal or reorder what stands around it.</summary>
internal static class VisibleText
{
    /// <summary>Writes characters that are invisible, or that a terminal would obey, as &lt;U+001B&gt;.</summary>
    public static string Of(string text) => string.Concat(text.EnumerateRunes().Select(Show));

    private static string Show(Rune character) =>
        IsHidden(character) ? $"<U+{character.Value:X4}>" : character.ToString();

    private static bool IsHidden(Rune character) =>
        Rune.GetUnicodeCategory(character)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;
}
