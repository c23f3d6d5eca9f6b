using UnitSelect.Tests.Support;
using UnitSelect.Text.Sources;

namespace UnitSelect.Tests.Text;

public sealed class PhonemizerTests : IDisposable
{
    private readonly Phonemizer _english = new("en");
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ATextIsDividedIntoSentencesPhrasesAndWords()
    {
        static string Spelled(PhonemizedPhrase phrase) => string.Join(' ', phrase.Words.Select(word => word.Spelling));
        PhonemizedText result = _english.Phonemize("Well, the 3rd\ncat sat. Yes!");
        Assert.Equal(
            ["well/the third cat sat", "yes"],
            result.Sentences.Select(sentence => string.Join('/', sentence.Phrases.Select(Spelled)))
        );
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void EachWordKnowsWhereItWasWritten()
    {
        const string Input = "😀 Hello.\r\n\r\nTake 21 keys.";
        Assert.Equal(
            ["Hello", "Take", "21", "21", "keys"],
            WordsOf(_english.Phonemize(Input)).Select(word => Input.Substring(word.TextStart, word.TextLength))
        );
    }

    [Fact]
    public void AWordHasSyllablesOfPhones()
    {
        PhonemizedWord word = Assert.Single(WordsOf(_english.Phonemize("Hello")));
        Assert.Equal([SyllableStress.None, SyllableStress.Primary], word.Syllables.Select(syllable => syllable.Stress));
        Assert.Equal(
            [("l", "l", null), ("ow", "oʊ", SyllableStress.Primary)],
            word.Syllables[1].Phones.Select(phone => (phone.Name, phone.Ipa, phone.Stress))
        );
    }

    [Theory]
    [InlineData("en", "In 1984, the organization paid $5.")]
    [InlineData("fi", "Hyvää huomenta, 21 ystävää!")]
    public void ItAgreesWithTheCommand(string language, string text)
    {
        static string Names(PhonemizedSyllable syllable) =>
            string.Join(' ', syllable.Phones.Select(phone => $"{phone.Name}{(int?)phone.Stress}"));
        static string Syllables(PhonemizedWord word) => string.Join(" . ", word.Syllables.Select(Names));
        static string Words(PhonemizedPhrase phrase) => string.Join(" | ", phrase.Words.Select(Syllables));

        PhonemizedSentence sentence = Assert.Single(new Phonemizer(language).Phonemize(text).Sentences);
        string names = CliRun.WithInput(text, "phonemize", "--language", language).Output.TrimEnd();
        string ipa = CliRun.WithInput(text, "phonemize", "--language", language, "--ipa").Output.TrimEnd();
        Assert.Equal(names, string.Join(" || ", sentence.Phrases.Select(Words)));
        Assert.Equal(names, sentence.ToString());
        Assert.Equal(ipa, sentence.ToIpa());
    }

    [Fact]
    public void EachCallWarnsOnlyOfItsOwnText()
    {
        Assert.EndsWith("left out: 😀", Assert.Single(_english.Phonemize("cat 😀").Warnings), StringComparison.Ordinal);
        Assert.Empty(_english.Phonemize("cat").Warnings);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" \n...")]
    public void ATextWithoutWordsHasNoSentences(string text) => Assert.Empty(_english.Phonemize(text).Sentences);

    [Fact]
    public void ALexiconChangesOnlyItsOwnPhonemizer()
    {
        var own = new Phonemizer("en", _folder.Write("my.txt", "cat k ih1 t"));
        Assert.Empty(own.Warnings);
        Assert.Equal("k ih1 t", own.Phonemize("cat").Sentences[0].ToString());
        Assert.Equal("k ae1 t", new Phonemizer("en").Phonemize("cat").Sentences[0].ToString());
    }

    [Fact]
    public void ABadEntryOfALargeLexiconIsAWarning()
    {
        string entries = string.Concat(Enumerable.Range(0, 2000).Select(number => $"w{number} k ih1 t\n"));
        var phonemizer = new Phonemizer("en", _folder.Write("my.txt", $"{entries}cat k qq t"));
        Assert.Contains("qq", Assert.Single(phonemizer.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void APackIsLoadedFromAFolder()
    {
        var source = new PackSource("fi");
        foreach (string name in source.Names)
        {
            File.WriteAllBytes(_folder[name], source.Bytes(name)!);
        }

        Assert.Equal(
            new Phonemizer("fi").Phonemize("21 taloa").Sentences[0].ToIpa(),
            new Phonemizer(_folder.Root).Phonemize("21 taloa").Sentences[0].ToIpa()
        );
    }

    [Fact]
    public void WhatCannotBeLoadedIsRefused()
    {
        Assert.Throws<InputException>(() => new Phonemizer("no-such-language"));
        Assert.Throws<InputException>(() => new Phonemizer("letters"));
        Assert.Throws<InputException>(() => new Phonemizer("en", _folder["missing.txt"]));
        Assert.Throws<InputException>(() => new Phonemizer("en", _folder.Write("my.txt", "cat k qq t")));
        Assert.Throws<ArgumentNullException>(() => new Phonemizer(null!));
        Assert.Throws<ArgumentNullException>(() => _english.Phonemize(null!));
    }

    [Fact]
    public void ItCanBeCancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            _english.Phonemize("Hello.", new CancellationToken(canceled: true))
        );

    [Fact]
    public void ResultsCannotBeChangedByACast()
    {
        PhonemizedText result = _english.Phonemize("cat 😀");
        PhonemizedWord word = WordsOf(result).Single();
        AssertReadOnly(result.Warnings);
        AssertReadOnly(result.Sentences);
        AssertReadOnly(result.Sentences[0].Phrases);
        AssertReadOnly(result.Sentences[0].Phrases[0].Words);
        AssertReadOnly(word.Syllables);
        AssertReadOnly(word.Syllables[0].Phones);
    }

    [Fact]
    public void ThreadsCanShareOne()
    {
        string Read(int number) => string.Join('\n', _english.Phonemize($"Zorblax has {number} keys. Why?").Sentences);
        string[] expected = [.. Enumerable.Range(0, 100).Select(Read)];
        Parallel.For(0, expected.Length, number => Assert.Equal(expected[number], Read(number)));
    }

    private static IEnumerable<PhonemizedWord> WordsOf(PhonemizedText text) =>
        text.Sentences.SelectMany(sentence => sentence.Phrases).SelectMany(phrase => phrase.Words);

    private static void AssertReadOnly<T>(IReadOnlyList<T> list) =>
        Assert.Throws<NotSupportedException>(() => ((IList<T>)list)[0] = list[0]);
}
