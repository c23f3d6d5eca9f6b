using System.Globalization;
using MathNet.Numerics.Statistics;

namespace UnitSelect.Indexer.Corpora.Tables;

/// <summary>
/// What the cells of one column look like. <paramref name="Cells"/> has one for each row, empty or not.
/// </summary>
internal sealed record ColumnContent(int Index, string[] Cells)
{
    private const double LeastSharedLetters = 0.7;
    private const double LeastLengthCorrelation = 0.5;
    private const int LeastRowsToCorrelate = 8;
    private const int MostWordsInName = 3;
    private const char LastLatinLetter = '\u024F';

    public bool HasLetters => Cells.Any(cell => cell.Any(char.IsLetter));

    public int Filled => Cells.Count(cell => cell.Length > 0);

    public bool IsFull => Filled == Cells.Length;

    public int Kinds => Cells.Distinct().Count();

    /// <summary>Numbers, times, paths and keys such as <c>EN0001</c>, which nobody reads aloud.</summary>
    public bool HoldsCodes => Mostly(cell => !cell.Any(char.IsLetter) || (!cell.Contains(' ') && HasCodeSigns(cell)));

    public bool HoldsSentences => Mostly(EndsSentence);

    public bool HoldsProse => HoldsSentences || Mostly(cell => cell.Count(char.IsWhiteSpace) >= MostWordsInName - 1);

    public bool HoldsKeys =>
        IsFull && Kinds == Cells.Length && !HoldsSentences && !Cells.Any(cell => cell.Contains(' '));

    public bool HoldsNames => Cells.All(cell => cell.Count(char.IsWhiteSpace) < MostWordsInName);

    public static bool EndsSentence(string cell) =>
        cell.TrimEnd('"', '\'', '”', '’', '»', ')') is [.., '.' or '?' or '!' or '…'];

    /// <summary>Whether it repeats where the other column does not.</summary>
    public bool RepeatsBeside(ColumnContent text) => 2 * Kinds <= Cells.Length && Kinds < text.Kinds;

    /// <summary>Whether it is one plain word in each row where the other column never is.</summary>
    public bool IsOneWordBeside(ColumnContent text) => Cells.All(IsPlainWord) && !text.Cells.Any(IsPlainWord);

    /// <summary>
    /// Whether it holds fractions, or numbers that grow with the text: seconds, samples or characters.
    /// </summary>
    public bool Measures(ColumnContent text)
    {
        double[] values = Array.ConvertAll(Cells, NumberOf);
        return values.All(double.IsFinite)
            && (
                !values.All(double.IsInteger)
                || Correlation.Pearson(values, text.Cells.Select(cell => (double)cell.Length)) > LeastLengthCorrelation
            );
    }

    /// <summary>
    /// Whether it says what the other column says, with numbers and abbreviations perhaps written out.
    /// </summary>
    public bool Rewords(ColumnContent plain)
    {
        (string Plain, string Other)[] both =
        [
            .. plain.Cells.Zip(Cells).Where(row => row.First != "" && row.Second != ""),
        ];
        int alike = both.Count(row =>
            row.Plain == row.Other || (row.Other.Any(char.IsLetter) && Holds(row.Other, row.Plain))
        );
        return 2 * alike > both.Length || Transliterates(both);
    }

    // Another script shares no words, but its lengths follow those of the text. So do those of phones, which are no
    // text.
    private static bool Transliterates((string Plain, string Other)[] rows) =>
        rows.Length >= LeastRowsToCorrelate
        && !rows.Any(row => row.Other.AsSpan().ContainsAnyInRange('\u0250', '\u02D0'))
        && rows.All(row =>
            row.Plain.Any(letter => char.IsLetter(letter) && letter > LastLatinLetter) || !row.Plain.Any(char.IsLetter)
        )
        && Correlation.Pearson(
            rows.Select(row => (double)row.Plain.Length),
            rows.Select(row => (double)row.Other.Length)
        ) > LeastLengthCorrelation;

    private static double NumberOf(string cell) =>
        double.TryParse(cell.Replace(',', '.'), CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static bool HasCodeSigns(string cell) =>
        !EndsSentence(cell) && cell.Any(sign => char.IsDigit(sign) || sign is '_' or '/' or '\\');

    private static bool IsPlainWord(string cell) =>
        cell is [_, ..]
        && char.IsLetter(cell[0])
        && cell.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-');

    /// <summary>
    /// Whether most letters of the plain text are in words that the other has, or that it spells out.
    /// </summary>
    private static bool Holds(string other, string plain)
    {
        string[] theirs = WordsOf(other),
            own = WordsOf(plain);
        int shared = own.Where(word => theirs.Any(their => SpellsOut(their, word))).Sum(word => word.Length);
        bool hasNumbers = plain.Any(char.IsDigit) && !other.Any(char.IsDigit);
        return shared >= LeastSharedLetters * own.Sum(word => word.Length) || (hasNumbers && own.Length <= 1);
    }

    // "doctor" spells out "dr": it starts alike, and has the letters in their order.
    private static bool SpellsOut(string word, string abbreviation)
    {
        int found = 0;
        foreach (char letter in word)
        {
            found += found < abbreviation.Length && letter == abbreviation[found] ? 1 : 0;
        }

        return word[0] == abbreviation[0] && found == abbreviation.Length;
    }

    // Accents and stress marks inside a word are passed over.
    private static string[] WordsOf(string text) =>
        [
            .. text.ToLowerInvariant()
                .Split(' ', '-')
                .Select(word => string.Concat(word.Where(char.IsLetter)))
                .Where(word => word.Length > 0),
        ];

    private bool Mostly(Func<string, bool> test) => 2 * Cells.Count(cell => cell.Length > 0 && test(cell)) > Filled;
}
