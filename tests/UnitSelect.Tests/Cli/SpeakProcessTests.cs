using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

[Collection(nameof(TestVoice))]
public sealed class SpeakProcessTests(TestVoice test) : IDisposable
{
    private const string Text = "The farmer took five keys. Then he ran home, as we know. ";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void APipeThatClosesEarlyEndsItQuietly(bool traces)
    {
        Skip.If(OperatingSystem.IsWindows());

        // The input stays open, so only the closed pipe can end it.
        using var process = new CliProcess([
            "speak",
            "-v",
            test.Path,
            "-f",
            "-",
            "-o",
            "-",
            .. traces ? ["--trace", _folder["t.json"]] : Array.Empty<string>(),
        ]);
        process.Input.Write(string.Concat(Enumerable.Repeat(Text, 30)));
        byte[] start = new byte[5000];
        process.Output.ReadExactly(start);
        process.Output.Dispose();
        Assert.Equal((0, ""), process.Finish());
        Assert.Equal(Spoken.By(test.Voice, Text).Samples[..2478], Spoken.FromBytes(start.AsSpan(44)));
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [SkippableFact]
    public void ASignalLeavesTheOldAudioAndNoTemporaryFile()
    {
        using var process = new CliProcess("speak", "-v", test.Path, "-f", "-", "-o", _folder.Write("a.wav", "old"));
        process.Input.Write(Text);
        process.WaitUntil(() => Directory.GetFiles(_folder.Root).Length > 1);
        process.Terminate();
        Assert.Equal((130, "unitselect: interrupted\n"), process.Finish());
        Assert.Equal(["old"], Directory.GetFiles(_folder.Root).Select(File.ReadAllText));
    }

    [Fact]
    public void TheNextLongRunRemovesWhatAKilledOneLeftButNotWhatALiveOneWrites()
    {
        string[] again =
        [
            "speak",
            "-v",
            test.Path,
            "-f",
            _folder.Write("text", Text),
            "-o",
            _folder.Write("out/a.wav", ""),
        ];
        using var process = new CliProcess("speak", "-v", test.Path, "-f", "-", "-o", _folder["out/b.wav"]);
        process.WaitUntil(() => Directory.GetFiles(_folder["out"]).Length > 1);
        CliRun.Ok(again);
        process.Kill();
        Assert.Equal(2, Directory.GetFiles(_folder["out"]).Length);
        CliRun.Ok(again);
        Assert.Equal([_folder["out/a.wav"]], Directory.GetFiles(_folder["out"]));
    }

    [SkippableFact]
    public void AFileSizeLimitKeepsTheOldVoice()
    {
        File.Copy(test.Path, _folder["a.usv"]);

        // The JIT's protected code heap is a file too, and would not fit the limit.
        string said = Outside.Run(
            "sh",
            [
                "-c",
                "ulimit -f 500; DOTNET_EnableWriteXorExecute=0 \"$@\" 2>&1; echo $?",
                "sh",
                .. CliProcess.Program,
                "store-weights",
                _folder["a.usv"],
                "--preset",
                "tut",
            ]
        );
        Assert.Matches(@"\Aunitselect: .*a\.usv: cannot write the file: .*\n1\n\z", said);
        Assert.True(
            File.ReadAllBytes(test.Path)
                .AsSpan()
                .SequenceEqual(File.ReadAllBytes(Assert.Single(Directory.GetFiles(_folder.Root))))
        );
    }

    [SkippableTheory]
    [InlineData("pipe")]
    [InlineData("link")]
    public void ANamedPipeIsWrittenToAndNotReplaced(string name)
    {
        Outside.Run("mkfifo", _folder["pipe"]);
        File.CreateSymbolicLink(_folder["link"], "pipe");

        // Open for both, it blocks neither side, and one word fits in its buffer.
        using var pipe = new FileStream(_folder["pipe"], FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        CliRun.Ok("speak", "-v", test.Path, "A.", "-o", _folder[name], "--raw");
        Outside.Run("test", "-p", _folder["pipe"]);
        short[] expected = Spoken.By(test.Voice, "A.").Samples;
        byte[] read = new byte[2 * expected.Length];
        pipe.ReadExactly(read);
        Assert.Equal(expected, Spoken.FromBytes(read));
    }
}
