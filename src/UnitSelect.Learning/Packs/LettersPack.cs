using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Sources;

namespace UnitSelect.Learning.Packs;

/// <summary>
/// Makes a pack in which each letter of some texts is a phone, or in which a word list gives the phones. Its words are
/// added later, as to any pack.
/// </summary>
internal static class LettersPack
{
    public const int MaxLetters = 220;

    /// <exception cref="InputException">
    /// The texts, called <paramref name="name"/>, have no letters or too many.
    /// </exception>
    public static PackSource Generate(string name, string[] texts, string? lexicon)
    {
        ListedWord[] list = lexicon is null ? [] : ListedWord.Read(lexicon);
        var spelling = Spelling.Of(texts.Concat(list.Select(entry => entry.Word)));
        if (spelling.Letters.Length > MaxLetters)
        {
            throw InputException.In(
                name,
                $"its text has {spelling.Letters.Length} different letters, and --language letters takes {MaxLetters}: write it in an alphabet, or use espeak:VOICE"
            );
        }

        if (spelling.Letters.All(UsualSounds.IsSoundless))
        {
            throw InputException.In(name, "its text has no letters to learn from");
        }

        string vowels = VowelFinder.Find(spelling.Letters, spelling.Words) is { Length: > 0 } found
            ? found
            : $"{spelling.Letters.First(letter => !UsualSounds.IsSoundless(letter))}";
        var sounds = LetterSounds.Of(spelling, vowels, list);
        List<(string Word, IEnumerable<IpaPhone> Phones)> entries = [.. LetterNames(spelling, vowels, sounds)];
        Dictionary<string, string> files = new()
        {
            ["pack.txt"] = Settings(spelling.Letters, vowels),
            ["characters.txt"] = CommonFiles.Characters(spelling.Letters, vowels),
            ["patterns.txt"] = CommonFiles.Patterns(spelling, "# Digits have no reading until there is a numbers.txt."),
            ["phones.txt"] = CommonFiles.Phones(sounds.Phones),
            ["rules.txt"] = Rules(spelling.Letters, sounds),
            ["lexicon.txt"] = CommonFiles.Lexicon(entries),
        };

        // The files so far are enough to read the stress marks.
        var plain = LanguagePack.Load(new PackSource(GeneratedTags.Letters, files));
        List<string> words = CorpusWords.Of(texts, plain);
        entries.AddRange(
            StressHabits
                .UsuallyMarked(words)
                .Order(StringComparer.Ordinal)
                .Select(word =>
                    (
                        StressMarks.Without(word),
                        plain
                            .Pronunciations(word)[0]
                            .Select(segment => new IpaPhone(plain.Phones[segment.Phone].Name, segment.Stress))
                    )
                )
        );
        files["lexicon.txt"] = CommonFiles.Lexicon(entries);
        files["rules.txt"] +=
            sounds.Phones.Exists(phone => phone.Is(PhoneFeatures.Vowel))
            && !sounds.Phones.TrueForAll(phone => phone.Is(PhoneFeatures.Vowel))
                ? StressHabits.Rules(words, plain.Alphabet)
                : "";
        return new PackSource(GeneratedTags.Letters, files);
    }

    // Spaces keep a combining mark from joining the letter before it.
    private static string Settings(string letters, string vowels) =>
        $"""
            # Made from the spelling of a corpus. docs/language-packs.md describes every file of a pack.
            tag = {GeneratedTags.Letters}
            letters = {string.Join(' ', letters.Order())}
            vowels = {string.Join(' ', vowels.Order())}
            {CommonFiles.StressMarks}

            """;

    private static string Rules(string letters, LetterSounds sounds) =>
        $"""
            # From letters to phones. docs/pronunciation-rules.md shows how to add contexts and longer spellings.
            [sounds]
            {CommonFiles.Lines(
                sounds.ByLetters.Select(each => $"{each.Letters} -> {each.Phone.Name}").Concat(
                    letters.Where(UsualSounds.IsSoundless).Select(letter => $"{letter} ->")
                ).Order(StringComparer.Ordinal)
            )}


            """;

    // A letter's name is its sound. One that has none borrows the commonest vowel.
    private static IEnumerable<(string, IEnumerable<IpaPhone>)> LetterNames(
        Spelling spelling,
        string vowels,
        LetterSounds sounds
    ) =>
        from letter in spelling.Letters.Order()
        let heard = UsualSounds.IsSoundless(letter) ? vowels[0] : letter
        select (
            $"{letter}{Lexicon.LetterMark}",
            Enumerable.Repeat(new IpaPhone(sounds.ByLetters.Find(each => each.Letters == $"{heard}").Phone.Name), 1)
        );
}
