using System.Globalization;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

[Collection(nameof(TestVoice))]
public sealed class BuildCommandTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Output => _folder["out/voice.usv"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ACorpusWithNothingUsableGetsOneMessageAndLeavesTheOldVoice()
    {
        File.WriteAllText(Output, "old");
        void AssertRefused(string corpus, string cause) =>
            Assert.All(
                [CliRun.Of("build", corpus, "-o", Output), CliRun.Of("align", corpus, "-o", _folder["out"])],
                run => run.AssertRefused(cause)
            );

        AssertRefused(_folder["none"], "no such folder");
        AssertRefused(_folder["out"], "no transcript");
        AssertRefused(
            SyntheticCorpus.Write(_folder["silent"], ["Yes."], (_, samples) => new short[samples.Length]),
            "silent"
        );
        AssertRefused(
            SyntheticCorpus.Write(_folder["short"], ["Yes it is."], (_, samples) => samples[5000..5100]),
            "too short"
        );
        AssertRefused(
            SyntheticCorpus.Write(_folder["foreign"], ["語"], (i, _) => new FormantSpeaker("Five keys.", i).Samples),
            "no word"
        );
        File.WriteAllText(SyntheticCorpus.WavPath(_folder["silent"], 0), "no audio");
        AssertRefused(_folder["silent"], "usable");
        Assert.Equal(["old"], Directory.GetFiles(_folder["out"]).Select(File.ReadAllText));
    }

    [Fact]
    public void AWrongTranscriptAndABrokenFileAreLeftOutWithWarnings()
    {
        string corpus = SyntheticCorpus.Write(_folder["corpus"], [.. test.Sentences.Take(40)], (i, samples) =>
            i == 7 ? new FormantSpeaker("We all know why you were away, so please tell us.", i).Samples : samples
        );
        File.WriteAllText(SyntheticCorpus.WavPath(corpus, 9), "RIFF");
        CliRun run = CliRun.Ok("build", corpus, "-o", Output);
        Assert.Contains("warning: left out s007: the speech does not match its text\n", run.Error);
        Assert.Contains("warning: left out s009: ", run.Error);
        Assert.Contains(" 38 recordings", run.Output);
    }

    [Fact]
    public void AlignedLabelsAreNearTheTruthAndBuildTheSameUnits()
    {
        CliRun.Ok("align", test.CorpusFolder, "-o", _folder["labels"]);
        Label[] found = [.. LabelFolder.Open(_folder["labels"]).Find(SyntheticCorpus.Id(0))!.Phones];
        Assert.InRange(
            new FormantSpeaker(test.Sentences[0], 0).Phones.Average(phone =>
                found.Min(label => Math.Abs(label.End - phone.End))
            ),
            0,
            0.015
        );

        CliRun.Ok("build", test.CorpusFolder, "--labels", _folder["labels"], "-o", Output);
        using Voice voice = Voice.Open(Output);
        (Inventory aligned, Inventory labelled) = (test.Voice.Inventory, voice.Inventory);
        Assert.True(MemoryMarshal.AsBytes(aligned.Contexts).SequenceEqual(MemoryMarshal.AsBytes(labelled.Contexts)));
        Assert.InRange(
            Enumerable
                .Range(0, aligned.Contexts.Length)
                .Average(phone => Math.Abs(SourceSample(aligned, 2 * phone) - SourceSample(labelled, 2 * phone))),
            0,
            16
        );
    }

    [Fact]
    public void LabelsAloneMakeAVoiceThatReadsNoText()
    {
        CliRun run = CliRun.Ok(
            "build",
            test.UnseenFolder,
            "--language",
            "none",
            "--labels",
            TrueLabels(name => name.ToUpperInvariant() + "!", skipped: 3),
            "-o",
            Output
        );
        Assert.Contains("left out s003: it has no labels", run.Error);
        CliRun.Ok("verify", Output);
        CliRun.Of("speak", "-v", Output, "Hello.", "-o", "-").AssertRefused("cannot read text");
        using Voice voice = Voice.Open(Output);
        Assert.Equal(
            new FormantSpeaker(test.UnseenSentences[0], 0).Phones.Select(phone => phone.Name.ToUpperInvariant() + "!"),
            Enumerable
                .Range(0, voice.Inventory.RecordingPhones(0).End.Value)
                .Select(phone => voice.Inventory.Phones[voice.Inventory.PhoneOf(2 * phone)].Name)
                .Where(name => name != "pau")
        );
    }

    [Fact]
    public void LabelsForSomeRecordingsAreUsedBesideAlignedOnes()
    {
        string labels = TrueLabels(name => name, skipped: 3);
        File.Move(Path.Combine(labels, "s005.lab"), Path.Combine(labels, "s05.lab"));
        Labelled labelled = Labelled.From(test.UnseenFolder, labels);
        Assert.Equal(
            Enumerable.Range(0, 12).Select(i => (SyntheticCorpus.Id(i), i is 3 or 5)),
            labelled.Recordings.Select(recording => (recording.Audio.Id, recording.IsScored))
        );
        Assert.Equal(
            new FormantSpeaker(test.UnseenSentences[0], 0).Phones[2].End,
            labelled.Recordings[0].Phones[3].End,
            1e-6
        );
        Assert.Equal("s05", Assert.Single(labelled.LeftOut).Id);
    }

    [Fact]
    public void AForeignLabelIsNamed() =>
        CliRun
            .Of("build", test.UnseenFolder, "--labels", TrueLabels(name => name == "z" ? "zz" : name), "-o", Output)
            .AssertRefused("'zz' at ");

    [Fact]
    public void ALexiconTravelsInTheVoice()
    {
        CliRun.Ok("build", test.UnseenFolder, "--lexicon", _folder.Write("words.txt", "Nguyen k ih1 ng"), "-o", Output);
        using Voice voice = Voice.Open(Output);
        Assert.Equal(
            ["k", "ih", "ng"],
            Spoken
                .By(voice, "Nguyen")
                .Units.Where(unit => unit.Target.Half == 0)
                .Select(unit => voice.Inventory.Phones[unit.Target.WantedPhone].Name)
        );
        CliRun
            .Of("build", test.UnseenFolder, "--lexicon", _folder.Write("words.txt", "\nNguyen qq"), "-o", Output)
            .AssertRefused("words.txt:2: ");
    }

    [Theory]
    [InlineData("build", "--language", "none")]
    [InlineData("align", "--language", "none")]
    [InlineData("build", "--threads", "0")]
    public void BadUsageExitsWith2(params string[] arguments) =>
        Assert.Equal(2, CliRun.Of([.. arguments, test.UnseenFolder, "-o", Output]).ExitCode);

    private static long SourceSample(Inventory inventory, int unit) =>
        inventory.Cuts[unit].Sample - inventory.Recording(inventory.RecordingOf(unit)).Origin;

    private string TrueLabels(Func<string, string> rename, int skipped = -1)
    {
        foreach ((int i, string text) in test.UnseenSentences.Index().Where(pair => pair.Index != skipped))
        {
            IReadOnlyList<Label> phones = new FormantSpeaker(text, i).Phones;
            _folder.Write(
                $"labels/{SyntheticCorpus.Id(i)}.lab",
                "#\n"
                    + string.Concat(
                        phones.Select(
                            (phone, p) =>
                                (p == 0 || phones[p - 1].End < phone.Start ? Line(phone.Start, "pau") : "")
                                + Line(phone.End, rename(phone.Name))
                        )
                    )
            );
        }

        return _folder["labels"];

        static string Line(double end, string name) =>
            string.Create(CultureInfo.InvariantCulture, $"{end} 125 {name}\n");
    }
}
