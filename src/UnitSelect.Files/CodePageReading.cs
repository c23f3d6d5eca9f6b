using System.Text;

namespace UnitSelect.Files;

/// <summary>What some bytes say in one code page, and how far that looks like writing.</summary>
internal sealed class CodePageReading
{
    private const string SignsInsideWords = "’´–—…·\u00A0\u00AD";
    private const string SignsBesideWords = "‘‚“”„«»¡¿€£¥¢§©®™°±²³µ¼½¾×÷•ªº№";

    // Of names and loan words. Left out are those that hide a common letter of another page: æ (ć), ø (ř), ì (ě), õ
    // (ő).
    private const string Borrowed = "àáâäåãçèéêëíîïñóôöúûü";

    private readonly HashSet<string> _words = [];

    public CodePageReading(ReadOnlySpan<byte> bytes, int codePage)
    {
        Encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        Text = Encoding.GetString(bytes);
        for (int at = 0, start = 0; at <= Text.Length; at++)
        {
            if (!char.IsLetterOrDigit(At(at)) && At(at) is not ('’' or '´' or '\'' or '_'))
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
        int faults = 0,
            loans = 0;
        for (int at = 0; at < Text.Length; at++)
        {
            char current = Text[at],
                small = char.ToLowerInvariant(current);
            if (char.IsAscii(current) || SignsInsideWords.Contains(current))
            {
                continue;
            }

            if (SignsBesideWords.Contains(current))
            {
                faults += SignFits(at) ? 0 : 1;
            }
            else if (!LetterFits(at, language.IsLatin))
            {
                faults++;
            }
            else if (!language.Letters.Contains(small))
            {
                _ = language.IsLatin && Borrowed.Contains(small) ? loans++ : faults++;
            }
        }

        return (faults, loans);
    }

    // Polish and Romanian letters come out in Windows-1252 as signs that cling to a word.
    private bool SignFits(int at) =>
        Text[at] switch
        {
            '±' or '¼' or '½' or '¾' or '£' or '¥' or '¢' or '§' or '×' or '÷' => !char.IsLetter(At(at - 1))
                && !char.IsLetter(At(at + 1)),
            '²' or '³' or 'º' or 'ª' => !char.IsLetter(At(at + 1))
                && !(char.IsLetter(At(at - 1)) && char.IsLetter(At(at - 2))),
            '¡' or '¿' or '„' or '‚' => !char.IsLetter(At(at - 1)),
            _ => !(char.IsLetter(At(at - 1)) && char.IsLetter(At(at + 1))),
        };

    // A wrong page puts capitals inside words, mixes scripts in a word, or makes Latin words without a plain letter.
    private bool LetterFits(int at, bool isLatin)
    {
        char current = Text[at],
            before = At(at - 1),
            after = At(at + 1);
        if (char.IsUpper(current) && (char.IsLower(before) || (char.IsLower(after) && char.IsUpper(before))))
        {
            return false;
        }

        if (!isLatin)
        {
            return !char.IsAsciiLetter(before) && !char.IsAsciiLetter(after);
        }

        int end = at + 1;
        while (!char.IsLetter(before) && IsAccented(At(end)))
        {
            end++;
        }

        bool foreignRun = end - at > 2 && !char.IsLetter(At(end));
        bool hidesConsonant = current is 'è' or 'È' && "aeiouí".Contains(after);
        return !foreignRun && !hidesConsonant && !(char.IsLower(current) && char.IsUpper(after));
    }

    private static bool IsAccented(char letter) => !char.IsAscii(letter) && char.IsLetter(letter);

    private char At(int at) => (uint)at < (uint)Text.Length ? Text[at] : ' ';
}
