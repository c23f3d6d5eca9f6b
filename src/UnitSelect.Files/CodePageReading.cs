using System.Text;

namespace UnitSelect.Files;

/// <summary>What some bytes say in one code page, and how far that looks like writing.</summary>
internal sealed class CodePageReading
{
    private const string JoinersOfWords = "’´'_";
    private const string SignsInsideWords = "’´–—…·\u00A0\u00AD";
    private const string SignsBesideWords = "‘‚“”„«»¡¿€£¥¢§©®™°±²³µ¼½¾×÷•ªº№";

    // These letters occur in names and loan words. Those are left out that hide a common letter of another page:
    // æ (ć), ø (ř), ì (ě) and õ (ő).
    private const string Borrowed = "àáâäåãçèéêëíîïñóôöúûü";

    private readonly HashSet<string> _words = [];

    public CodePageReading(ReadOnlySpan<byte> bytes, int codePage)
    {
        Encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        Text = Encoding.GetString(bytes);
        for (int at = 0, start = 0; at <= Text.Length; at++)
        {
            if (!char.IsLetterOrDigit(At(at)) && !JoinersOfWords.Contains(At(at)))
            {
                _words.Add(Text[start..at].Replace('\'', '’').ToLowerInvariant());
                start = at + 1;
            }
        }
    }

    public Encoding Encoding { get; }

    public string Text { get; }

    /// <summary>
    /// How many of the language's common words occur. One with an apostrophe, which languages do not share, counts
    /// twice.
    /// </summary>
    public int Evidence(Orthography language) =>
        language.Words.Split(' ').Where(_words.Contains).Sum(word => word.Contains('’') ? 2 : 1);

    /// <summary>
    /// The number of characters that the language would not write where they stand, and of letters that it only
    /// borrows.
    /// </summary>
    public (int Faults, int Loans) Misfits(Orthography language)
    {
        int faults = 0;
        int loans = 0;
        for (int at = 0; at < Text.Length; at++)
        {
            char current = Text[at];
            char small = char.ToLowerInvariant(current);
            if (char.IsAscii(current) || SignsInsideWords.Contains(current))
            {
                continue;
            }

            bool isSign = SignsBesideWords.Contains(current);
            bool fitsItsPlace = isSign ? SignFits(at) : LetterFits(at, language.IsLatin);
            if (fitsItsPlace && (isSign || language.Letters.Contains(small)))
            {
                continue;
            }

            if (fitsItsPlace && language.IsLatin && Borrowed.Contains(small))
            {
                loans++;
            }
            else
            {
                faults++;
            }
        }

        return (faults, loans);
    }

    // Polish and Romanian letters come out in Windows-1252 as signs that cling to a word.
    private bool SignFits(int at)
    {
        bool followsLetter = char.IsLetter(At(at - 1));
        bool precedesLetter = char.IsLetter(At(at + 1));
        bool followsWord = followsLetter && char.IsLetter(At(at - 2));
        return Text[at] switch
        {
            '±' or '¼' or '½' or '¾' or '£' or '¥' or '¢' or '§' or '×' or '÷' => !followsLetter && !precedesLetter,
            '²' or '³' or 'º' or 'ª' => !followsWord && !precedesLetter,
            '¡' or '¿' or '„' or '‚' => !followsLetter,
            _ => !(followsLetter && precedesLetter),
        };
    }

    // A wrong page puts capitals inside words, mixes scripts in a word, or makes Latin words without a plain letter.
    private bool LetterFits(int at, bool isLatin)
    {
        char current = Text[at];
        char before = At(at - 1);
        char after = At(at + 1);
        bool endsCapitals = char.IsUpper(before) && char.IsLower(after);
        if (char.IsUpper(current) && (char.IsLower(before) || endsCapitals))
        {
            return false;
        }

        if (!isLatin)
        {
            return !char.IsAsciiLetter(before) && !char.IsAsciiLetter(after);
        }

        // Windows-1252 shows č as è.
        bool hidesConsonant = current is 'è' or 'È' && "aeiouí".Contains(after);
        bool precedesCapital = char.IsLower(current) && char.IsUpper(after);
        return !StartsWordWithoutPlainLetter(at) && !hidesConsonant && !precedesCapital;
    }

    // Words of one or two letters do not count.
    private bool StartsWordWithoutPlainLetter(int at)
    {
        if (char.IsLetter(At(at - 1)))
        {
            return false;
        }

        int end = at + 1;
        while (IsAccented(At(end)))
        {
            end++;
        }

        return end - at > 2 && !char.IsLetter(At(end));
    }

    private static bool IsAccented(char letter) => !char.IsAscii(letter) && char.IsLetter(letter);

    private char At(int at) => (uint)at < (uint)Text.Length ? Text[at] : ' ';
}
