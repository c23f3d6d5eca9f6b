using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Decoding;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Screening;

public sealed class BadTakeTests : IDisposable
{
    private static readonly string[] Sentences = [.. SyntheticCorpus.Sentences(60, seed: 3).Distinct()];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EachKindOfBadTakeIsLeftOutWithItsReasonAndRetakesStay()
    {
        var noise = new Random(1);
        short[] Said(string text) => new FormantSpeaker(text, 99).Samples;
        string[] texts = [.. Sentences, Sentences[0], Sentences[0]];
        Labelled labelled = Labelled.From(SyntheticCorpus.Write(_folder["corpus"], texts, (i, samples) => i switch
                {
                    3 => new short[samples.Length],
                    9 => [.. samples.Select(_ => (short)noise.Next(-300, 300))],
                    15 =>
                    [
                        .. samples.Select(
                            (_, n) =>
                                (short)((n > 4000 && n < 20000 ? 9000 * Math.Sin(0.2 * n) : 0) + noise.Next(-9, 9))
                        ),
                    ],
                    21 => [.. samples.Select(sample => (short)Math.Clamp((int)sample, -2500, 2500))],
                    27 => samples[..(Array.LastIndexOf(samples, samples[..(samples.Length * 2 / 3)].Max()) + 1)],
                    33 => Said("We all know why you were away, so please tell us."),
                    39 => Said(texts[i].Insert(texts[i].IndexOf(' ', StringComparison.Ordinal), " absolutely")),
                    _ => samples,
                }));
        Assert.Equal(
            [
                "s003 it is silent",
                "s009 it holds only a tone or steady noise",
                "s015 it holds only a tone or steady noise",
                "s021 it is clipped",
                "s027 it ends in the middle of a word",
                "s033 the speech does not match its text",
                "s039 a word is missing, added or misread",
            ],
            labelled.LeftOut.Select(fault => $"{fault.Id} {fault.Reason}").Order(StringComparer.Ordinal)
        );
        Assert.Equal(texts.Length - 7, labelled.Recordings.Length);
    }

    [SkippableFact]
    public void SwappedTranscriptsOfRealSpeechAreCaught()
    {
        (Corpus corpus, Recording[] all) = Prompts();
        int[] swapped = [.. Enumerable.Range(0, all.Length).Where(i => i % 20 == 0)];
        foreach ((int a, int b) in swapped.Zip(Enumerable.Reverse(swapped)).Take(swapped.Length / 2))
        {
            (all[a], all[b]) = (all[a] with { Text = all[b].Text }, all[b] with { Text = all[a].Text });
        }

        string[] wrong = [.. all.Except(corpus.Recordings).Select(recording => recording.Id)];
        string[] lost =
        [
            .. Labelled.From(corpus with { Recordings = all, Skipped = [] }).LeftOut.Select(fault => fault.Id),
        ];
        Assert.InRange(wrong.Intersect(lost).Count(), 0.95 * wrong.Length, wrong.Length);

        // Four prompts are not said as their text is read: "H.323", "IAX" twice, and a web address.
        Assert.InRange(lost.Except(wrong).Count(), 0, 4 + (all.Length / 100));
    }

    [SkippableFact]
    public void AShiftedTranscriptIsNamedBeforeAnyAligning()
    {
        (Corpus corpus, Recording[] all) = Prompts();
        Recording[] numbered =
        [
            .. all.Take(200)
                .Select((recording, i) => recording with { FileId = $"take{i}", Text = all[i < 120 ? i : i + 1].Text }),
        ];
        List<LeftOut> faults = [];
        RecordingLoader.Load(
            corpus with
            {
                Recordings = numbered,
                Skipped = [],
            },
            BuildMonitor.Silent(2) with
            {
                Skipped = faults.Add,
            }
        );
        Assert.InRange(faults.Count, 75, 85);
        Assert.Equal("its length fits the text of 'take149'", faults.Single(fault => fault.Id == "take150").Detail);

        Recording[] unrelated =
        [
            .. numbered.Select((recording, i) => recording with { Text = all[i * 67 % 200].Text }),
        ];
        Assert.Contains(
            "unrelated",
            Assert.Throws<InputException>(() => Labelled.From(corpus with { Recordings = unrelated })).Message
        );
    }

    [SkippableFact]
    public void OneDroppedAddedOrReplacedWordOfRealSpeechIsMostlyCaught()
    {
        (Corpus corpus, Recording[] all) = Prompts();
        var random = new Random(1);
        string[] words =
        [
            .. all.SelectMany(recording => recording.Text.Split(' ')).Where(word => word.All(char.IsLetter)),
        ];
        int[] spoilt =
        [
            .. Enumerable
                .Range(0, all.Length)
                .Where(i => all[i].Text.Count(char.IsWhiteSpace) >= 3)
                .Where((_, n) => n % 6 == 0),
        ];
        foreach ((int n, int i) in spoilt.Index())
        {
            string[] said = all[i].Text.Split(' ');
            (int at, int dropped, int added) = (random.Next(said.Length), n % 3 == 0 ? 0 : 1, n % 3 == 1 ? 0 : 1);
            all[i] = all[i] with
            {
                Text = string.Join(' ', [.. said[..at], .. random.GetItems(words, added), .. said[(at + dropped)..]]),
            };
        }

        string[] lost =
        [
            .. Labelled.From(corpus with { Recordings = all, Skipped = [] }).LeftOut.Select(fault => fault.Id),
        ];
        int caught = spoilt.Count(i => lost.Contains(all[i].Id));
        Assert.InRange(caught, 2 * spoilt.Length / 3, spoilt.Length);
        Assert.InRange(lost.Length - caught, 0, 4 + (all.Length / 100));
    }

    [SkippableFact]
    public void TheReportSaysWhatWasHeardInPlaceOfTheText()
    {
        (Corpus corpus, Recording[] all) = Prompts();
        Dictionary<string, (string Said, string Written)> changes = new()
        {
            ["agent-alreadyon"] = ("is already", "is fresh already"),
            ["agent-incorrect"] = ("agent number", "number"),
            ["agent-user"] = ("pound", "sushi"),
        };
        Recording Changed(Recording recording) =>
            changes.TryGetValue(recording.Id, out (string Said, string Written) change)
                ? recording with
                {
                    Text = recording.Text.Replace(change.Said, change.Written, StringComparison.Ordinal),
                }
                : recording;

        var details = Labelled
            .From(corpus with { Recordings = [.. all.Take(200).Select(Changed)], Skipped = [] })
            .LeftOut.ToDictionary(fault => fault.Id, fault => fault.Detail);

        Assert.Matches("^near 'fresh' at .* s: it was not heard", details["agent-alreadyon"]);
        Assert.Matches("^near '(number|your)' at .* s: (more|something else) was heard", details["agent-incorrect"]);
        Assert.Matches("^near 'sushi' at .* s: something else was heard", details["agent-user"]);
    }

    [SkippableFact]
    public void ATranscriptThatIsShuffledAmongTextsOfLikeLengthStopsTheBuild()
    {
        (Corpus corpus, Recording[] all) = Prompts();
        Recording[] byLength = [.. all.Take(200).OrderBy(recording => recording.Text.Length)];
        Recording[] shuffled =
        [
            .. byLength
                .Select((recording, i) => recording with { Text = byLength[i ^ 1].Text })
                .OrderBy(recording => recording.Id, StringComparer.Ordinal),
        ];

        InputException refusal = Assert.Throws<InputException>(() =>
            Labelled.From(corpus with { Recordings = shuffled })
        );

        Assert.Contains("the transcript as a whole does not fit the recordings", refusal.Message);
    }

    [Fact]
    public void ATranscriptInAnotherLanguageStopsTheBuild()
    {
        string corpus = SyntheticCorpus.Write(
            _folder["corpus"],
            [.. Enumerable.Repeat("It is the king of the sheep.", 20)]
        );
        CliRun
            .Of("build", corpus, "--check", "--language", "fi")
            .AssertRefused("is not in the language 'fi', and looks like 'en'");
    }

    private static (Corpus, Recording[]) Prompts()
    {
        _ = Outside.AllisonText;
        Corpus corpus = CorpusReader.Read(Outside.AllisonAudio);
        return (corpus, [.. corpus.Recordings.Where(recording => recording.Text.Length < 300)]);
    }
}
