using UnitSelect.Text.Letters;
using UnitSelect.Text.Pronouncing;

namespace UnitSelect.Learning.Packs;

/// <summary>What the stress marks of a corpus tell about text that has none.</summary>
internal static class StressHabits
{
    private const string Syllable = "({vowel}0 {consonant}*)";

    private const int PrimaryStress = 1;
    private const int SecondaryStress = 2;

    // Rules go from left to right, so the first vowel that fits a context is taken.
    private static readonly Place[] Places =
    [
        new("first vowel", _ => 0, ["{Weak}* _ {Weak}*"]),
        new("second vowel", _ => 1, ["{Weak}* {vowel}0 {consonant}* _ {Weak}*", "{consonant}* _ {consonant}*"]),
        new("last vowel", count => count - 1, ["{Weak}* _ {consonant}*"]),
        new("last vowel but one", count => count - 2, [$"{{Weak}}* _ {{consonant}}* {Syllable}?"]),
        new(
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
        // For each word of several syllables, whether each of its vowels is marked.
        List<bool>[] longWords =
        [
            .. words.Select(word => StressMarks.OfVowels(word, alphabet)).Where(vowels => vowels.Count > 1),
        ];
        List<bool>[] marked = Array.FindAll(longWords, vowels => vowels.Contains(true));
        Place usual = Places.MaxBy(place => marked.Count(place.IsMarkedIn))!;
        bool isPartlyMarked = marked.Length > 0 && 2 * marked.Length <= longWords.Length;
        int stress = isPartlyMarked ? SecondaryStress : PrimaryStress;
        string Rule(string context) => $"{{vowel}}0 -> {{vowel}}{stress} / # {context} #";
        return $$"""
            [classes]
            Weak = {consonant} {vowel}0

            # A word that has no stress from a mark or the lexicon gets it on its {{usual.Name}}.
            [phrase stress]
            {{CommonFiles.Lines(usual.Contexts.Select(Rule))}}

            """;
    }

    /// <summary>The marked form of each word that has that form more often than not.</summary>
    public static IEnumerable<string> UsuallyMarked(List<string> words) =>
        from word in words
        group word by StressMarks.Without(word) into forms
        let usual = forms.CountBy(form => form).MaxBy(each => each.Value)
        where usual.Key != forms.Key && 2 * usual.Value > forms.Count()
        select usual.Key;

    /// <summary>A place in the word where a language may put its stress.</summary>
    /// <param name="Vowel">Gives the stressed vowel's number from the word's number of vowels.</param>
    /// <param name="Contexts">The contexts in which a rule finds that vowel.</param>
    private sealed record Place(string Name, Func<int, int> Vowel, string[] Contexts)
    {
        public bool IsMarkedIn(List<bool> vowels) => vowels[Vowel(vowels.Count)];
    }
}
