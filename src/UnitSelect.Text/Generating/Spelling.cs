using System.Globalization;
using UnitSelect.Text.Files;
using UnitSelect.Text.Normalizing;

namespace UnitSelect.Text.Generating;

/// <summary>The small letters that some texts are written in, commonest first, and their words without stress marks.</summary>
internal sealed record Spelling(string Letters, string[] Words)
{
    // Their accent marks stress, so they are not letters of their own.
    private const string GreekStressed = "άέήίόύώΐΰ";

    public static Spelling Of(IEnumerable<string> texts)
    {
        string[] words = [.. texts.SelectMany(text => string.Concat(Accents.Compose(text).Where(IsSeen).Select(Plain)).Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        return new Spelling(string.Concat(words.SelectMany(word => word).CountBy(letter => letter).OrderBy(each => (-each.Value, each.Key)).Select(each => each.Key)), words);
    }

    private static bool IsSeen(char character) => character is not ('+' or Alphabet.StressMark) && char.GetUnicodeCategory(character) != UnicodeCategory.Format;

    // A space for what is no letter. Unicode counts the modifier apostrophe as one.
    private static char Plain(char character) => char.ToLowerInvariant(character) switch
    {
        'İ' => 'i',
        char letter when GreekStressed.Contains(letter) => Accents.Split(letter)!.Value.Letter,
        char letter => Alphabet.IsLetterOfAnyScript(letter) && letter != 'ʼ' ? letter : ' ',
    };
}
