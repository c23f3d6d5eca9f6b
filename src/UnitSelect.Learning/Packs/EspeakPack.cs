using UnitSelect.Text.Espeak;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Normalizing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Sources;

namespace UnitSelect.Learning.Packs;

/// <summary>Makes a pack of the phones and the words that eSpeak NG gives for some texts.</summary>
internal static class EspeakPack
{
    private const string Numbers = """

        # eSpeak NG reads numbers and these signs.
        {digits}{groups} | {digits} => $0:word
        % | & | = | @ | ° | § | № | $ | € | £ | ¥ | ₽ | ₹ => $0:word
        """;

    private const string Groups = """

        # Thousands and decimals, which eSpeak NG tells apart by the language's custom.
        [groups]
        ,{digits}{groups} | .{digits}{groups} | ,{digits} | .{digits} =>

        """;

    private const string SettingsHeading =
        "# With this tag, every letter of every script is read, "
        + "and eSpeak NG pronounces the words that lexicon.txt lacks.";

    // Stress marks must find their vowels in words that the corpus did not have, too.
    private const string UsualVowels = "aeiouаеёиоуыэюяαεηιουω";

    public static PackSource Generate(string tag, string[] texts)
    {
        EspeakProgram program = EspeakProgram.ForTag(tag) ?? throw new InputException(GeneratedTags.BadEspeakTag(tag));
        var spelling = Spelling.Of(texts);
        List<Phone> onlyNeutralVowel = PhoneBudget.Commonest(
            [new IpaPhone(EspeakLine.NeutralVowel)],
            PhoneBudget.Codes
        );
        Dictionary<string, string> files = new()
        {
            ["pack.txt"] = Settings(tag, spelling),
            ["characters.txt"] = CommonFiles.Characters(letters: "", vowels: ""),
            ["patterns.txt"] = CommonFiles.Patterns(spelling, Numbers) + Groups,
            ["phones.txt"] = CommonFiles.Phones(onlyNeutralVowel),
        };

        // The files so far are enough to find the words.
        string[] words = DistinctWords(texts, LanguagePack.Load(new PackSource(tag, files)));
        if (words.Length > 0)
        {
            IpaPhone[][] said = program.Pronounce(words);
            List<Phone> phones = PhoneBudget.Commonest(said.SelectMany(word => word), PhoneBudget.Codes);
            files["phones.txt"] = CommonFiles.Phones(phones);
            files["lexicon.txt"] = CommonFiles.Lexicon(Entries(words, said, phones));
        }

        return new PackSource(tag, files);
    }

    private static string Settings(string tag, Spelling spelling)
    {
        string letters = string.Concat(spelling.Letters.Take(LettersPack.MaxLetters).Union(UsualVowels));
        string vowels = VowelFinder.Find(letters, spelling.Words);
        return $"""
            {SettingsHeading}
            # A pack with any other tag needs a line 'letters = ...', a name for each letter, and rules or a model.
            tag = {tag}
            vowels = {string.Join(' ', vowels.ToCharArray())}
            {CommonFiles.StressMarks}

            """;
    }

    private static string[] DistinctWords(string[] texts, LanguagePack pack)
    {
        IEnumerable<string> unmarked = CorpusWords.Of(texts, pack).Select(word => StressMarks.Without(word));
        return [.. unmarked.Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>A phone that the pack had no room for is replaced by the nearest one that it has.</summary>
    private static IEnumerable<ListedWord> Entries(string[] words, IpaPhone[][] said, List<Phone> phones)
    {
        foreach ((string word, IpaPhone[] sounds) in words.Zip(said))
        {
            if (sounds.Length <= WordList.MaxPhones)
            {
                yield return new ListedWord(word, Array.ConvertAll(sounds, sound => sound.Nearest(phones)));
            }
        }
    }
}
