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
    private const int WordsToTellALanguage = 2;
    private const int CharactersPerFault = 50;

    /// <summary>Null if the page is in doubt, or if the bytes are partly UTF-8.</summary>
    public static Encoding? IfClear(ReadOnlySpan<byte> bytes)
    {
        Encoding? page = Sample(bytes) is { } sample ? Choose(sample) ?? WindowsPunctuation(sample) : null;
        return
            page is null
            || page.GetString(bytes).Any(letter => char.IsControl(letter) && letter is not (>= '\t' and <= '\r'))
            ? null
            : page;
    }

    // English from a word processor has nothing but curly quotes and dashes, and may have too few words to show its
    // language.
    private static Encoding? WindowsPunctuation(byte[] sample)
    {
        Encoding windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        return Ascii.IsValid(EnglishPunctuation().Replace(windows.GetString(sample), "")) ? windows : null;
    }

    /// <summary>The first lines, and later ones that are not ASCII. Null if one of them is UTF-8.</summary>
    private static byte[]? Sample(ReadOnlySpan<byte> bytes)
    {
        List<byte> sample = [];
        foreach (Range range in bytes.SplitAny("\r\n"u8))
        {
            ReadOnlySpan<byte> line = bytes[range];
            int first = line.IndexOfAnyExceptInRange((byte)0, (byte)0x7F);
            if (first >= 0 && Utf8.IsValid(line))
            {
                return null;
            }

            int room = (first < 0 ? SampleBytes / 4 : SampleBytes) - sample.Count;
            if (room > 0)
            {
                line = line[Math.Max(0, first - (room / 2))..];
                sample.AddRange(line[..Math.Min(line.Length, room)]);
                sample.Add((byte)'\n');
            }
        }

        return [.. sample];
    }

    private static Encoding? Choose(byte[] sample)
    {
        var readings = Orthography
            .Known.SelectMany(language => language.CodePages)
            .Distinct()
            .ToDictionary(page => page, page => new CodePageReading(sample, page));
        int[] evidence =
        [
            .. Orthography.Known.Select(language => language.CodePages.Max(page => readings[page].Evidence(language))),
        ];
        int most = evidence.Max(),
            special = sample.Count(code => code > 0x7F);
        bool languageIsKnown = most >= WordsToTellALanguage;

        // Loans count against a reading only where the words show the language. A script other than Latin needs such
        // words.
        List<(CodePageReading Reading, int Faults, int Loans)> fits = [];
        foreach (
            Orthography language in Orthography.Known.Where(
                (language, index) => languageIsKnown ? 2 * evidence[index] >= most : language.IsLatin
            )
        )
        {
            foreach (
                CodePageReading reading in language
                    .CodePages.Select(page => readings[page])
                    .Where(reading => language.IsLatin || reading.Evidence(language) >= WordsToTellALanguage)
            )
            {
                (int faults, int loans) = reading.Misfits(language);
                fits.Add((reading, faults, languageIsKnown ? loans : 0));
            }
        }

        if (fits.Count == 0)
        {
            return null;
        }

        (CodePageReading best, int leastFaults, int leastLoans) = fits.MinBy(fit => (fit.Faults, fit.Loans));
        bool hasRival = fits.Any(fit =>
            fit.Faults == leastFaults && fit.Loans == leastLoans && fit.Reading.Text != best.Text
        );
        return !hasRival && leastFaults * CharactersPerFault <= special ? best.Encoding : null;
    }

    [GeneratedRegex(@"’(?=(?:s|t|d|m|ll|re|ve)\b)|\B“(?=\w)|(?<=\S)”\B|(?<= )[–—](?= )")]
    private static partial Regex EnglishPunctuation();
}
