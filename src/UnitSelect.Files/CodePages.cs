using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace UnitSelect.Files;

/// <summary>
/// Tells a legacy code page from the text itself. Any bytes decode in any page, so a reading is believed only if it
/// is spelled like one language and no other reading does as well. General detectors name a best guess even then.
/// </summary>
internal static partial class CodePages
{
    private const int SampleBytes = 1 << 15;
    private const int AsciiSampleBytes = SampleBytes / 4;
    private const byte LastAscii = 0x7F;
    private const int WindowsWestern = 1252;
    private const int WordsToTellALanguage = 2;

    // A reading may have one fault for this many characters beyond ASCII.
    private const int CharactersPerFault = 50;

    /// <summary>Null if the page is in doubt, or if the bytes are partly UTF-8.</summary>
    public static Encoding? IfClear(ReadOnlySpan<byte> bytes)
    {
        if (Sample(bytes) is not { } sample)
        {
            return null;
        }

        Encoding? page = Choose(sample) ?? WindowsPunctuation(sample);
        bool isText = page is not null && !page.GetString(bytes).Any(IsStrayControl);
        return isText ? page : null;
    }

    private static bool IsStrayControl(char character) =>
        char.IsControl(character) && character is not (>= '\t' and <= '\r');

    // English from a word processor has nothing but curly quotes and dashes, and may have too few words to show its
    // language.
    private static Encoding? WindowsPunctuation(byte[] sample)
    {
        Encoding windows = CodePagesEncodingProvider.Instance.GetEncoding(WindowsWestern)!;
        return Ascii.IsValid(EnglishPunctuation().Replace(windows.GetString(sample), "")) ? windows : null;
    }

    /// <summary>The first lines, and later ones that are not ASCII. Null if one of them is UTF-8.</summary>
    private static byte[]? Sample(ReadOnlySpan<byte> bytes)
    {
        List<byte> sample = [];
        foreach (Range range in bytes.SplitAny("\r\n"u8))
        {
            ReadOnlySpan<byte> line = bytes[range];
            int firstSpecial = line.IndexOfAnyExceptInRange((byte)0, LastAscii);
            if (firstSpecial >= 0 && Utf8.IsValid(line))
            {
                return null;
            }

            int room = (firstSpecial < 0 ? AsciiSampleBytes : SampleBytes) - sample.Count;
            if (room > 0)
            {
                // Of a line that is too long, the part around its first special character is kept.
                line = line[Math.Max(0, firstSpecial - (room / 2))..];
                sample.AddRange(line[..Math.Min(line.Length, room)]);
                sample.Add((byte)'\n');
            }
        }

        return [.. sample];
    }

    private static Encoding? Choose(byte[] sample)
    {
        List<Fit> fits = FitsOf(sample);
        if (fits.MinBy(fit => fit.Misfits) is not { } best)
        {
            return null;
        }

        bool hasRival = fits.Any(fit => fit.Misfits == best.Misfits && fit.Reading.Text != best.Reading.Text);
        int specialCharacters = sample.Count(code => code > LastAscii);
        bool hasFewFaults = best.Misfits.Faults * CharactersPerFault <= specialCharacters;
        return hasFewFaults && !hasRival ? best.Reading.Encoding : null;
    }

    // Tries each likely language in each of its code pages.
    private static List<Fit> FitsOf(byte[] sample)
    {
        IEnumerable<int> pages = Orthography.Known.SelectMany(language => language.CodePages).Distinct();
        var readings = pages.ToDictionary(page => page, page => new CodePageReading(sample, page));
        var evidence = Orthography.Known.ToDictionary(
            language => language,
            language => language.CodePages.Max(page => readings[page].Evidence(language))
        );
        int mostEvidence = evidence.Values.Max();
        bool languageIsKnown = mostEvidence >= WordsToTellALanguage;
        bool IsLikely(Orthography language) =>
            languageIsKnown ? 2 * evidence[language] >= mostEvidence : language.IsLatin;

        List<Fit> fits = [];
        foreach (Orthography language in Orthography.Known.Where(IsLikely))
        {
            foreach (CodePageReading reading in language.CodePages.Select(page => readings[page]))
            {
                // A script other than Latin is believed only with some of the language's words.
                if (language.IsLatin || reading.Evidence(language) >= WordsToTellALanguage)
                {
                    // Loans count against a reading only where the words show the language.
                    (int faults, int loans) = reading.Misfits(language);
                    fits.Add(new Fit(reading, (faults, languageIsKnown ? loans : 0)));
                }
            }
        }

        return fits;
    }

    [GeneratedRegex(@"’(?=(?:s|t|d|m|ll|re|ve)\b)|\B“(?=\w)|(?<=\S)”\B|(?<= )[–—](?= )")]
    private static partial Regex EnglishPunctuation();

    /// <summary>How badly one reading is spelled in one language. Any fault is worse than all loans.</summary>
    private sealed record Fit(CodePageReading Reading, (int Faults, int Loans) Misfits);
}
