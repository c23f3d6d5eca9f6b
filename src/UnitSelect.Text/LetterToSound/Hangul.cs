namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// A Korean syllable block is two or three letters. Taken apart, a block that no listed word has can still be read.
/// </summary>
internal static class Hangul
{
    private const int Vowels = 21;
    private const int Finals = 28;

    /// <summary>
    /// Replaces the contents of <paramref name="letters"/> by the word's, with each block as its jamo.
    /// </summary>
    public static void Decompose(ReadOnlySpan<char> word, List<char> letters)
    {
        letters.Clear();
        foreach (char letter in word)
        {
            if (letter is < '\uAC00' or > '\uD7A3')
            {
                letters.Add(letter);
                continue;
            }

            (int open, int final) = Math.DivRem(letter - '\uAC00', Finals);
            letters.Add((char)('\u1100' + (open / Vowels)));
            letters.Add((char)('\u1161' + (open % Vowels)));
            if (final > 0)
            {
                letters.Add((char)('\u11A7' + final));
            }
        }
    }
}
