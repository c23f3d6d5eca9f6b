using System.Buffers;
using System.Text;

namespace UnitSelect.Text.Files;

/// <summary>
/// Any bytes decode as Windows-1252, so the result is believed only if it looks like Western European writing:
/// accented letters scattered among plain ones, and signs beside words, not inside them.
/// </summary>
internal static class Windows1252
{
    private const string SignsInsideWords = "’´–—…·\u00A0\u00AD";
    private const string SignsBesideWords = "‘“”„«»¡¿€£¥¢§©®™°±²³µ¼½¾×÷•ªº";

    /// <summary>Null if the bytes look like another code page, or like damaged UTF-8.</summary>
    public static string? DecodeIfPlausible(ReadOnlySpan<byte> bytes)
    {
        string text = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
        for (int at = 0; at < bytes.Length; at++)
        {
            bool plausible = char.IsAscii(text[at])
                ? !char.IsControl(text[at]) || char.IsWhiteSpace(text[at])
                : Rune.DecodeFromUtf8(bytes[at..], out _, out _) != OperationStatus.Done && FitsItsNeighbours(text, at);
            if (!plausible)
            {
                return null;
            }
        }

        return text;
    }

    private static bool FitsItsNeighbours(string text, int at)
    {
        char current = text[at], before = Near(-1), after = Near(1);
        if (!IsAccented(current))
        {
            return SignsInsideWords.Contains(current) || (SignsBesideWords.Contains(current) && !(char.IsLetter(before) && char.IsLetter(after)));
        }

        // Cyrillic and Greek come out as words without a plain letter, Mac Roman as capitals inside words.
        bool foreignRun = IsAccented(before) && !char.IsAsciiLetter(Near(-2)) && !char.IsAsciiLetter(after);
        return !foreignRun && !(char.IsUpper(current) && char.IsLower(before));

        char Near(int offset) => (uint)(at + offset) < (uint)text.Length ? text[at + offset] : ' ';
    }

    private static bool IsAccented(char letter) => letter is (>= 'À' and <= 'ÿ' and not ('×' or '÷')) or 'Œ' or 'œ';
}
