using System.Text.RegularExpressions;
using UnitSelect.Text.Sources;

namespace UnitSelect.Text.Lexicons;

/// <summary>
/// Festival's entries, bare or inside <c>lex.add.entry</c>: <c>("word" pos (((w er) 1) ((d ax) 0)))</c> or
/// <c>("word" pos (w er1 d))</c>.
/// </summary>
internal static partial class FestivalLexicon
{
    private const string VowelLetters = "aeiouAEIOU@æøœɐɑɒɔəɛɜɪʊʌ";

    // How many characters are searched for a first entry.
    private const int OpeningLength = 1 << 14;

    public static bool Recognises(string text) =>
        Opening().IsMatch(text.AsSpan(0, Math.Min(text.Length, OpeningLength)));

    public static IEnumerable<WordEntry> Parse(string text, string file)
    {
        int line = 1;
        int at = 0;
        while (at < text.Length)
        {
            Match next = EntryOrFiller().Match(text, at);
            if (!next.Success)
            {
                throw InputException.At(file, line, """expected a Festival entry, as in ("cat" n (((k ae t) 1)))""");
            }

            if (next.Groups["word"].Success)
            {
                yield return new WordEntry(next.Groups["word"].Value, PhonesOf(next), file, line);
            }

            at += next.Length;
            line += next.ValueSpan.Count('\n');
        }
    }

    /// <summary>An entry has either syllables or a flat list of phones.</summary>
    private static string[] PhonesOf(Match entry)
    {
        CaptureCollection syllables = entry.Groups["syllable"].Captures;
        CaptureCollection stresses = entry.Groups["stress"].Captures;
        IEnumerable<string> stressed = syllables.Zip(stresses, Stressed).SelectMany(syllable => syllable);
        return [.. stressed, .. SourceLine.Split(entry.Groups["flat"].Value)];
    }

    /// <summary>Festival marks the stress of a syllable, and other lists that of its vowel.</summary>
    private static string[] Stressed(Capture syllable, Capture stress)
    {
        string[] phones = SourceLine.Split(syllable.Value);
        int vowel = Array.FindIndex(phones, phone => VowelLetters.Contains(phone[0]));
        if (vowel >= 0)
        {
            phones[vowel] += stress.Value;
        }

        return phones;
    }

    [GeneratedRegex("""^[ \t]*\([ \t]*("[^"\n]*"[ \t]|lex\.add\.entry)""", RegexOptions.Multiline)]
    private static partial Regex Opening();

    [GeneratedRegex(
        """
            \G(?: \s+ | ;.* | MNCL | (?<call>\(\s*lex\.add\.entry\s*'\s*)?
              \(\s*"(?<word>[^"\n]+)"\s* (?>[^\s()]+|\([^()]*\)) \s*
              \( (?: (?>\s*\(\s*\((?<syllable>[^()]*)\)\s*(?<stress>[0-9])\s*\))+\s* | (?<flat>[^()]*) ) \)
              \s*\) (?(call)\s*\)) )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex EntryOrFiller();
}
