using UnitSelect.Learning.LetterToSound;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Packs;

namespace UnitSelect.Tests.Text;

public sealed class LearnedLexiconTests : IDisposable
{
    private const string Rules =
        "[sounds]\na -> a\ni -> i\nk -> k\ns -> s\nt -> t\n[word stress]\n{vowel} -> {vowel}1 / # {consonant}* _";

    private readonly TemporaryFolder _folder = new();
    private readonly List<string> _heard = [];

    public LearnedLexiconTests()
    {
        _folder.Write("pack.txt", "tag = xx\nletters = aikst\nvowels = ai");
        _folder.Write(
            "phones.txt",
            "[phones]\na a vowel\naa aː vowel long\nai ai̯ vowel\ni i vowel\nk k plosive\nt t plosive\n"
                + "s s fricative\nch t͡ʃ affricate\nkh kʰ plosive allophone"
        );
        _folder.Write("lexicon.txt", "a. a1\ni. i1\nk. k a1\ns. a1 s\nt. t i1");
        _folder.Write("rules.txt", Rules);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("/kaˈtʃaːs/", "k a0 ch aa1 s")]
    [InlineData("ˌk a i̯ . ˈt͡ʃ i", "k ai2 ch i1")]
    [InlineData("²k'ɑːtːɪ", "k aa1 t i0")]
    [InlineData("kʰaˈiz", "k a0 i1 s")]
    [InlineData("t aː k a", "t aa1 k a0")]
    public void IpaTakesTheLongestOrNearestPhoneAndTheRulesStressIfItHasNone(string ipa, string phones) =>
        Assert.Equal(phones, Load($"kasa\t{ipa}").PhonesOf("kasa").Replace(" .", ""));

    [Fact]
    public void ABadEntryStopsAShortListAndIsLeftOutOfALongOne()
    {
        Assert.Contains(
            "list.tsv:2: '%' is not a sound",
            Assert.Throws<InputException>(() => Load("ta\ttaː\nka\tk%")).Message
        );
        LanguagePack pack = Load($"ka\tk%\nsa\n{List(150, word => word.Replace("a", "aː"))}");
        Assert.Collection(
            _heard,
            line => Assert.Contains("list.tsv:2: 'sa' has no pronunciation", line),
            line => Assert.Contains("list.tsv:1: '%'", line),
            line => Assert.Contains("still read by the rules: a model needs 1000 words", line)
        );
        Assert.Equal(150, pack.Lexicon.User.Entries().Count);
        Assert.Null(pack.Model);
    }

    [Fact]
    public void ALongListOfOtherPhonesIsRefused() =>
        Assert.Contains(
            "list.tsv:1: 'Q9' is not a phone",
            Assert.Throws<InputException>(() => Load(List(150, _ => "Q9 Z"))).Message
        );

    [Fact]
    public void AListThatBeatsTheRulesTeachesUnlistedWords()
    {
        LanguagePack pack = LanguagePack.Open(
            Load(List(LexiconLearner.LeastAgainstRules, word => word.Replace("ki", "t͡ʃɪ").Replace('a', 'ɑ'))).Image
        );
        Assert.Contains("are read by a model of this list", _heard[^1]);
        Assert.False(pack.Lexicon.Contains("sakitakita"));
        Assert.Equal("s a1 ch i0 t a0 ch i0 t a0", pack.PhonesOf("sakitakita").Replace(" .", ""));
    }

    [Fact]
    public void CorrectionsWithoutAPatternLeaveTheRulesInPlace()
    {
        var random = new Random(2);
        LanguagePack pack = Load(
            List(LexiconLearner.LeastAgainstRules, word => word + random.GetItems(["ɑː", "ɪs", "ɪt", "t͡ʃ"], 1)[0])
        );
        Assert.Matches(
            "still read by the rules: of [0-9]+ held-out words the model got [1-9][0-9] right, and the language pack 0",
            _heard[^1]
        );
        Assert.Null(pack.Model);
    }

    [Fact]
    public void WithoutRulesPhonemizeAndAModelForThePackReadAlike()
    {
        _folder.Write("rules.txt", "");
        string list = _folder.Write("list.tsv", List(150, word => $"ˈ{word.Replace("a", "aː")}"));
        CliRun run = CliRun.WithInput(
            "tasitasita",
            "phonemize",
            "--ipa",
            "--language",
            _folder.Root,
            "--lexicon",
            list
        );
        Assert.Contains("are read by a model of this list", run.Error);
        Assert.Contains("taːsitaːsitaː", run.Output.Replace("ˈ", ""));

        CliRun.Ok("g2p", "train", list, "--language", _folder.Root, "-o", _folder["g2p.bin"]);
        CliRun own = CliRun.WithInput(
            "tasitasita",
            "phonemize",
            "--ipa",
            "--language",
            _folder.Root,
            "--lexicon",
            list
        );
        Assert.Equal((run.Output, ""), (own.Output, own.Error));
    }

    private static string List(int words, Func<string, string> say)
    {
        var random = new Random(1);
        return string.Concat(
            Enumerable
                .Range(0, 20 * words)
                .Select(_ => string.Concat(random.GetItems(["ka", "ki", "sa", "si", "ta", "ti"], random.Next(2, 5))))
                .Distinct()
                .Take(words)
                .Select(word => $"{word}\t{say(word)}\n")
        );
    }

    private LanguagePack Load(string list) =>
        LanguagePack
            .Load(_folder.Root)
            .WithLexicon(_folder.Write("list.tsv", list), new LexiconListener(_heard.Add, _heard.Add));
}
