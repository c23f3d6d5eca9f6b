using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using NAudio.Wave;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;

namespace UnitSelect.Tests.Cli;

public sealed class BuildReportTests : IDisposable
{
    private static readonly string[] Sentences = SyntheticCorpus.Sentences(16, seed: 3);

    private readonly TemporaryFolder _folder = new();

    private string Output => _folder["out/voice.usv"];

    private string Page => _folder["out/voice.report.html"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ABuildAccountsForEverySecondAndAgreesWithItsVoice()
    {
        string corpus = SyntheticCorpus.Write(_folder["corpus"], Sentences, (i, samples) =>
            i == 2 ? new short[samples.Length] : samples
        );
        string silent = SyntheticCorpus.WavPath(corpus, 2),
            misnamed = Path.Combine(corpus, "wav", "s004 final.wav");
        File.Move(SyntheticCorpus.WavPath(corpus, 4), misnamed);

        CliRun run = CliRun.Ok("build", corpus, "-o", Output, "--json");
        JsonElement report = JsonElement.Parse(run.Output);
        Assert.InRange(
            run.Error.IndexOf("'s004 final' the transcript's 's004'", StringComparison.Ordinal),
            0,
            run.Error.IndexOf("Reading audio", StringComparison.Ordinal)
        );
        Assert.Equal(["s002", "s004", "s004 final"], Column(report, "left_out", "id").Order(StringComparer.Ordinal));
        Assert.Equal(Seconds(silent) + Seconds(misnamed), report.GetProperty("left_out_seconds").GetDouble(), 1e-3);
        Assert.Equal(
            Directory.GetFiles(Path.Combine(corpus, "wav")).Except([silent, misnamed]).Sum(Seconds),
            report.GetProperty("used_seconds").GetDouble(),
            1e-3
        );

        using Voice voice = Voice.Open(Output);
        Inventory inventory = voice.Inventory;
        IEnumerable<int> phones = Enumerable.Range(0, inventory.Phones.Count);
        Assert.Equal(
            from first in phones
            from second in phones
            where first + second > 0 && inventory.Diphone(first, second).Total > 0
            select (
                inventory.Phones[first].Name,
                inventory.Phones[second].Name,
                inventory.Diphone(first, second).Total
            ),
            report
                .GetProperty("coverage")
                .GetProperty("counts")
                .EnumerateObject()
                .SelectMany(
                    row => row.Value.EnumerateObject(),
                    (row, cell) => (row.Name, cell.Name, cell.Value.GetInt32())
                )
        );

        string html = File.ReadAllText(Page);
        Assert.Equal(
            Column(report, "worst_alignments", "word"),
            Regex.Matches(html, "<mark>(.*?)</mark>").Select(mark => mark.Groups[1].Value)
        );
        Assert.DoesNotMatch(@"href=""(?!#)|<script|<link|url\(|@import|src=""(?!data:)", html);
        using var clip = new WaveFileReader(
            new MemoryStream(Convert.FromBase64String(Regex.Match(html, "base64,([^\"]*)").Groups[1].Value))
        );
        Assert.Equal(
            Seconds(Path.Combine(corpus, "wav", $"{Column(report, "worst_alignments", "id")[0]}.wav")),
            clip.TotalTime.TotalSeconds,
            1e-3
        );
    }

    [Fact]
    public void ACheckTellsCoverageAndPitchAndWritesNothing()
    {
        string corpus = SyntheticCorpus.Write(_folder["corpus"], ["Cats, cats.", "Stack ☃.", "語"]);
        CliRun run = CliRun.Ok("build", corpus, "--check", "-o", Output, "--json");
        JsonElement report = JsonElement.Parse(run.Output),
            coverage = report.GetProperty("coverage"),
            pitch = report.GetProperty("pitch");
        Assert.DoesNotContain("Aligning", run.Error);
        Assert.Empty(Directory.GetFiles(_folder["out"]));
        Assert.Equal(["s002"], Column(report, "left_out", "id"));
        Assert.Contains("☃", Column(report, "unspoken_characters", "character"));

        // pau k ae t s pau, twice, and pau s t ae k pau.
        Assert.Equal(
            (10, 2),
            (
                coverage.GetProperty("diphones").GetInt32(),
                coverage.GetProperty("counts").GetProperty("pau").GetProperty("k").GetInt32()
            )
        );
        Assert.Equal(
            LanguagePhones().Except(["k", "ae", "t", "s"]),
            coverage.GetProperty("missing_phones").EnumerateArray().Select(phone => phone.GetString())
        );
        Assert.InRange(pitch.GetProperty("percentiles_hz").GetProperty("50").GetDouble(), 120, 190);
        Assert.Equal(
            1,
            pitch.GetProperty("histogram").EnumerateArray().Sum(bin => bin.GetProperty("share").GetDouble()),
            0.01
        );
    }

    [Fact]
    public void ThePagesGuessesWorkAsALexicon()
    {
        const string Text = "Blorvick met a snarfle and Blorvick's 2 BBC cats, Blorvick.";
        string corpus = SyntheticCorpus.Write(_folder["corpus"], [Text]);
        JsonElement report = JsonElement.Parse(
            CliRun.Ok("build", corpus, "--check", "--json", "--report", Page).Output
        );
        Assert.Equal(["blorvick", "blorvick's", "snarfle"], Column(report, "guessed_words", "word"));
        Assert.Equal(["2", "1", "1"], Column(report, "guessed_words", "count"));

        string lexicon = _folder.Write(
            "words.txt",
            WebUtility.HtmlDecode(Regex.Match(File.ReadAllText(Page), "<pre[^>]*>([^<]*)").Groups[1].Value)
        );
        Assert.Equal(
            CliRun.WithInput(Text, "phonemize").Output,
            CliRun.WithInput(Text, "phonemize", "--lexicon", lexicon).Output
        );
        Assert.DoesNotContain("guessed", CliRun.Ok("build", corpus, "--check", "--lexicon", lexicon).Output);
    }

    [Fact]
    public void WordsThatALanguageReadsByRuleAreCountedAndNotCalledGuesses()
    {
        string corpus = SyntheticCorpus.Write(_folder["corpus"], ["Kissa istuu matolla."]);
        CliRun run = CliRun.Ok("build", corpus, "--check", "--language", "fi", "--report", Page);
        string html = File.ReadAllText(Page);

        Assert.Contains("by rule     3 words\n", run.Output);
        Assert.DoesNotContain("guessed", run.Output + html, StringComparison.OrdinalIgnoreCase);
        Assert.Contains("matolla", html);
    }

    [SkippableFact]
    public void NamesStayTextAndAShortenedListIsWholeInThePage()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no such file names.");
        string corpus = SyntheticCorpus.Write(_folder["<i>corpus"], ["Yes."]);
        string[] names = [.. Enumerable.Range(0, 8).Select(i => $"<img>&\u001b[31m\u202e{i}")];
        Array.ForEach(names, name =>
            File.Copy(SyntheticCorpus.WavPath(corpus, 0), Path.Combine(corpus, "wav", $"{name}.wav"))
        );

        CliRun run = CliRun.Ok("build", corpus, "--check", "--report", Page);
        string html = File.ReadAllText(Page);
        Assert.DoesNotMatch("<img|<i>corpus", html);
        Assert.DoesNotMatch("[\u001b\u202e]", html + run.Error + run.Output);
        Assert.Contains("and 3 more (all are in the report", run.Error);
        Assert.Contains(Page, run.Output);
        Assert.All(Enumerable.Range(0, 8), i =>
            Assert.Contains($@"<td>&lt;img&gt;&amp;&lt;U+001B&gt;[31m&lt;U+202E&gt;{i}<", html)
        );
        Assert.Equal(
            names,
            Column(JsonElement.Parse(CliRun.Ok("build", corpus, "--check", "--json").Output), "left_out", "id")
        );
    }

    [Fact]
    public void WhenNothingIsUsableEveryReasonIsGivenAndTheOldPageStays()
    {
        string corpus = SyntheticCorpus.Write(_folder["corpus"], ["Yes.", "語", "No."], (i, samples) =>
            i == 0 ? new short[samples.Length] : new FormantSpeaker("Five keys.", i).Samples
        );
        File.Delete(SyntheticCorpus.WavPath(corpus, 2));
        File.WriteAllText(Page, "old");
        foreach (
            string[] mode in (string[][])
                [
                    ["-o", Output],
                    ["--check"],
                ]
        )
        {
            CliRun run = CliRun.Of(["build", corpus, .. mode]);
            Assert.Equal(1, run.ExitCode);
            Assert.All(["silent", "no word", SkippedRecording.NoAudio], reason => Assert.Contains(reason, run.Output));
        }

        JsonElement report = JsonElement.Parse(
            CliRun.Of("build", corpus, "-o", Output, "--json", "--report", _folder["why.html"]).Output
        );
        Assert.Equal(["s000", "s001", "s002"], Column(report, "left_out", "id").Order(StringComparer.Ordinal));
        Assert.Contains("usable", report.GetProperty("error").GetString());
        Assert.Contains("<td>s001", File.ReadAllText(_folder["why.html"]));
        Assert.Equal("old", File.ReadAllText(Page));
        Assert.Contains("left out s000", CliRun.Of("align", corpus, "-o", _folder["labels"]).Error);
    }

    [Fact]
    public void APageThatCannotBeWrittenDoesNotLoseTheVoice()
    {
        Directory.CreateDirectory(Page);
        CliRun run = CliRun.Ok("build", SyntheticCorpus.Write(_folder["corpus"], Sentences[..1]), "-o", Output);
        Assert.Contains("warning: the report was not written", run.Error);
        Assert.DoesNotContain(Page, run.Output);
        CliRun.Ok("verify", Output);
    }

    [Fact]
    public void ABuildNeedsAnOutputThatIsNotItsReport() =>
        Assert.All(
            (string[][])
                [
                    [],
                    ["-o", Output, "--report", Output],
                ],
            options => Assert.Equal(2, CliRun.Of(["build", _folder.Root, .. options]).ExitCode)
        );

    private static string[] Column(JsonElement report, string list, string member) =>
        [.. report.GetProperty(list).EnumerateArray().Select(row => row.GetProperty(member).ToString())];

    private static IEnumerable<string> LanguagePhones() =>
        Enumerable.Range(1, English.Pack.Phones.Count - 1).Select(phone => English.Pack.Phones[phone].Name);

    private static double Seconds(string path)
    {
        using var file = new WaveFileReader(path);
        return (double)file.SampleCount / file.WaveFormat.SampleRate;
    }
}
