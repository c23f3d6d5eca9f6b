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
    private const char FirstPhoneticSign = '\u0250';
    private const char LastPhoneticSign = '\u02D0';

    public bool HasLetters => Cells.Any(cell => cell.Any(char.IsLetter));

    public int Filled => Cells.Count(cell => cell.Length > 0);

    public bool IsFull => Filled == Cells.Length;

    public int DistinctCount => Cells.Distinct().Count();

    public bool AreAllDifferent => DistinctCount == Cells.Length;

    /// <summary>Numbers, times, paths and keys such as <c>EN0001</c>, which nobody reads aloud.</summary>
    public bool HoldsCodes => Mostly(IsCode);

    public bool HoldsSentences => Mostly(EndsSentence);

    public bool HoldsProse => HoldsSentences || Mostly(cell => cell.Count(char.IsWhiteSpace) >= MostWordsInName - 1);

    public bool HoldsKeys => IsFull && AreAllDifferent && !HoldsSentences && !Cells.Any(cell => cell.Contains(' '));

    public bool HoldsNames => Cells.All(cell => cell.Count(char.IsWhiteSpace) < MostWordsInName);

    public static bool EndsSentence(string cell) =>
        cell.TrimEnd('"', '\'', '”', '’', '»', ')') is [.., '.' or '?' or '!' or '…'];

    /// <summary>Whether it repeats where the other column does not.</summary>
    public bool RepeatsBeside(ColumnContent text) =>
        2 * DistinctCount <= Cells.Length && DistinctCount < text.DistinctCount;

    /// <summary>Whether it is one plain word in each row where the other column never is.</summary>
    public bool IsOneWordBeside(ColumnContent text) => Cells.All(IsPlainWord) && !text.Cells.Any(IsPlainWord);

    /// <summary>
    /// Whether it holds fractions, or numbers that grow with the text: seconds, samples or characters.
    /// </summary>
    public bool Measures(ColumnContent text)
    {
        double[] values = Array.ConvertAll(Cells, NumberOf);
        if (!values.All(double.IsFinite))
        {
            return false;
        }

        return !values.All(double.IsInteger) || FollowsLengths(values, text.Cells);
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
            row.Plain == row.Other || (row.Other.Any(char.IsLetter) && HasWordsOf(row.Other, row.Plain))
        );
        return 2 * alike > both.Length || Transliterates(both);
    }

    // A text in another script shares no words with the original, but its lengths follow the original's. The same is
    // true of a phonetic transcription, which must not be taken for a text.
    private static bool Transliterates((string Plain, string Other)[] rows) =>
        rows.Length >= LeastRowsToCorrelate
        && !rows.Any(row => row.Other.AsSpan().ContainsAnyInRange(FirstPhoneticSign, LastPhoneticSign))
        && !rows.Any(row => IsInLatinScript(row.Plain))
        && FollowsLengths(rows.Select(row => (double)row.Other.Length), rows.Select(row => row.Plain));

    private static bool IsInLatinScript(string cell) =>
        cell.Any(char.IsLetter) && cell.Where(char.IsLetter).All(letter => letter <= LastLatinLetter);

    private static bool FollowsLengths(IEnumerable<double> values, IEnumerable<string> texts) =>
        Correlation.Pearson(values, texts.Select(text => (double)text.Length)) > LeastLengthCorrelation;

    private static double NumberOf(string cell) =>
        double.TryParse(cell.Replace(',', '.'), CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static bool IsCode(string cell)
    {
        if (!cell.Any(char.IsLetter))
        {
            return true;
        }

        bool hasCodeSigns = cell.Any(sign => char.IsDigit(sign) || sign is '_' or '/' or '\\');
        return hasCodeSigns && !cell.Contains(' ') && !EndsSentence(cell);
    }

    private static bool IsPlainWord(string cell) =>
        cell is [_, ..]
        && char.IsLetter(cell[0])
        && cell.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-');

    /// <summary>
    /// Whether most letters of the plain text are in words that the other has, or that it spells out.
    /// </summary>
    private static bool HasWordsOf(string other, string plain)
    {
        string[] otherWords = WordsOf(other);
        string[] plainWords = WordsOf(plain);
        bool IsShared(string word) => otherWords.Any(otherWord => SpellsOut(otherWord, word));

        int letters = plainWords.Sum(word => word.Length);
        int sharedLetters = plainWords.Where(IsShared).Sum(word => word.Length);
        bool writesOutNumbers = plain.Any(char.IsDigit) && !other.Any(char.IsDigit);
        return sharedLetters >= LeastSharedLetters * letters || (writesOutNumbers && plainWords.Length <= 1);
    }

    // "doctor" spells out "dr": it starts alike, and has the letters in their order.
    private static bool SpellsOut(string word, string abbreviation)
    {
        int found = 0;
        foreach (char letter in word)
        {
            if (found < abbreviation.Length && letter == abbreviation[found])
            {
                found++;
            }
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
