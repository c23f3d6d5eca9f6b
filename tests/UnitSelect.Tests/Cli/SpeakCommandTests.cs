using System.Text.Json.Nodes;
using UnitSelect.Audio;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

[Collection(nameof(TestVoice))]
public sealed class SpeakCommandTests(TestVoice test) : IDisposable
{
    private const string Text = "The boy took 21 keys, and left.";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryWayInAndOutGivesTheLibrarysAudio()
    {
        short[] expected = Spoken.By(test.Voice, Text).Samples;
        Assert.Equal("", Speak(Text, "-o", _folder["a.wav"]).Error);
        Assert.Equal(expected, Samples("a.wav"));
        Assert.Equal(
            File.ReadAllBytes(_folder["a.wav"]),
            Speak("-f", _folder.Write("text.txt", $"\uFEFF{Text}\r\n"), "-o", "-").Bytes
        );
        Assert.Equal(
            expected,
            Spoken.FromBytes(CliRun.WithInput(Text, "speak", "-v", test.Path, "-f", "-", "-o", "-", "--raw").Bytes)
        );
    }

    [Fact]
    public void AWeightsFileIsLaidOverAPreset()
    {
        Speak(
            Text,
            "-o",
            _folder["a.wav"],
            "--preset",
            "tut",
            "--weights",
            _folder.Write("w.toml", "prosody.phrase_pause_ms = 777")
        );
        Assert.Equal(
            Spoken.By(test.Voice, Text, Weights.Preset("tut").With("prosody.phrase_pause_ms", 777)).Samples,
            Samples("a.wav")
        );
        CliRun
            .Of("speak", "-v", test.Path, Text, "-o", "-", "--weights", _folder.Write("w.toml", "\njoin.lsf = -1"))
            .AssertRefused("w.toml:2: ");
    }

    [Theory]
    [InlineData("a.ulaw", 8000)]
    [InlineData("a.alaw", 8000)]
    [InlineData("a.g722", 8000)]
    [InlineData("a.sln", 16000)]
    [InlineData("a.sln16", 32000)]
    public void APhoneSystemsExtensionSetsTheFormat(string name, int bytesPerSecond)
    {
        Speak(Text, "-o", _folder[name]);
        Assert.Equal(
            Spoken.By(test.Voice, Text).Samples.Length / 16000.0 * bytesPerSecond,
            new FileInfo(_folder[name]).Length,
            2.0
        );
    }

    [Theory]
    [InlineData("-o @a.wav")]
    [InlineData("hi")]
    [InlineData("hi there -o @a.wav")]
    [InlineData("--loud -o @a.wav")]
    [InlineData("hi -f @in -o @a.wav")]
    [InlineData("hi -o @a.mp3")]
    [InlineData("hi -o @a.wav --rate 1")]
    [InlineData("hi -o @a.g722 --rate 8000")]
    [InlineData("hi -o @a.wav --preset none")]
    [InlineData("hi -o @a.wav --trace @a.wav")]
    [InlineData("hi -o @a.wav --trace -")]
    [InlineData("hi -o - --timings -")]
    [InlineData("hi -o @in --weights @in")]
    [InlineData("-f @in -o @in")]
    [InlineData("-f @in -o @link")]
    [InlineData("-f @link -o @in")]
    [InlineData("--batch @in")]
    [InlineData("--batch @in --out-dir @out --trace @t.json")]
    public void BadUsageExitsWith2AndWritesNothing(string arguments)
    {
        File.CreateSymbolicLink(_folder["link"], _folder.Write("in", "# mine"));
        CliRun run = CliRun.Of([
            "speak",
            "-v",
            test.Path,
            .. arguments.Split(' ').Select(argument => argument[0] == '@' ? _folder[argument[1..]] : argument),
        ]);
        Assert.Equal(2, run.ExitCode);
        Assert.EndsWith("Try 'unitselect speak --help'.\n", run.Error);
        Assert.Equal(
            (2, "# mine"),
            (Directory.GetFileSystemEntries(_folder.Root).Length, File.ReadAllText(_folder["in"]))
        );
    }

    [Fact]
    public void TextThatCannotBeReadLeavesTheOldAudio()
    {
        CliRun
            .Of("speak", "-v", test.Path, "-f", _folder["none.txt"], "-o", _folder.Write("out/a.wav", "old"))
            .AssertRefused("no such file");
        CliRun
            .Of(
                "speak",
                "-v",
                test.Path,
                "-f",
                SyntheticCorpus.WavPath(test.CorpusFolder, 0),
                "-o",
                _folder["out/a.wav"],
                "--trace",
                _folder["out/t.json"]
            )
            .AssertRefused("binary");
        Assert.Equal(["old"], Directory.GetFiles(_folder["out"]).Select(File.ReadAllText));
    }

    [Fact]
    public void UnreadableCharactersAndEmptyAudioGetWarnings() =>
        Assert.Matches("warning: .*語\nwarning: .*nothing to say", Speak("語", "-o", _folder["a.wav"]).Error);

    [Fact]
    public void ABatchGivesAFileForEachLine()
    {
        Speak(
            "--batch",
            _folder.Write("list", $"a|{Text}\r\n\r\n | \r\n menu/b | Yes. \r\n"),
            "--out-dir",
            _folder["out"]
        );
        Assert.Equal(Spoken.By(test.Voice, Text).Samples, Samples("out/a.wav"));
        Assert.Equal(Spoken.By(test.Voice, "Yes.").Samples, Samples("out/menu/b.wav"));
    }

    [Theory]
    [InlineData("a|Yes.\nNo.", "list:2: expected id|text")]
    [InlineData("a|Yes.\n\na|No.", "list:3: the id 'a' is already on line 1")]
    [InlineData("../a|Yes.", "list:1: the id")]
    [InlineData("|Yes.", "list:1: the id")]
    [InlineData("\n", "empty")]
    public void ABadBatchIsRefusedBeforeAnythingIsWritten(string list, string cause)
    {
        CliRun
            .Of("speak", "-v", test.Path, "--batch", _folder.Write("list", list), "--out-dir", _folder["out"])
            .AssertRefused(cause);
        Assert.Single(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void TheTraceNamesTheTrueSourceOfEachUnitAndChangesNothing()
    {
        Speak(Text, "-o", _folder["a.wav"], "--trace", _folder["t.json"], "--timings", _folder["w.json"]);
        Assert.Equal(Spoken.By(test.Voice, Text).Samples, Samples("a.wav"));
        JsonNode[] units = Items("t.json", "units");
        Assert.Equal(
            Items("w.json", "words")
                .SelectMany(word => word["phones"]!.AsArray())
                .Select(phone => $"{phone!["phone"]} {phone["end"]}"),
            units.Where(unit => (int)unit["half"]! == 2).Select(unit => $"{unit["phone"]} {unit["end"]}")
        );
        Assert.All(units, unit =>
        {
            Assert.Equal((bool)unit["joined"]!, (double)unit["join_cost"]! > 0);
            Assert.Equal(
                (double)unit["target_cost"]!,
                unit["target"]!.AsObject().Sum(term => (double)term.Value!),
                0.002
            );
        });
        Assert.InRange(
            units.Average(unit =>
            {
                int index = Enumerable
                    .Range(0, test.Sentences.Count)
                    .Single(i => SyntheticCorpus.Id(i) == (string?)unit["recording"]);
                double middle = ((double)unit["source_start"]! + (double)unit["source_end"]!) / 2;
                return new FormantSpeaker(test.Sentences[index], index).Phones.Any(phone =>
                    phone.Name == (string?)unit["source_phone"] && phone.Start < middle && middle < phone.End
                )
                    ? 1.0
                    : 0;
            }),
            0.85,
            1
        );
    }

    [Fact]
    public void SrtAndJsonTimingsAgree()
    {
        Speak(Text, "-o", "-", "--timings", _folder["w.json"]);
        Speak(Text, "-o", "-", "--timings", _folder["w.srt"]);
        JsonNode[] words = Items("w.json", "words");
        string[][] cues = [.. File.ReadAllText(_folder["w.srt"]).Split("\n\n")[..^1].Select(cue => cue.Split('\n'))];
        Assert.Equal("the boy took twenty one keys and left", string.Join(' ', cues.Select(cue => cue[2])));
        Assert.All(cues, (cue, i) =>
        {
            Assert.Equal(($"{i + 1}", (string?)words[i]["word"]), (cue[0], cue[2]));
            Assert.Matches(@"^00:00:\d\d,\d{3} --> 00:00:\d\d,\d{3}$", cue[1]);
            Assert.Equal((double)words[i]["end"]!, (double)JsonNode.Parse(cue[1][^5..].Replace(',', '.'))!, 0.0011);
        });
    }

    private CliRun Speak(params string[] arguments) => CliRun.Ok(["speak", "-v", test.Path, .. arguments]);

    private JsonNode[] Items(string file, string name) =>
        [.. JsonNode.Parse(File.ReadAllText(_folder[file]))![name]!.AsArray()!];

    private short[] Samples(string name) =>
        [.. AudioReader.Decode(_folder[name]).Samples.Select(sample => (short)(sample * 32768))];
}
