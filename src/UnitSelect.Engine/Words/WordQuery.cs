using UnitSelect.Engine.Units;
using UnitSelect.Text.Structure;

namespace UnitSelect.Engine.Words;

/// <summary>A word that is to be spoken, in the terms by which recorded instances of it are compared.</summary>
/// <param name="Key">Its <see cref="RecordedWord.Key"/>.</param>
/// <param name="PreviousKey">That of the word before it in the sentence, if there is one.</param>
/// <param name="NextKey">That of the word after it.</param>
/// <param name="Punctuation">What follows it.</param>
/// <param name="IsBeforeVowel">Whether the next word starts with a vowel.</param>
internal readonly record struct WordQuery(
    ulong Key,
    ulong PreviousKey,
    ulong NextKey,
    Punctuation Punctuation,
    bool IsBeforeVowel
)
{
    // What follows a word changes it more than what precedes it.
    private const float SameNextWord = 4;
    private const float SamePreviousWord = 3;
    private const float SameNextSound = 2;

    /// <summary>The place of a word in the recordings.</summary>
    public static WordQuery Of(WordTable table, int instance)
    {
        RecordedWord word = table.Words[instance];
        return new WordQuery(
            word.Key,
            table.Before(instance).Key,
            table.After(instance).Key,
            word.Punctuation,
            word.Is(WordPlace.BeforeVowel)
        );
    }

    /// <summary>
    /// How much a recorded instance counts as evidence for this place: 1, and more the more alike it is.
    /// </summary>
    public float Likeness(WordTable table, int instance)
    {
        float likeness = table.Words[instance].Is(WordPlace.BeforeVowel) == IsBeforeVowel ? SameNextSound : 1;
        likeness *= table.After(instance).Key == NextKey ? SameNextWord : 1;
        return likeness * (table.Before(instance).Key == PreviousKey ? SamePreviousWord : 1);
    }
}
