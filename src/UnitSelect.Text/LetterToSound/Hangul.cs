namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// A Korean syllable block is two or three letters. Taken apart, a block that no listed word has can still be read.
/// </summary>
internal static class Hangul
{
    // Unicode orders the blocks by initial consonant, then by vowel, then by final consonant, of which 0 is none.
    private const char FirstBlock = '\uAC00';
    private const char LastBlock = '\uD7A3';
    private const int Vowels = 21;
    private const int Finals = 28;

    private const char FirstInitial = '\u1100';
    private const char FirstVowel = '\u1161';
    private const char BeforeFirstFinal = '\u11A7';

    /// <summary>
    /// Replaces the contents of <paramref name="letters"/> by the word's, with each block as its jamo.
    /// </summary>
    public static void Decompose(ReadOnlySpan<char> word, List<char> letters)
    {
        letters.Clear();
        foreach (char letter in word)
        {
            if (letter is < FirstBlock or > LastBlock)
            {
                letters.Add(letter);
                continue;
            }

            (int openSyllable, int final) = Math.DivRem(letter - FirstBlock, Finals);
            (int initial, int vowel) = Math.DivRem(openSyllable, Vowels);
            letters.Add((char)(FirstInitial + initial));
            letters.Add((char)(FirstVowel + vowel));
            if (final > 0)
            {
                letters.Add((char)(BeforeFirstFinal + final));
            }
        }
    }
}
