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

    // Stress marks must find their vowels in words that the corpus did not have, too.
    private const string UsualVowels = "aeiouаеёиоуыэюяαεηιουω";

    public static PackSource Generate(string tag, string[] texts)
    {
        EspeakProgram program = EspeakProgram.ForTag(tag) ?? throw new InputException(GeneratedTags.BadEspeakTag(tag));
        var spelling = Spelling.Of(texts);
        string letters = string.Concat(spelling.Letters.Take(LettersPack.MaxLetters).Union(UsualVowels));
        Dictionary<string, string> files = new()
        {
            ["pack.txt"] = $"""
                # With this tag, every letter of every script is read, and eSpeak NG pronounces the words that lexicon.txt lacks.
                # A pack with any other tag needs a line 'letters = ...', a name for each letter, and rules or a model.
                tag = {tag}
                vowels = {string.Join(' ', VowelFinder.Find(letters, spelling.Words).ToCharArray())}
                {CommonFiles.StressMarks}

                """,
            ["characters.txt"] = CommonFiles.Characters("", ""),
            ["patterns.txt"] = CommonFiles.Patterns(spelling, Numbers) + Groups,
            ["phones.txt"] = CommonFiles.Phones(
                PhoneBudget.Commonest([new IpaPhone(EspeakLine.NeutralVowel)], PhoneBudget.Codes)
            ),
        };

        // The files so far are enough to find the words.
        string[] words =
        [
            .. CorpusWords
                .Of(texts, LanguagePack.Load(new PackSource(tag, files)))
                .Select(word => StressMarks.Without(word))
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
        if (words.Length > 0)
        {
            IpaPhone[][] said = program.Pronounce(words);
            List<Phone> phones = PhoneBudget.Commonest(said.SelectMany(word => word), PhoneBudget.Codes);
            files["phones.txt"] = CommonFiles.Phones(phones);
            files["lexicon.txt"] = CommonFiles.Lexicon(
                words
                    .Zip(said)
                    .Where(entry => entry.Second.Length <= WordList.MaxPhones)
                    .Select(entry => (entry.First, entry.Second.Select(phone => phone.Nearest(phones))))
            );
        }

        return new PackSource(tag, files);
    }
}
