using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Packs;

namespace UnitSelect.Tests.Cli;

public sealed class OtherLanguageTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData("letters", true)]
    [InlineData("espeak:en-us", false)]
    public void AVoiceIsBuiltAndSpeaksNewWords(string language, bool losesDigits)
    {
        if (!losesDigits)
        {
            Outside.Program("espeak-ng");
        }

        string corpus = Corpus("The king took 3 books.");
        CliRun check = CliRun.Ok("build", corpus, "--language", language, "--check"),
            build = CliRun.Ok("build", corpus, "--language", language, "-o", _folder["v.usv"]);
        Assert.All([check, build], run =>
            Assert.Equal(losesDigits, run.Error.Contains("its text has digits", StringComparison.Ordinal))
        );

        CliRun speak = CliRun.Ok("speak", "-v", _folder["v.usv"], "Unh+eard rabbits, 12.", "-o", "-");
        Assert.True(speak.Bytes.Length > FormantSpeaker.Rate);
        Assert.Equal(losesDigits, speak.Error.Contains("have no reading", StringComparison.Ordinal));
    }

    [Fact]
    public void AWrittenPackIsTheGeneratedOneAndIsNeverOverwritten()
    {
        string corpus = Corpus("A cook."),
            pack = _folder["pack"];
        CliRun.Ok("pack", corpus, "--language", "letters", "-o", pack);
        Assert.Equal("c o1 . o0 k", LanguagePack.Load(pack).PhonesOf("cook"));

        File.Delete(Path.Combine(pack, "characters.txt"));
        CliRun
            .Of("pack", corpus, "--language", "letters", "-o", pack)
            .AssertRefused("lexicon.txt: it is already there");
        Assert.False(File.Exists(Path.Combine(pack, "characters.txt")));
    }

    [Fact]
    public void ABuiltInPackIsCopied()
    {
        CliRun.Ok("pack", "--language", "en", "-o", _folder["en"]);
        Assert.True(LanguagePack.Load(_folder["en"]).Image.Span.SequenceEqual(English.Pack.Image.Span));
        Assert.Equal(2, CliRun.Of("pack", "--language", "letters", "-o", _folder["other"]).ExitCode);
    }

    private string Corpus(string last) =>
        SyntheticCorpus.Write(_folder["corpus"], [.. SyntheticCorpus.Sentences(8, seed: 1), last]);
}
