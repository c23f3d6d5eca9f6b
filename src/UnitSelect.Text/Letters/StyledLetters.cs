namespace UnitSelect.Text.Letters;

/// <summary>
/// Unicode's mathematical letters and digits, which people use for bold and italics where text has no fonts.
/// </summary>
internal static class StyledLetters
{
    /// <summary>The first half of the surrogate pair of every one of them.</summary>
    public const char HighSurrogate = '\uD835';

    // Each of these is repeated once for every style, from its first low surrogate to its last.
    private const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const char FirstLatin = '\uDC00';
    private const char LastLatin = '\uDEA3';

    private const string Greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";
    private const char FirstGreek = '\uDEA8';
    private const char LastGreek = '\uDFC9';

    private const string Digits = "0123456789";
    private const char FirstDigit = '\uDFCE';
    private const char LastDigit = '\uDFFF';

    /// <summary>The plain character for a surrogate pair, or null if the pair is no styled letter or digit.</summary>
    public static char? Plain(char high, char low) =>
        (high, low) switch
        {
            (HighSurrogate, >= FirstLatin and <= LastLatin) => Latin[(low - FirstLatin) % Latin.Length],
            (HighSurrogate, >= FirstGreek and <= LastGreek) => Greek[(low - FirstGreek) % Greek.Length],
            (HighSurrogate, >= FirstDigit and <= LastDigit) => Digits[(low - FirstDigit) % Digits.Length],
            _ => null,
        };
}
