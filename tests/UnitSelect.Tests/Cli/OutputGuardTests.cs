using System.Runtime.Versioning;
using UnitSelect.Files;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

/// <summary>No slip loses a user's file, and a command may always replace its own output.</summary>
[Collection(nameof(TestVoice))]
public sealed class OutputGuardTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly string _corpus;
    private readonly string _voice;

    public OutputGuardTests(TestVoice voice)
    {
        _corpus = SyntheticCorpus.Write(_folder["corpus"], voice.UnseenSentences);
        _voice = _folder["voices/a.usv"];
        File.Copy(voice.SmallPath, _voice);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        "speak -v voices/a.usv --batch corpus/etc/txt.done.data --out-dir corpus/wav",
        "one of the recordings of this voice"
    )]
    [InlineData("speak -v voices/a.usv Hello -o corpus/wav/s001.wav", "one of the recordings of this voice")]
    [InlineData("speak -v voices/a.usv Hello -o corpus/etc/txt.done.data", "is not audio")]
    [InlineData("speak -v voices/a.usv Hello -o ./russian.csv", "is not audio")]
    [InlineData("speak -v voices/a.usv Hello -o link/a.usv", "named twice")]
    [InlineData("speak -v voices/a.usv Hello -o ./new.wav --trace ./words.txt", "is not a trace")]
    [InlineData("speak -v voices/a.usv Hello -o ./new.wav --timings ./praat.TextGrid", "is not labels")]
    [InlineData("build ./corpus -o corpus/etc/txt.done.data", "is not a voice")]
    [InlineData("build ./corpus -o ./new.usv --report corpus/wav/s001.wav", "is not one of our reports")]
    [InlineData("build ./corpus --check --report link/a.usv", "is not one of our reports")]
    [InlineData("tune voices/a.usv -o ./words.txt --trials 1", "is not weights")]
    [InlineData("tune voices/a.usv -o link/a.usv --trials 1", "named twice")]
    [InlineData("lexicon ./words.txt -o ./words.txt", "named twice")]
    [InlineData("lexicon ./words.txt -o voices/a.usv", "is not a compiled dictionary")]
    [InlineData("g2p train ./words.txt -o corpus/wav/s001.wav", "is not a letter-to-sound model")]
    public void ASlipIsRefusedAndChangesNothing(string command, string cause)
    {
        Directory.CreateSymbolicLink(_folder["link"], _folder["voices"]);
        _folder.Write("russian.csv", "a|Здравствуйте.");
        _folder.Write("words.txt", "zed z eh1 d");
        _folder.Write("praat.TextGrid", "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\nxmin = 0 \n");
        Dictionary<string, string> before = Contents();

        CliRun run = CliRun.Of([
            .. command.Split(' ').Select(word => word.Contains('/') ? Path.Combine(_folder.Root, word) : word),
        ]);

        Assert.NotEqual(0, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.Equal(before, Contents());
    }

    [Theory]
    [InlineData("a.wav")]
    [InlineData("a.ulaw")]
    [InlineData("a.g722")]
    public void SpeakReplacesItsOwnOutputWithoutATrace(string name)
    {
        string[] side =
        [
            "--trace",
            _folder["out/t.json"],
            "--timings",
            _folder["out/t.srt"],
            "--timings",
            _folder["out/t.pho"],
            "--timings",
            _folder["out/t.TextGrid"],
        ];
        CliRun.Ok(["speak", "-v", _voice, "The king.", "-o", _folder[$"out/{name}"], .. side]);
        CliRun again = CliRun.Ok(["speak", "-v", _voice, "The sheep.", "-o", _folder[$"out/{name}"], .. side]);
        Assert.DoesNotContain("kept", again.Error);
        Assert.Equal(5, Directory.GetFiles(_folder["out"]).Length);
    }

    [Theory]
    [InlineData("a.wav")]
    [InlineData("a.ulaw")]
    [InlineData("a.alaw")]
    [InlineData("a.g722")]
    [InlineData("a.sln")]
    public void AudioThatMayBeARecordingIsKeptBesideItsReplacement(string name)
    {
        // Without its seal, as from release 1.0, nothing tells it from a recording.
        string path = _folder[name];
        CliRun.Ok("speak", "-v", _voice, "The king.", "-o", path);
        byte[] old = File.ReadAllBytes(path);
        File.SetLastWriteTimeUtc(path, new DateTime(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        _folder.Write($"{name}.bak", "an earlier copy");

        CliRun run = CliRun.Ok("speak", "-v", _voice, "The sheep.", "-o", path);

        Assert.Contains($"kept as {path}.2.bak", run.Error);
        Assert.Equal(old, File.ReadAllBytes($"{path}.2.bak"));
        Assert.NotEqual(old, File.ReadAllBytes(path));
    }

    [Fact]
    public void AFileThatAppearsDuringTheWorkIsKept()
    {
        var output = OutputFile.At(_folder["w.toml"], OutputKind.Weights);
        _folder.Write("w.toml", "mine");
        output.WriteText("tuned");
        Assert.Equal("mine", File.ReadAllText(_folder["w.toml.bak"]));
    }

    [Fact]
    public void AlignLeavesCorrectedTextGridsInPlace()
    {
        CliRun.Ok("align", _corpus, "-o", _folder["labels"]);
        string edited = _folder["labels/s001.TextGrid"],
            saved = _folder["labels/s002.TextGrid"];
        File.WriteAllText(
            edited,
            File.ReadAllText(edited).Replace("text = \"\"", "text = \"sil\"", StringComparison.Ordinal)
        );
        File.WriteAllText(saved, File.ReadAllText(saved).Replace("\n", " \n", StringComparison.Ordinal));
        Dictionary<string, string> before = Contents();

        CliRun again = CliRun.Ok("align", _corpus, "-o", _folder["labels"]);

        Assert.Equal(before, Contents());
        Assert.Contains($"kept {edited} as it is", again.Error);
        Assert.Contains($"kept {saved} as it is", again.Error);
    }

    [Fact]
    public void AlignReplacesUnsealedTextGridsAndKeepsThoseThatDiffer()
    {
        CliRun.Ok("align", _corpus, "-o", _folder["labels"]);
        string edited = _folder["labels/s001.TextGrid"],
            aligned = File.ReadAllText(edited);
        File.AppendAllText(edited, "\n");
        Array.ForEach(Directory.GetFiles(_folder["labels"]), path =>
            File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch)
        );

        CliRun.Ok("align", _corpus, "-o", _folder["labels"]);

        Assert.Equal(aligned, File.ReadAllText(edited));
        Assert.Equal(aligned + "\n", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder["labels"], "*.bak"))));
    }

    [SkippableFact]
    [UnsupportedOSPlatform("windows")]
    public void ARebuildKeepsAVoicePrivate()
    {
        Skip.If(OperatingSystem.IsWindows());
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(_voice, Private);
        CliRun.Ok("build", _corpus, "-o", _voice);
        CliRun.Ok("build", _corpus, "-o", _voice, "--compact");
        Assert.Equal(Private, File.GetUnixFileMode(_voice));
        Assert.Equal(2, Directory.GetFiles(_folder["voices"]).Length);
    }

    [Fact]
    public void AVoiceFromOtherRecordingsIsKept()
    {
        byte[] old = File.ReadAllBytes(_voice);
        string other = SyntheticCorpus.Write(_folder["other"], SyntheticCorpus.Sentences(12, seed: 9));
        Assert.Contains($"kept as {_voice}.bak", CliRun.Ok("build", other, "-o", _voice).Error);
        Assert.Equal(old, File.ReadAllBytes($"{_voice}.bak"));
    }

    private Dictionary<string, string> Contents() =>
        Directory
            .GetFiles(_folder.Root, "*", SearchOption.AllDirectories)
            .ToDictionary(path => path, path => Convert.ToBase64String(File.ReadAllBytes(path)));
}
