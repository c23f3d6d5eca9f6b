using UnitSelect.Tests.Support;
using UnitSelect.Text.Packs;

namespace UnitSelect.Tests.Text;

/// <summary>A made-up language shows that nothing English is built in.</summary>
public sealed class PackFolderTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public PackFolderTests()
    {
        _folder.Write("pack.txt", "\uFEFFtag = xx \r\n\r\nletters = a ä k t\r\nvowels = aä\r\n");
        _folder.Write("phones.txt", "[phones]\na a vowel\nae æ vowel\nk k plosive\nt t plosive\n[onsets]\nk, t");
        _folder.Write("lexicon.txt", "a. a1\nä. ae1\nk. k a1\nt. t a1\nkätä k ae1 t ae0");
        _folder.Write("numbers.txt", "[count]\n0: a\n1: ka\n2: ta\n10: [> ä] < tak");
        _folder.Write(
            "patterns.txt",
            "[main]\n{number}~{unit} => $2/2 $1:count\n{number} => $1:count\n; => ?\n[unit]\n% => kat | katä"
        );
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AFolderDefinesLettersNumbersAndPunctuation()
    {
        LanguagePack pack = LanguagePack.Load(_folder.Root);
        Assert.Equal("xx", pack.Tag);
        Assert.Equal("kätä ka ä ta tak? // katä ka tak.", pack.WordsOf("KÄTÄ 21; 10 %"));
        Assert.Equal("k ae1 . t ae0 | t a1 . ae1", pack.PhonesOf("kätä tä"));
    }

    [Fact]
    public void ACompiledDictionaryAndATrainedModelAreUsed()
    {
        string list = _folder.Write(
            "list.tsv",
            "kata\tk a1 t a0\ntaka\tt a1 k a0\nkäkä\tk ae1 k ae0\ntatta\tt a1 t ae0\nta-ta\tt a1 t a0"
        );
        Assert.StartsWith(
            "4 words",
            CliRun.Of("lexicon", list, "--language", _folder.Root, "-o", _folder["dictionary.bin"]).Output,
            StringComparison.Ordinal
        );
        Assert.Equal(0, CliRun.Of("g2p", "train", list, "-o", _folder["g2p.bin"]).ExitCode);
        Assert.Equal("t a1 . t ae0 | k a1 . k a0", LanguagePack.Load(_folder.Root).PhonesOf("tatta kaka"));

        _folder.Write("phones.txt", "[phones]\nae æ vowel\na a vowel\nk k plosive\nt t plosive");
        Assert.Contains(
            "compiled for other phones",
            Assert.Throws<InputException>(() => LanguagePack.Load(_folder.Root)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AStressMarkIsNotSpelled()
    {
        _folder.Write("pack.txt", "tag = xx\nletters = aäkt\nvowels = aä\nstress-marks = yes");
        _folder.Write("patterns.txt", "[main]\n{word} => $1:letters");
        Assert.Equal("k a t.", LanguagePack.Load(_folder.Root).WordsOf("k+at"));
    }

    [Fact]
    public void RulesThatLoopThroughALookAroundJustFail()
    {
        _folder.Write("patterns.txt", "[main]\nka{<main} => ta");
        Assert.Equal("ka ka.", LanguagePack.Load(_folder.Root).WordsOf("ka ka"));
    }

    [Theory]
    [InlineData("pack.txt", "tag = xx\ncolour = red", ":2: expected 'tag")]
    [InlineData("pack.txt", "tag = xx", ": 'letters = ...' is missing")]
    [InlineData("phones.txt", "[phones]\na a vowel\na a vowel", ":3: there is already a phone 'a'")]
    [InlineData("phones.txt", "[phones]\na a shiny", ":2: unknown feature 'shiny'")]
    [InlineData("lexicon.txt", "a. a1", ": the letter ä has no name")]
    [InlineData("numbers.txt", "[count]\n0: a\n10: = ka", ":3: '=' does not make the number smaller")]
    [InlineData("numbers.txt", "[count]\n1: ka", ":2: the rules of a set must start at 0")]
    [InlineData("patterns.txt", "[main]\n\n{missing} => ka", ":3: there is no rule set [missing]")]
    [InlineData("patterns.txt", "[main]\n{main}ka", ":2: this rule starts with a set that leads back")]
    [InlineData("patterns.txt", "[main]\nka => $1", ":2: '$1' is not a capture")]
    [InlineData("patterns.txt", "[main]\nka => zoo", ":2: 'zoo' is not a word")]
    [InlineData("patterns.txt", "[main]\n{word => ka", ":2: a { is not closed")]
    [InlineData("words.txt", "[pronoun]\nka\n[modal]\nka", ":4: 'ka' already has a class")]
    [InlineData("homographs.txt", "ka | k a1 | after:@none", ":1: words.txt has no list [none]")]
    [InlineData("homographs.txt", "ka | k a1 | sometimes", ":1: 'sometimes' is none of")]
    [InlineData("homographs.txt", "ka | k a1 | 4", ":1: '4' is none of")]
    [InlineData("phones.txt", "[phones]\na a vowel,none", ":2: unknown feature")]
    [InlineData("suffixes.txt", "ka | k a", ":1: expected 'ending")]
    [InlineData("g2p.bin", "text", ": not a letter-to-sound model")]
    public void AnErrorNamesFileLineAndCause(string file, string text, string message)
    {
        string path = _folder.Write(file, text);
        Assert.StartsWith(
            path + message,
            Assert.Throws<InputException>(() => LanguagePack.Load(_folder.Root)).Message,
            StringComparison.Ordinal
        );
    }
}
