using System.Globalization;
using UnitSelect.Files;
using UnitSelect.Text.Letters;

namespace UnitSelect.Learning.Packs;

/// <summary>
/// The small letters that some texts are written in, commonest first, and their words without stress marks.
/// </summary>
internal sealed record Spelling(string Letters, string[] Words)
{
    // An acute that marks stress goes on any vowel, and hardly ever twice in a word.
    private const int LeastStressedVowels = 3;
    private const double MostTwiceMarked = 0.01;

    /// <summary>Whether the commonest letter is Greek.</summary>
    public bool IsGreek => Letters is [>= 'α' and <= 'ω', ..];

    /// <summary>
    /// A vowel such as á is a marked a where it is used as in Spanish or Greek, and a letter of its own as in
    /// Icelandic.
    /// </summary>
    public static Spelling Of(IEnumerable<string> texts)
    {
        Spelling written = OfWords([.. texts.SelectMany(WordsOf)]);
        Dictionary<char, char> plainVowels = written
            .Letters.Where(IsVowelWithAcute)
            .ToDictionary(letter => letter, letter => Accents.Split(letter)!.Value.Letter);
        if (!written.IsGreek && !AcutesMarkStress(written.Words, plainVowels))
        {
            return written;
        }

        string Unmarked(string word) =>
            string.Concat(word.Select(letter => plainVowels.GetValueOrDefault(letter, letter)));
        return OfWords(Array.ConvertAll(written.Words, Unmarked));
    }

    private static string[] WordsOf(string text)
    {
        string small = string.Concat(Accents.Compose(text).Where(IsSpelled).Select(SmallLetterOrSpace));
        return small.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static Spelling OfWords(string[] words)
    {
        IEnumerable<char> commonestFirst = words
            .SelectMany(word => word)
            .CountBy(letter => letter)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key)
            .Select(count => count.Key);
        return new Spelling(string.Concat(commonestFirst), words);
    }

    /// <param name="plainVowels">Each vowel that has an acute, and the same vowel without it.</param>
    private static bool AcutesMarkStress(string[] words, Dictionary<char, char> plainVowels)
    {
        int[] acutesPerWord = Array.ConvertAll(words, word => word.Count(plainVowels.ContainsKey));
        int marked = acutesPerWord.Count(acutes => acutes > 0);
        int twiceMarked = acutesPerWord.Count(acutes => acutes > 1);
        return plainVowels.Count >= LeastStressedVowels && twiceMarked <= MostTwiceMarked * marked;
    }

    private static bool IsVowelWithAcute(char letter) =>
        Accents.Split(letter) is (char plain, Alphabet.StressMark) && UsualSounds.IsVowel(plain);

    /// <summary>Stress marks and invisible characters are no part of a word's spelling, and do not end it.</summary>
    private static bool IsSpelled(char character) =>
        character is not ('+' or Alphabet.StressMark) && char.GetUnicodeCategory(character) != UnicodeCategory.Format;

    /// <summary>Unicode gives İ no small form, and counts the modifier apostrophe as a letter.</summary>
    private static char SmallLetterOrSpace(char character) =>
        character switch
        {
            'İ' => 'i',
            'ʼ' => ' ',
            _ when Alphabet.IsLetterOfAnyScript(character) => char.ToLowerInvariant(character),
            _ => ' ',
        };
}
