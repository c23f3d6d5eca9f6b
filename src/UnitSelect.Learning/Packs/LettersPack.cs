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
        CheckLetters(spelling, name);
        string vowels = VowelsOf(spelling);
        var sounds = LetterSounds.Of(spelling, vowels, list);
        ListedWord[] letterNames = LetterNames(spelling, vowels, sounds);
        Dictionary<string, string> files = new()
        {
            ["pack.txt"] = Settings(spelling.Letters, vowels),
            ["characters.txt"] = CommonFiles.Characters(spelling.Letters, vowels),
            ["patterns.txt"] = CommonFiles.Patterns(spelling, "# Digits have no reading until there is a numbers.txt."),
            ["phones.txt"] = CommonFiles.Phones(sounds.Phones),
            ["rules.txt"] = Rules(spelling.Letters, sounds),
            ["lexicon.txt"] = CommonFiles.Lexicon(letterNames),
        };

        // The files so far are enough to read the stress marks.
        var plain = LanguagePack.Load(new PackSource(GeneratedTags.Letters, files));
        List<string> words = CorpusWords.Of(texts, plain);
        files["lexicon.txt"] = CommonFiles.Lexicon([.. letterNames, .. StressedWords(words, plain)]);
        if (HasVowelsAndConsonants(sounds.Phones))
        {
            files["rules.txt"] += StressHabits.Rules(words, plain.Alphabet);
        }

        return new PackSource(GeneratedTags.Letters, files);
    }

    private static void CheckLetters(Spelling spelling, string name)
    {
        if (spelling.Letters.Length > MaxLetters)
        {
            throw InputException.In(
                name,
                $"its text has {spelling.Letters.Length} different letters, and --language letters takes {MaxLetters}: "
                    + "write it in an alphabet, or use espeak:VOICE"
            );
        }

        if (spelling.Letters.All(UsualSounds.IsSoundless))
        {
            throw InputException.In(name, "its text has no letters to learn from");
        }
    }

    /// <summary>A pack needs a vowel, so if none is found, the commonest letter with a sound serves as one.</summary>
    private static string VowelsOf(Spelling spelling)
    {
        string found = VowelFinder.Find(spelling.Letters, spelling.Words);
        return found.Length > 0 ? found : $"{spelling.Letters.First(letter => !UsualSounds.IsSoundless(letter))}";
    }

    private static bool HasVowelsAndConsonants(List<Phone> phones) =>
        phones.Exists(phone => phone.Is(PhoneFeatures.Vowel)) && phones.Exists(phone => !phone.Is(PhoneFeatures.Vowel));

    /// <summary>Entries that give an unmarked word the stress that the corpus usually marks on it.</summary>
    private static IEnumerable<ListedWord> StressedWords(List<string> words, LanguagePack pack)
    {
        foreach (string marked in StressHabits.UsuallyMarked(words).Order(StringComparer.Ordinal))
        {
            IEnumerable<IpaPhone> phones = pack.Pronunciations(marked)[0]
                .Select(segment => new IpaPhone(pack.Phones[segment.Phone].Name, segment.Stress));
            yield return new ListedWord(StressMarks.Without(marked), [.. phones]);
        }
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

    private static string Rules(string letters, LetterSounds sounds)
    {
        IEnumerable<string> spoken = sounds.ByLetters.Select(each => $"{each.Letters} -> {each.Phone.Name}");
        IEnumerable<string> silent = letters.Where(UsualSounds.IsSoundless).Select(letter => $"{letter} ->");
        return $"""
            # From letters to phones. docs/pronunciation-rules.md shows how to add contexts and longer spellings.
            [sounds]
            {CommonFiles.Lines(spoken.Concat(silent).Order(StringComparer.Ordinal))}


            """;
    }

    /// <summary>A letter's name is its sound. One that has none borrows the commonest vowel.</summary>
    private static ListedWord[] LetterNames(Spelling spelling, string vowels, LetterSounds sounds)
    {
        ListedWord NameOf(char letter)
        {
            Phone sound = sounds.PhoneOf(UsualSounds.IsSoundless(letter) ? vowels[0] : letter);
            return new ListedWord($"{letter}{Lexicon.LetterMark}", [new IpaPhone(sound.Name)]);
        }

        return [.. spelling.Letters.Order().Select(NameOf)];
    }
}
