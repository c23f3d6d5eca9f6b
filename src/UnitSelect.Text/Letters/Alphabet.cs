using System.Globalization;
using System.Text;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;

namespace UnitSelect.Text.Letters;

/// <summary>The letters of a language, and what other characters are read as. Immutable.</summary>
internal sealed class Alphabet
{
    public const int MaxReplacement = 8;

    /// <summary>Follows a stressed vowel within its word, in a language whose text may mark stress.</summary>
    public const char StressMark = '\u0301';

    // Among the stored letters, this stands for every letter of every script.
    private const char AnyLetter = '\uFFFF';

    private const int AsciiCount = 128;

    // Full-width forms repeat ASCII at this distance.
    private const int FullWidthOffset = 0xFEE0;

    private readonly string _letters;
    private readonly string _vowels;
    private readonly bool _hasAnyLetter;
    private readonly StringTable _replacements;
    private readonly bool[] _isAsciiLetter = new bool[AsciiCount];

    public Alphabet(ReadOnlyMemory<byte> image)
    {
        var reader = new ImageReader(image);
        _letters = reader.NextString();
        _vowels = reader.NextString();
        _replacements = new StringTable(reader.Next());
        _hasAnyLetter = _letters.Contains(AnyLetter);
        HasStressMarks = _letters.Contains(StressMark);
        for (char ascii = 'A'; ascii <= 'z'; ascii++)
        {
            _isAsciiLetter[ascii] = _hasAnyLetter
                ? char.IsAsciiLetter(ascii)
                : _letters.Contains(char.ToLowerInvariant(ascii));
        }
    }

    public bool HasStressMarks { get; }

    /// <summary>
    /// Whether some script writes words with it: a letter, or a combining mark that is no variation selector.
    /// </summary>
    public static bool IsLetterOfAnyScript(char character) =>
        char.IsLetter(character) || (IsCombiningMark(character) && !IsVariationSelector(character));

    /// <summary>
    /// Each line is a replacement, in which _ is a space, and the characters that it replaces. Capitals follow their
    /// small letters.
    /// </summary>
    public static byte[] Compile(PackSettings settings, List<SourceLine> lines)
    {
        var replacements = new StringTableBuilder();
        foreach (SourceLine line in lines)
        {
            AddReplacements(line, settings.Letters, replacements);
        }

        string letters = GeneratedTags.IsEspeak(settings.Tag) ? $"{AnyLetter}" : settings.Letters;
        if (settings.HasStressMarks)
        {
            letters += StressMark;
        }

        return new ImageWriter().Add(letters).Add(settings.Vowels).Add(replacements.ToArray()).ToArray();
    }

    public bool IsLetter(char character)
    {
        if (character < AsciiCount)
        {
            return _isAsciiLetter[character];
        }

        return _hasAnyLetter ? IsLetterOfAnyScript(character) : _letters.Contains(char.ToLowerInvariant(character));
    }

    /// <summary>Whether it is a letter, or is read as letters.</summary>
    public bool Reads(char character) =>
        IsLetter(character) || (ReplacementOf(character) is [char first, ..] && IsLetter(first));

    public bool IsVowel(char lowerCase) => _vowels.Contains(lowerCase);

    /// <summary>Whether the text has letters, and nothing else but apostrophes.</summary>
    public bool IsWord(string text) =>
        text.Any(IsLetter) && text.All(character => IsLetter(character) || character == '\'');

    /// <summary>
    /// Writes what a character is read as, and returns its length: none for an accent or an invisible character.
    /// </summary>
    public int Fold(char character, Span<char> folded)
    {
        ReadOnlySpan<char> replacement = character < AsciiCount ? [] : ReplacementOf(character);
        if (!replacement.IsEmpty)
        {
            replacement.CopyTo(folded);
            return replacement.Length;
        }

        folded[0] = IsFullWidth(character) ? (char)(character - FullWidthOffset) : character;
        return IsInvisibleOrAccent(character) && !IsLetter(character) ? 0 : 1;
    }

    public string Fold(string text)
    {
        var result = new StringBuilder();
        Span<char> folded = stackalloc char[MaxReplacement];
        for (int at = 0; at < text.Length; at++)
        {
            char character = text[at];
            if (at + 1 < text.Length && StyledLetters.Plain(character, text[at + 1]) is char plain)
            {
                character = plain;
                at++;
            }

            result.Append(folded[..Fold(character, folded)]);
        }

        return result.ToString();
    }

    private static void AddReplacements(SourceLine line, string letters, StringTableBuilder table)
    {
        if (line.Fields is not [{ Length: <= MaxReplacement } written, _, ..])
        {
            throw line.Error(
                $"expected a replacement of up to {MaxReplacement} characters, "
                    + "a space and the characters that it replaces"
            );
        }

        string replacement = written.Replace('_', ' ');
        string characters = string.Concat(line.Fields[1..]);
        foreach (char replaced in characters.Where(character => !letters.Contains(character)))
        {
            // The capital comes first, so that a character without one ends with the replacement as written.
            table.Set<char>($"{char.ToUpperInvariant(replaced)}", replacement.ToUpperInvariant());
            table.Set<char>($"{replaced}", replacement);
        }
    }

    private static bool IsCombiningMark(char character) =>
        char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static bool IsInvisibleOrAccent(char character) =>
        char.GetUnicodeCategory(character) is UnicodeCategory.Format or UnicodeCategory.NonSpacingMark;

    private static bool IsVariationSelector(char character) => character is >= '\uFE00' and <= '\uFE0F';

    private static bool IsFullWidth(char character) => character is >= '\uFF01' and <= '\uFF5E';

    private ReadOnlySpan<char> ReplacementOf(char character) => _replacements.Find<char>([character]);
}
