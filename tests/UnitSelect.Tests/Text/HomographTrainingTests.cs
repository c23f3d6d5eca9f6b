using UnitSelect.Tests.Support;
using UnitSelect.Text.Packs;

namespace UnitSelect.Tests.Text;

/// <summary>In a made-up language, "ka" and "ta" end in a as nouns and in i as verbs.</summary>
public sealed class HomographTrainingTests : IDisposable
{
    private const string Examples = """
        [article]
        at it
        [pronoun]
        ak ik
        [sentences]
        at {ka:noun}
        ak {ka:verb}
        """;

    private readonly TemporaryFolder _folder = new();

    public HomographTrainingTests()
    {
        _folder.Write("pack.txt", "tag = xx\nletters = a i k t\nvowels = ai");
        _folder.Write("phones.txt", "[phones]\na a vowel\ni i vowel\nk k plosive\nt t plosive\n[onsets]\nk, t");
        _folder.Write("lexicon.txt", "a. a1\ni. i1\nk. k a1\nt. t a1\nat a1 t\nit i1 t\nak a1 k\nik i1 k");
        _folder.Write("numbers.txt", "[count]\n0: a");
        _folder.Write("patterns.txt", "[main]\n{number} => $1:count");
        WriteReadings(firstRule: "");
    }

    private string Model => _folder["homographs.bin"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void WithoutAModelAWordHasItsFirstSense() => Assert.Equal("a1 k | k a1", PhonesOf("ak ka"));

    [Theory]
    [InlineData("at ka", "a1 t | k a1")]
    [InlineData("ak ka", "a1 k | k i1")]
    [InlineData("it ta", "i1 t | t a1")]
    [InlineData("ik ta", "i1 k | t i1")]
    public void WhatIsLearnedCarriesOverToOtherWordsOfTheKindAndSense(string text, string phones)
    {
        Assert.Equal(0, Train(Examples).ExitCode);
        Assert.Equal(phones, PhonesOf(text));
    }

    [Fact]
    public void AnEarlierRuleOverrulesTheModel()
    {
        Train(Examples);
        WriteReadings(firstRule: "ka | k a1 t | after:ak");
        Assert.Equal("a1 k | k a1 t", PhonesOf("ak ka"));
    }

    [Fact]
    public void TrainingAgainGivesTheSameBytes()
    {
        Train(Examples);
        byte[] first = File.ReadAllBytes(Model);
        Assert.Equal(0, Train(Examples).ExitCode);
        Assert.Equal(first, File.ReadAllBytes(Model));
    }

    [Theory]
    [InlineData("at {ka:noun}", ":1: lines must stand under [sentences]")]
    [InlineData("[sentences]\nat ka", ":2: the sentence marks no homograph")]
    [InlineData("[sentences]\nat {ka noun}", ":2: expected {word:sense}")]
    [InlineData("[sentences]\nat {ka:name}", ":2: homographs.txt has no reading of 'ka' with the context as:name")]
    [InlineData("[one]\nat\n[other]\nat", ":4: 'at' already has a kind")]
    [InlineData("[one]\n-atatat", ":2: the ending '-atatat' has more than 5 letters")]
    [InlineData("[one]\nat", ": there are no marked sentences")]
    public void BadExamplesAreRefusedWithTheirLine(string examples, string cause) =>
        Train(examples).AssertRefused("examples.txt" + cause);

    [Fact]
    public void ATruncatedModelIsRefusedByName()
    {
        Train(Examples);
        File.WriteAllBytes(Model, File.ReadAllBytes(Model)[..^8]);
        string message = Assert.Throws<InputException>(() => PhonesOf("ka")).Message;
        Assert.StartsWith($"{Model}: not a homograph model", message, StringComparison.Ordinal);
    }

    private void WriteReadings(string firstRule) =>
        _folder.Write(
            "homographs.txt",
            $"{firstRule}\nka | k a1 | as:noun\nka | k i1 | as:verb\nta | t a1 | as:noun\nta | t i1 | as:verb"
        );

    private CliRun Train(string examples) =>
        CliRun.Of("homographs", _folder.Write("examples.txt", examples), "--language", _folder.Root, "-o", Model);

    private string PhonesOf(string text) => LanguagePack.Load(_folder.Root).PhonesOf(text);
}
