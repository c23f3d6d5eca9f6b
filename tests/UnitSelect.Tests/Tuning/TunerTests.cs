using System.Text.Json.Nodes;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Weighting;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tests.Support;
using UnitSelect.Tuning;
using UnitSelect.Tuning.Rehearsals;
using UnitSelect.Tuning.Statistics;

namespace UnitSelect.Tests.Tuning;

[Collection(nameof(TestVoice))]
public sealed class TunerTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Voice _small = Voice.Open(test.SmallPath);

    private TuningPlan Plan => new(_small.Weights, _folder["w.toml.resume"]) { Trials = 80, Time = TimeSpan.MaxValue };

    public void Dispose()
    {
        _small.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void ItRecoversFromZeroJoinWeights() => AssertRecovers(test.Voice, "join.", 0);

    // Equal weights suit the synthetic speaker as well as the defaults do.
    [SkippableFact]
    public void ItRecoversFromEqualWeightsOnRealSpeech()
    {
        Corpus corpus = CorpusReader.Read(Outside.RussianCorpus);
        var options = new CorpusOptions("none", Labels: Path.Combine(corpus.Folder, "lab"));
        VoiceBuilder.Build(
            corpus with
            {
                Recordings = [.. corpus.Recordings.Take(40)],
            },
            options,
            _folder["ru.usv"],
            compact: false,
            BuildMonitor.Silent(2)
        );
        using Voice voice = Voice.Open(_folder["ru.usv"]);
        AssertRecovers(voice, "", 1);
    }

    [Fact]
    public void AVoiceOfRelease10IsTunedToo()
    {
        string[] newSections = [Section.Junctions, Section.Words, Section.WordOrder];
        var writer = new VoiceFileWriter();
        foreach (Section section in test.Voice.File.Sections.Where(section => !newSections.Contains(section.Name)))
        {
            writer.Add(section.Name, test.Voice.File.Chunks(section));
        }

        writer.Save(_folder["old.usv"]);
        using Voice old = Voice.Open(_folder["old.usv"]);
        Weights start = old.Weights.With("search.scan", 512).With("join.spectrum", 0).With("join.pitch", 0);
        Comparison score = TuningRun.Run(old, Plan with { Start = start }, BuildMonitor.Silent(2)).Comparisons[0];
        Assert.InRange(score.Second, 0.1, score.First);
    }

    [Fact]
    public void TheSeedDecidesTheResultAndTheThreadsDoNot()
    {
        string once = Outcome(Plan, 1);
        Assert.Equal(once, Outcome(Plan, 2));
        Assert.NotEqual(once, Outcome(Plan with { Seed = 1 }, 2));
    }

    [Fact]
    public void AResumedRunEqualsAnUninterruptedOne()
    {
        string whole = Outcome(Plan, 2);
        Interrupt();
        TuningResult resumed = TuningRun.Run(_small, Plan, BuildMonitor.Silent(1));
        Assert.Equal((40, whole), (resumed.ResumedTrials, Describe(resumed)));
    }

    [Fact]
    public void TheResumeFileOfAnotherSearchIsLeftAlone()
    {
        string saved = Interrupt();
        string[] tune = ["tune", test.SmallPath, "-o", _folder["w.toml"]];
        CliRun.Of([.. tune, "--trials", "20", "--seed", "1"]).AssertRefused("unfinished search");
        CliRun.Of([.. tune, "--trials", "20", "--pin", "join.any"]).AssertRefused("unfinished search");
        CliRun.Of("tune", test.Path, "-o", _folder["w.toml"], "--trials", "20").AssertRefused("unfinished search");
        CliRun.Ok([.. tune, "--sweep", "join.any=0,1"]);
        Assert.Equal(saved, File.ReadAllText(Plan.CheckpointPath!));
        Assert.Contains("60 trials on 2 recordings, resumed after 40", CliRun.Ok([.. tune, "--trials", "60"]).Output);
        Assert.False(File.Exists(Plan.CheckpointPath));
    }

    [Fact]
    public void ADamagedResumeFileGetsOneMessage()
    {
        string saved = Interrupt();
        string Edited(Action<JsonNode> edit)
        {
            JsonNode json = JsonNode.Parse(saved)!;
            edit(json);
            return json.ToJsonString();
        }

        string[] damaged =
        [
            "",
            "null",
            "{}",
            saved[..200],
            Edited(json => json["History"] = new JsonArray()),
            Edited(json => json["Strategy"] = null),
            Edited(json => json["Strategy"]!["Variances"]![0] = -1),
            Edited(json => json["Strategy"]!["Mean"]!.AsArray().RemoveAt(0)),
        ];
        foreach (string text in damaged)
        {
            File.WriteAllText(Plan.CheckpointPath!, text);
            CliRun
                .Of("tune", test.SmallPath, "-o", _folder["w.toml"], "--trials", "60")
                .AssertRefused("resume file is damaged");
        }
    }

    [Fact]
    public void PinnedWeightsKeepTheirValues()
    {
        TuningResult result = TuningRun.Run(
            _small,
            Plan with
            {
                Pins = new Dictionary<string, double> { ["join.any"] = 0, ["target.f0"] = 0.1234 },
            },
            BuildMonitor.Silent(2)
        );
        Assert.Equal(
            (0, 0.1234, 1),
            (result.Weights["join.any"], result.Weights["target.f0"], result.Weights["vowel.target.f0"])
        );
        Assert.Equal(
            ["target.f0", "target.graded_context", "join.lsf", "join.any"],
            result
                .Effects.Where(effect => effect.Before == effect.After && effect.After is 0 or 0.1234)
                .Select(effect => effect.Key)
        );
    }

    private static string Describe(TuningResult result) =>
        string.Join(
            '\n',
            [
                result.Weights.ToToml(),
                .. result.History.Select(point => $"{point}"),
                .. result.Effects.Select(effect => $"{effect}"),
                .. result.Comparisons.Select(row => $"{row}"),
            ]
        );

    private void AssertRecovers(Voice voice, string prefix, double value)
    {
        Weights good = voice.Weights;
        Weights bad = Weights
            .Keys.Take(WeightCatalog.Terms)
            .Where(key => key.StartsWith(prefix, StringComparison.Ordinal))
            .Aggregate(good, (weights, key) => weights.With(key, value));
        TuningResult result = TuningRun.Run(voice, Plan with { Start = bad, Trials = 500 }, BuildMonitor.Silent(2));
        double goal = RehearsalScore.Total(
            Measure.Pool(new RehearsalSet(voice, good, 0, BuildMonitor.Silent(2)).TallyCheck(good))
        );
        Comparison score = result.Comparisons[0];
        Assert.True(
            result.IsBetter && score.First > goal && score.First - score.Second > 0.8 * (score.First - goal),
            $"{score} against {goal}"
        );
        Assert.NotEqual(bad.ToToml(), result.Weights.ToToml());
    }

    private string Outcome(TuningPlan plan, int threads)
    {
        TuningResult result = TuningRun.Run(_small, plan, BuildMonitor.Silent(threads));
        File.Delete(plan.CheckpointPath!);
        return Describe(result);
    }

    // Stops halfway, and returns the resume file.
    private string Interrupt()
    {
        using var stop = new CancellationTokenSource();
        var monitor = new BuildMonitor(
            new ParallelOptions { CancellationToken = stop.Token },
            (stage, done) =>
            {
                if (stage == "Searching" && done >= 0.5)
                {
                    stop.Cancel();
                }
            },
            _ => { }
        );
        Assert.ThrowsAny<OperationCanceledException>(() => TuningRun.Run(_small, Plan, monitor));
        return File.ReadAllText(Plan.CheckpointPath!);
    }
}
