using System.Text;
using UnitSelect.Indexer.Takes;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Rewriting;

namespace UnitSelect.Indexer.Reporting;

/// <summary>
/// A word that no lexicon lists. <paramref name="Count"/> is of its occurrences, and the first is in
/// <paramref name="FirstId"/>.
/// </summary>
internal sealed record GuessedWord(string Word, string Phones, int Count, string FirstId);

/// <summary>A character that has no reading, in the text of so many <paramref name="Recordings"/>.</summary>
internal sealed record UnspokenCharacter(Rune Character, int Recordings, string FirstId)
{
    public string CodePoint => $"U+{Character.Value:X4}";
}

/// <summary>Where the front end was unsure of a transcript. The commonest come first.</summary>
/// <remarks>
/// <paramref name="IsByRule"/> says that the language reads unlisted words by its rules, so that having many is no sign
/// of trouble.
/// </remarks>
internal sealed record TextSurvey(GuessedWord[] Guesses, UnspokenCharacter[] Unspoken, bool IsByRule)
{
    public static TextSurvey Of(ReadText[] texts, LanguagePack? pack)
    {
        bool isByRule = pack is { Model: null, Espeak: null } && pack.Rewrites.Has(StageKind.Sounds);
        return new TextSurvey([.. GuessesIn(texts)], [.. UnspokenIn(texts)], isByRule);
    }

    private static IEnumerable<GuessedWord> GuessesIn(ReadText[] texts) =>
        texts
            .SelectMany(text => text.Guesses, (text, guess) => (text.Id, guess.Word, guess.Phones))
            .GroupBy(found => found.Word)
            .Select(same => new GuessedWord(same.Key, same.First().Phones, same.Count(), same.First().Id))
            .OrderByDescending(guess => guess.Count)
            .ThenBy(guess => guess.Word, StringComparer.Ordinal);

    private static IEnumerable<UnspokenCharacter> UnspokenIn(ReadText[] texts) =>
        texts
            .SelectMany(text => text.Unspoken.EnumerateRunes(), (text, character) => (text.Id, Character: character))
            .GroupBy(found => found.Character)
            .Select(same => new UnspokenCharacter(same.Key, same.Count(), same.First().Id))
            .OrderByDescending(found => found.Recordings)
            .ThenBy(found => found.Character.Value);
}
