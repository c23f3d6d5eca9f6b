using UnitSelect.Text.Letters;
using UnitSelect.Text.Pronouncing;

namespace UnitSelect.Learning.Packs;

/// <summary>What the stress marks of a corpus tell about text that has none.</summary>
internal static class StressHabits
{
    private const string Syllable = "({vowel}0 {consonant}*)";

    // The stressed vowel, and the contexts that find it. Rules go from left to right, so the first vowel that fits is
    // taken.
    private static readonly (string Name, Func<int, int> Vowel, string[] Contexts)[] Places =
    [
        ("first vowel", _ => 0, ["{Weak}* _ {Weak}*"]),
        ("second vowel", _ => 1, ["{Weak}* {vowel}0 {consonant}* _ {Weak}*", "{consonant}* _ {consonant}*"]),
        ("last vowel", count => count - 1, ["{Weak}* _ {consonant}*"]),
        ("last vowel but one", count => count - 2, [$"{{Weak}}* _ {{consonant}}* {Syllable}?"]),
        (
            "last vowel but two",
            count => Math.Max(0, count - 3),
            [$"{{Weak}}* _ {{consonant}}* {Syllable}? {Syllable}?"]
        ),
    ];

    /// <summary>
    /// The part of rules.txt that stresses the commonest place in words without a stress. Where only some words are
    /// marked, that guess is a secondary stress, so that the voice learns the sound of a true stress from the marks
    /// alone.
    /// </summary>
    public static string Rules(List<string> words, Alphabet alphabet)
    {
        List<bool>[] longer =
        [
            .. words.Select(word => StressMarks.OfVowels(word, alphabet)).Where(vowels => vowels.Count > 1),
        ];
        List<bool>[] marked = Array.FindAll(longer, vowels => vowels.Contains(true));
        (string name, _, string[] contexts) = Places.MaxBy(place =>
            marked.Count(vowels => vowels[place.Vowel(vowels.Count)])
        );
        int stress = marked.Length == 0 || 2 * marked.Length > longer.Length ? 1 : 2;
        return $$"""
            [classes]
            Weak = {consonant} {vowel}0

            # A word that has no stress from a mark or the lexicon gets it on its {{name}}.
            [phrase stress]
            {{CommonFiles.Lines(contexts.Select(context => $"{{vowel}}0 -> {{vowel}}{stress} / # {context} #"))}}

            """;
    }

    /// <summary>The marked form of each word that has that form more often than not.</summary>
    public static IEnumerable<string> UsuallyMarked(List<string> words) =>
        from word in words
        group word by StressMarks.Without(word) into forms
        let usual = forms.CountBy(form => form).MaxBy(each => each.Value)
        where usual.Key != forms.Key && 2 * usual.Value > forms.Count()
        select usual.Key;
}
