using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Markdig.Helpers;

namespace UnitSelect.Text.Layout;

/// <summary>Reads HTML's names and numbers of characters, such as <c>&amp;amp;</c> and <c>&amp;#39;</c>.</summary>
internal static class HtmlEntities
{
    private const int MaxNameLength = 32;

    /// <summary>Null unless a whole entity, with its semicolon, starts here.</summary>
    public static Step? Read(PendingText text)
    {
        int end = text.Pass(1, next => char.IsAsciiLetterOrDigit(next) || next == '#', MaxNameLength);
        if (end == 1 || text[end] != ';')
        {
            return null;
        }

        int? character = text.Slice(1, end) switch
        {
            ['#', 'x' or 'X', .. var digits] => Numbered(digits, NumberStyles.AllowHexSpecifier),
            ['#', .. var digits] => Numbered(digits, NumberStyles.None),
            var name => Named(name),
        };
        if (character is not int known)
        {
            return null;
        }

        bool isSpace = Rune.IsWhiteSpace(new Rune(known));
        return Step.Say(isSpace ? ' ' : known, end + 1);
    }

    private static int? Numbered(ReadOnlySpan<char> digits, NumberStyles style) =>
        int.TryParse(digits, style, CultureInfo.InvariantCulture, out int value) && Rune.IsValid(value) ? value : null;

    // Markdig and its table are loaded only when a text has such a name.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int? Named(ReadOnlySpan<char> name) =>
        EntityHelper.DecodeEntity(name) is { } characters ? char.ConvertToUtf32(characters, 0) : null;
}
