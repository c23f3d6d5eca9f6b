using System.Text.Json.Nodes;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

[Collection(nameof(TestVoice))]
public sealed class EvaluateCommandTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TextAndJsonAgreeAndListTheWorstFirst()
    {
        JsonNode json = Json(test.UnseenFolder);
        double[] worst = [.. json["worst"]!.AsArray().Select(sentence => (double)sentence!["spectrum_db"]!)];
        Assert.Equal((12, 5), ((int)json["sentences"]!, worst.Length));
        Assert.Equal(worst.OrderDescending(), worst);
        Assert.InRange((double)json["spectrum_db"]!, 0.1, worst[0]);
        string line = CliRun
            .Ok("evaluate", test.Path, test.UnseenFolder)
            .Output.Split('\n')
            .Single(line => line.StartsWith("pitch", StringComparison.Ordinal));
        Assert.Equal((double)json["pitch_semitones"]!, (double)JsonNode.Parse(line.Split(' ')[^1])!, 0.001);
    }

    [Fact]
    public void TheVoicesOwnSpeechIsAtNoDistance()
    {
        string corpus = Corpus(test.UnseenSentences.Take(2), (i, _) =>
            Spoken.By(test.Voice, test.UnseenSentences[i]).Samples
        );
        JsonNode json = Json(corpus);
        Assert.All(["spectrum_db", "pitch_semitones", "duration_ms"], key => Assert.Equal(0, (double)json[key]!));
    }

    [Fact]
    public void AComparisonFindsADifferenceOnlyWhereThereIsOne()
    {
        JsonNode same = Json(test.UnseenFolder, "--compare", "default")["comparison"]!["joins_per_phone"]!;
        Assert.All(["change", "low", "high"], key => Assert.Equal(0, (double)same[key]!));
        string costly = _folder.Write("w.toml", "[join]\nany = 100");
        JsonNode fewer = Json(test.UnseenFolder, "--compare", costly)["comparison"]!["joins_per_phone"]!;
        Assert.True(
            (double)fewer["low"]! < (double)fewer["change"]!
                && (double)fewer["change"]! < (double)fewer["high"]!
                && (double)fewer["high"]! < 0,
            fewer.ToString()
        );
        Assert.Equal(
            (double)Json(test.UnseenFolder, "--weights", costly)["joins_per_phone"]!,
            (double)fewer["second"]!
        );
    }

    [Fact]
    public void LabelsAreSpokenInsteadOfTheTranscript()
    {
        CliRun.Ok("align", test.UnseenFolder, "-o", _folder["labels"]);
        string wrong = Corpus(Enumerable.Repeat("No.", 3), (i, _) =>
            new FormantSpeaker(test.UnseenSentences[i], i).Samples
        );
        Assert.True(
            (double)Json(wrong, "--labels", _folder["labels"])["spectrum_db"]! < (double)Json(wrong)["spectrum_db"]! / 2
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void RecordingsInTheVoiceAreKnownByTheirSoundAndLeftOut(bool compact)
    {
        string voice = compact ? test.CompactPath : test.Path;
        CliRun own = CliRun.Ok("evaluate", voice, Corpus(test.Sentences.Take(4)), "--json");
        Assert.Contains("4 of these recordings are in the voice", own.Error);
        Assert.All(JsonNode.Parse(own.Output)!["worst"]!.AsArray(), sentence =>
            Assert.InRange((double)sentence!["joins_per_phone"]!, 0.03, 2)
        );

        // These have the same ids.
        Assert.DoesNotContain("in the voice", CliRun.Ok("evaluate", voice, Corpus(test.UnseenSentences.Take(4))).Error);
    }

    [Fact]
    public void OddRecordingsAreSkippedOrMeasured()
    {
        string corpus = Corpus(["Five keys.", "...", "Five keys.", "Five keys."], (i, samples) => i switch
            {
                0 => new short[8000],
                2 => [9000, -9000],
                _ => samples,
            });
        CliRun run = CliRun.Ok("evaluate", test.Path, corpus, "--compare", "tut", "--json");
        Assert.Contains("left out s000: it is silent", run.Error);
        Assert.Contains("left out s001", run.Error);
        Assert.Contains("left out s002: it is too short", run.Error);
        Assert.Equal(1, (int)JsonNode.Parse(run.Output)!["sentences"]!);
    }

    [Fact]
    public void AnEmptyOrWrongCorpusGetsOneMessage()
    {
        CliRun.Of("evaluate", test.Path, _folder.Root).AssertRefused(_folder.Root);
        CliRun.Of("evaluate", test.Path, _folder["missing"]).AssertRefused("missing");
        CliRun
            .Of("evaluate", test.Path, Corpus(["Привет."], (i, _) => new FormantSpeaker("Five keys.", i).Samples))
            .AssertRefused("nothing to say");
        CliRun
            .Of("evaluate", test.Path, test.UnseenFolder, "--compare", _folder["none.toml"])
            .AssertRefused("none.toml");
        CliRun.Of("evaluate", test.Path, test.UnseenFolder, "--labels", _folder["none"]).AssertRefused("none");
    }

    private string Corpus(IEnumerable<string> sentences, Func<int, short[], short[]>? alter = null) =>
        SyntheticCorpus.Write(_folder["corpus"], [.. sentences], alter);

    private JsonNode Json(string corpus, params string[] options) =>
        JsonNode.Parse(CliRun.Ok(["evaluate", test.Path, corpus, "--json", .. options]).Output)!;
}
