using System.Text.Json;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

public sealed class TextCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("hh ax0 . l ow1\n\nt uw1 || y eh1 s\n")]
    [InlineData("həˈloʊ\n\nˈtu ‖ ˈjɛs\n", "--ipa")]
    [InlineData("hello.\n\ntwo. // yes.\n", "--words", "--language", "en")]
    public void PhonemizeAnswersLineForLine(string expected, params string[] options)
    {
        CliRun run = CliRun.WithInput("\uFEFFHello\r\n\r\n2. Yes", ["phonemize", .. options]);
        Assert.Equal((0, expected, ""), (run.ExitCode, run.Output, run.Error));
    }

    [Fact]
    public void PhonemizeUsesALexiconAndWarnsOfWhatItDrops()
    {
        CliRun run = CliRun.WithInput("cat 😀", "phonemize", "--lexicon", _folder.Write("my.txt", "cat k ih1 t"));
        Assert.Equal("k ih1 t\n", run.Output);
        Assert.EndsWith("left out: 😀\n", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ATrainedModelIsScoredAgainstAnyListedPronunciation()
    {
        string module =
            "/** types */\nexport const dictionary = {\n  \"ab\": \"AE1 B # a note\",\n  \"ba\": \"B AE1\"\n}\n";
        Assert.Equal(
            0,
            CliRun.Of("g2p", "train", _folder.Write("index.js", module), "-o", _folder["model.bin"]).ExitCode
        );

        string reference = _folder.Write("test.txt", "ab EY1 B\nab(2) AE1 B\nba B AE0\nbab B AE1 P\nbb B B");
        using var report = JsonDocument.Parse(
            CliRun.Of("g2p", "test", _folder["model.bin"], reference, "--json").Output
        );
        Assert.Equal(
            [4, 75, 50, 11.1],
            report.RootElement.EnumerateObject().Select(figure => figure.Value.GetDouble())
        );
    }

    [Fact]
    public void AModelIsAppliedLineForLine()
    {
        CliRun.Ok("g2p", "train", _folder.Write("list.tsv", "ab\tɑːb\nba\tbɑː"), "-o", _folder["model.bin"]);
        Assert.Equal(
            "b ɑː b\n\n\nɑː\n",
            CliRun.WithInput("Bab\r\n\n?\n a", "g2p", "apply", _folder["model.bin"]).Output
        );
        CliRun
            .WithInput($"a\n{new string('b', 61)}", "g2p", "apply", _folder["model.bin"])
            .AssertRefused("standard input:2: a word has at most 60 letters");
    }

    [Theory]
    [InlineData(1, "unknown language 'xx'", "phonemize", "--language", "xx")]
    [InlineData(1, "missing.txt", "phonemize", "--lexicon", "missing.txt")]
    [InlineData(1, "missing.bin: no such file", "g2p", "test", "missing.bin", "missing.txt")]
    [InlineData(2, "only one of", "phonemize", "--ipa", "--words")]
    [InlineData(2, "from 0 to 99", "g2p", "train", "missing.txt", "-o", "model.bin", "--hold-out", "100")]
    public void MistakesGetOneMessage(int exitCode, string message, params string[] args)
    {
        CliRun run = CliRun.Of(args);
        Assert.Equal((exitCode, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }
}
