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

    public bool IsGreek => Letters is [>= 'α' and <= 'ω', ..];

    /// <summary>
    /// A vowel such as á is a marked a where it is used as in Spanish or Greek, and a letter of its own as in
    /// Icelandic.
    /// </summary>
    public static Spelling Of(IEnumerable<string> texts)
    {
        Spelling written = OfWords([
            .. texts.SelectMany(text =>
                string.Concat(Accents.Compose(text).Where(IsSeen).Select(Small))
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            ),
        ]);
        Dictionary<char, char> plain = written
            .Letters.Where(IsVowelWithAcute)
            .ToDictionary(letter => letter, letter => Accents.Split(letter)!.Value.Letter);
        int[] marks = [.. written.Words.Select(word => word.Count(plain.ContainsKey)).Where(count => count > 0)];
        return
            written.IsGreek
            || (plain.Count >= LeastStressedVowels && marks.Count(count => count > 1) <= MostTwiceMarked * marks.Length)
            ? OfWords(
                Array.ConvertAll(written.Words, word =>
                    string.Concat(word.Select(letter => plain.GetValueOrDefault(letter, letter)))
                )
            )
            : written;
    }

    private static Spelling OfWords(string[] words) =>
        new(
            string.Concat(
                words
                    .SelectMany(word => word)
                    .CountBy(letter => letter)
                    .OrderBy(each => (-each.Value, each.Key))
                    .Select(each => each.Key)
            ),
            words
        );

    private static bool IsVowelWithAcute(char letter) =>
        Accents.Split(letter) is (char plain, Alphabet.StressMark) && UsualSounds.IsVowel(plain);

    private static bool IsSeen(char character) =>
        character is not ('+' or Alphabet.StressMark) && char.GetUnicodeCategory(character) != UnicodeCategory.Format;

    // A space for what is no letter. Unicode counts the modifier apostrophe as one, and gives İ no small form.
    private static char Small(char character) =>
        character == 'İ' ? 'i'
        : Alphabet.IsLetterOfAnyScript(character) && character != 'ʼ' ? char.ToLowerInvariant(character)
        : ' ';
}
