using System.Collections.Concurrent;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests;

/// <summary>The public <see cref="VoiceBuilder"/> and <see cref="Tuner"/>.</summary>
[Collection(nameof(TestVoice))]
public sealed class BuildingFromCodeTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ABuildGivesTheProgramsVoiceAndATypedReport()
    {
        string corpus = SyntheticCorpus.Write(_folder["corpus"], test.UnseenSentences, (i, samples) =>
            i == 3 ? new short[FormantSpeaker.Rate] : samples
        );
        ConcurrentQueue<WorkProgress> steps = [];

        BuildReport report = new VoiceBuilder(new BuildOptions { Compact = true }).Build(
            corpus,
            _folder["a.usv"],
            new Watcher(steps.Enqueue)
        );

        CliRun.Ok("build", corpus, "-o", _folder["b.usv"], "--compact", "--threads", "1");
        Assert.Equal(File.ReadAllBytes(_folder["b.usv"]), File.ReadAllBytes(_folder["a.usv"]));
        Assert.Equal(File.ReadAllText(_folder["b.report.html"]), report.ToHtml());
        Assert.Equal([new LeftOutRecording("s003", "it is silent", null, TimeSpan.FromSeconds(1))], report.LeftOut);
        Assert.Equal(test.UnseenSentences.Count - 1, report.UsedRecordings);
        Assert.Contains("zh", report.MissingPhones);
        Assert.All(steps, step => Assert.InRange(step.Share, 0, 1));
        Assert.Equal(new WorkProgress("Writing", 1), steps.Last());
    }

    [Fact]
    public void ACheckWritesNothing()
    {
        string[] before = Directory.GetFiles(test.UnseenFolder, "*", SearchOption.AllDirectories);
        Assert.Equal(test.UnseenSentences.Count, new VoiceBuilder().Check(test.UnseenFolder).UsedRecordings);
        Assert.Equal(before, Directory.GetFiles(test.UnseenFolder, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void ACancelledBuildLeavesNoFile()
    {
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new VoiceBuilder().Build(test.UnseenFolder, _folder["a.usv"], new Watcher(_ => stop.Cancel()), stop.Token)
        );
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void ABuildNeverReplacesAFileOfAnotherKind()
    {
        string notes = _folder.Write("notes.txt", "mine");
        Assert.Throws<InputException>(() => new VoiceBuilder().Build(test.UnseenFolder, notes));
        Assert.Equal("mine", File.ReadAllText(notes));
    }

    [Fact]
    public void TuningGivesTheProgramsWeightsAndTheyCanBeStored()
    {
        File.Copy(test.SmallPath, _folder["a.usv"]);
        var options = new TuningOptions
        {
            Trials = 20,
            Seed = 3,
            Pins = new Dictionary<string, double> { ["join.any"] = 1.5 },
        };
        TuningReport report;
        using (Voice voice = Voice.Open(_folder["a.usv"]))
        {
            report = new Tuner(options).Tune(voice);
        }

        Assert.Single(Directory.GetFiles(_folder.Root));
        CliRun.Ok(
            "tune",
            _folder["a.usv"],
            "-o",
            _folder["w.toml"],
            "--trials",
            "20",
            "--seed",
            "3",
            "--pin",
            "join.any=1.5"
        );
        Assert.EndsWith(report.Weights.ToToml(), File.ReadAllText(_folder["w.toml"]));

        VoiceBuilder.StoreWeights(_folder["a.usv"], report.Weights);
        using Voice stored = Voice.Open(_folder["a.usv"]);
        Assert.Equal(1.5, stored.Weights["join.any"]);
    }

    [Fact]
    public void WrongOptionsAreTheCallersFault()
    {
        Assert.ThrowsAny<ArgumentException>(() => new VoiceBuilder(new BuildOptions { Language = "none" }));
        Assert.ThrowsAny<ArgumentException>(() => new VoiceBuilder(new BuildOptions { Threads = 0 }));
        Assert.ThrowsAny<ArgumentException>(() => new Tuner(new TuningOptions { Time = TimeSpan.Zero }));
        var pinned = new TuningOptions { Pins = new Dictionary<string, double> { ["no.such"] = 1 } };
        Assert.ThrowsAny<ArgumentException>(() => new Tuner(pinned).Tune(test.Voice));
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it is called at once.</summary>
    private sealed class Watcher(Action<WorkProgress> watch) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => watch(value);
    }
}
