using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NAudio.Wave;
using UnitSelect.Engine.Format;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tests.Engine.Format;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

[Collection(nameof(TestVoice))]
public sealed class TuneCommandTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Output => _folder["w.toml"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ASweepOfACompactVoiceStoresItsBestCombination()
    {
        string path = Copy(test.CompactPath),
            start = _folder.Write("start.toml", "join.any = 1000\nsearch.candidates = 1");
        JsonNode json = JsonNode.Parse(
            CliRun
                .Ok(
                    "tune",
                    path,
                    "-o",
                    Output,
                    "--weights",
                    start,
                    "--sweep",
                    "join.any=1000,0.5",
                    "--sweep",
                    "search.candidates=1,20",
                    "--store",
                    "--json"
                )
                .Output
        )!;
        JsonArray rows = json["sweep"]!.AsArray();
        Assert.Equal(4, rows.Count);
        Assert.True((bool)json["better"]!, json.ToJsonString());
        using Voice stored = Voice.Open(path);
        Assert.Equal(
            ("join.any=0.5 search.candidates=20", 0.5, 20),
            (
                (string?)rows.MinBy(row => (double)row!["score"]!)!["settings"],
                stored.Weights["join.any"],
                stored.Weights["search.candidates"]
            )
        );
        Assert.Equal(stored.Weights.ToToml(), Weights.Preset("tut").WithFile(Output).ToToml());
        AssertOnlyTheWeightsDiffer(test.CompactPath, path);
    }

    [Fact]
    public void ItSaysSoWhenNothingIsBetter()
    {
        Assert.Contains(
            "Nothing better was found",
            CliRun.Ok("tune", test.SmallPath, "-o", Output, "--sweep", "join.any=1000").Output
        );
        Assert.Contains("# Nothing better was found", File.ReadAllText(Output));
        Assert.Equal(Weights.Preset("default").ToToml(), Weights.Preset("tut").WithFile(Output).ToToml());
    }

    [Fact]
    public void TheReportIsSelfContained()
    {
        CliRun.Ok("tune", Copy(test.SmallPath, "a&lt;'b.usv"), "-o", Output, "--trials", "40");
        string html = File.ReadAllText(_folder["w.html"]);
        Assert.Contains("<h1>Tuning of a&amp;lt;&#39;b.usv</h1>", html);
        Assert.Matches(@"<polyline points=""([\d.]+,[\d.]+ ?){3}""", html);
        Assert.DoesNotMatch(@"href|<script|<link|url\(|@import|src=""(?!data:)|<td>NaN", html);
        MatchCollection players = Regex.Matches(html, "data:audio/wav;base64,([^\"]*)");
        Assert.Equal(4, players.Count);
        Assert.All(players, player =>
        {
            using var wav = new WaveFileReader(new MemoryStream(Convert.FromBase64String(player.Groups[1].Value)));
            byte[] bytes = new byte[wav.Length];
            wav.ReadExactly(bytes);
            Assert.InRange(wav.TotalTime.TotalSeconds, 1, 6);
            Assert.InRange(Spoken.Decibels(Spoken.FromBytes(bytes)), 50, 85);
        });
    }

    [Fact]
    public void ATinyVoiceGetsOneMessage()
    {
        using var fixtures = new FixtureFolder(Path.Combine(FixtureFolder.Parent, "1"));
        CliRun.Of("tune", fixtures.VoicePath("full"), "-o", Output).AssertRefused("at least 10 recordings");
    }

    [Theory]
    [InlineData("--trials 0")]
    [InlineData("--seconds -1")]
    [InlineData("--seed x")]
    [InlineData("--pin join.nothing")]
    [InlineData("--pin join.any=-1")]
    [InlineData("--pin join.any=NaN")]
    [InlineData("--sweep join.any")]
    [InlineData("--sweep join.any=1,,2")]
    [InlineData("--sweep search.paths=1.5")]
    [InlineData("--sweep join.any=1 --pin join.any")]
    [InlineData("--sweep join.any=1 --sweep join.any=2")]
    [InlineData("--sweep join.any=1 --trials 5")]
    public void BadArgumentsExitWithTwo(string arguments)
    {
        Assert.Equal(2, CliRun.Of(["tune", test.SmallPath, "-o", _folder["w.toml"], .. arguments.Split(' ')]).ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void ItNeverOverwritesItsInputs()
    {
        string voice = Copy(test.SmallPath, "v.resume"),
            start = _folder.Write("start.html", "# mine"),
            link = File.CreateSymbolicLink(_folder["link"], voice).FullName;
        string[][] clashes =
        [
            ["-o", voice],
            ["-o", link],
            ["-o", _folder["v"]],
            ["-o", Output, "--report", voice],
            ["-o", Output, "--report", $"{Output}.resume"],
            ["-o", _folder["both.html"]],
            ["-o", start, "--report", Output, "--weights", start],
            ["-o", _folder["start.toml"], "--weights", start],
        ];
        Assert.All(clashes, clash => Assert.Equal(2, CliRun.Of(["tune", voice, "--trials", "1", .. clash]).ExitCode));
        Assert.Equal("# mine", File.ReadAllText(start));
        CliRun.Ok("verify", voice);
    }

    [Fact]
    public void StoredWeightsAreUsedAndAllElseIsKept()
    {
        string path = _folder["voice.usv"];
        var writer = new VoiceFileWriter();
        writer.Add("from-the-future", ["abc"u8.ToArray()], required: false);
        foreach (Section section in test.Voice.File.Sections)
        {
            writer.Add(section.Name, test.Voice.File.Chunks(section), section.Required);
        }

        writer.Save(path);
        string before = Copy(path, "before.usv");
        CliRun.Ok("store-weights", path, "--preset", "tut");
        AssertOnlyTheWeightsDiffer(before, path);
        Assert.Equal(
            CliRun.Ok("speak", "-v", before, "--preset", "tut", "Five keys.", "-o", "-").Bytes,
            CliRun.Ok("speak", "-v", path, "Five keys.", "-o", "-").Bytes
        );
    }

    [SkippableFact]
    public void StoringKeepsAVoicePrivate()
    {
        Skip.If(OperatingSystem.IsWindows(), "needs Unix file modes");
        string path = Copy(test.SmallPath);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            CliRun.Ok("store-weights", path, "--preset", "tut");
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));
        }
    }

    [Fact]
    public void StoringRefusesBadWeightsAndADamagedVoice()
    {
        byte[] bytes = File.ReadAllBytes(test.SmallPath);
        bytes[^100] ^= 1;
        string path = _folder["voice.usv"];
        File.WriteAllBytes(path, bytes);
        Assert.Equal(2, CliRun.Of("store-weights", path).ExitCode);
        CliRun
            .Of("store-weights", path, "--weights", _folder.Write("bad.toml", "[join]\nany = -1"))
            .AssertRefused("negative");
        CliRun.Of("store-weights", path, "--preset", "tut").AssertRefused("damaged");
        Assert.True(bytes.AsSpan().SequenceEqual(File.ReadAllBytes(path)));
    }

    private static void AssertOnlyTheWeightsDiffer(string first, string second)
    {
        CliRun.Ok("verify", second);
        using Voice before = Voice.Open(first),
            after = Voice.Open(second);
        static IEnumerable<Section> Others(Voice voice) =>
            voice
                .File.Sections.Where(section => section.Name != Section.Description)
                .Select(section => section with { Offset = 0 });
        Assert.Equal(Others(before), Others(after));
        Assert.Equal(
            before.File.Bytes(Section.Description).ToArray(),
            (after.Description with { Weights = before.Weights }).Encode().ToArray()
        );
    }

    private string Copy(string voice, string name = "voice.usv")
    {
        File.Copy(voice, _folder[name]);
        return _folder[name];
    }
}
