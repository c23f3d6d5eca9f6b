using UnitSelect.Dsp;
using UnitSelect.Indexer.Aligning;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Indexer.Aligning;

public sealed class ForcedAlignerTests
{
    private static readonly SyntheticSpeech[] Corpus = SyntheticSpeech.Corpus(30, seed: 1);

    [Theory]
    [InlineData(30, true)]
    [InlineData(30, false)]
    [InlineData(3, true)]
    public void FindsKnownPausesAndBoundaries(int recordings, bool features)
    {
        PhoneSet phones = SyntheticSpeech.Phones;
        phones = features
            ? phones
            : new(
                Enumerable.Range(1, phones.Count - 1).Select(id => phones[id] with { Features = PhoneFeatures.None })
            );

        AlignedRecording?[] results = ForcedAligner.Align(
            phones,
            [.. Corpus.Take(recordings).Select(speech => speech.Input)],
            new()
        );

        Assert.Equal(
            Corpus.Take(recordings).Select(speech => speech.Said.Replace(" ", "")),
            results.Select(result => SyntheticSpeech.Spell(result!))
        );
        double[] errors = [.. results.Zip(Corpus).SelectMany(pair => Errors(pair.First!, pair.Second))];
        Assert.InRange(errors.Average(), 0, 0.008);
        Assert.InRange(errors.Count(error => error < 0.02), 0.95 * errors.Length, errors.Length);
    }

    [Fact]
    public void MiddleOfAPlosiveComesJustBeforeItsBurst()
    {
        double[] leads =
        [
            .. Align()
                .Zip(Corpus)
                .SelectMany(pair => pair.First!.Phones.Zip(pair.Second.Times))
                .Where(pair => IsPlosive(pair.First))
                .Select(pair => pair.Second.Middle - pair.First.Middle),
        ];

        Assert.NotEmpty(leads);
        Assert.All(leads, lead => Assert.InRange(lead, 0, 0.02));
    }

    [Fact]
    public void PhonesTileTheRecordingAndNameTheirWords()
    {
        foreach ((AlignedRecording? result, SyntheticSpeech speech) in Align().Zip(Corpus))
        {
            AlignedPhone[] phones = result!.Phones;
            Assert.Equal(phones.Select(phone => phone.Start), phones.SkipLast(1).Select(phone => phone.End).Prepend(0));
            Assert.Equal(speech.Times[^1].End, phones[^1].End, tolerance: 0.005);
            Assert.All(phones, phone =>
                Assert.True(phone.Start < phone.Middle && phone.Middle < phone.End && phone.Score <= 0)
            );
            Assert.All(phones.Where(phone => !IsPlosive(phone)), phone =>
                Assert.Equal((phone.Start + phone.End) / 2, phone.Middle)
            );
            Assert.All(phones, phone => Assert.Equal(phone.Phone == PhoneSet.Pause, phone.Word == -1));
            Assert.Equal(
                speech.Input.Words.SelectMany((word, index) => word[0].Select(phone => (index, phone))),
                phones.Where(phone => phone.Word >= 0).Select(phone => (phone.Word, phone.Phone))
            );
        }
    }

    [Fact]
    public void ChoosesThePronunciationThatWasSaid()
    {
        AlignedRecording result = Align(Say("_masi fu tami_").WithText("misi/masi fu/fusa ta//tamu/tami"))[^1]!;

        Assert.Equal([1, 0, 3], result.Variants);
        Assert.Equal("_masifutami_", SyntheticSpeech.Spell(result));
    }

    [Theory]
    [InlineData("masi", "masi")]
    [InlineData("_ma_si_", "/ ma / / si /")]
    [InlineData("_", "")]
    public void PausesAreOnlyWhereThereIsSilence(string said, string text) =>
        Assert.Equal(said, SyntheticSpeech.Spell(Align(Say(said).WithText(text))[^1]!));

    [Fact]
    public void GivenPausesAreTheOnlyOnes() =>
        Assert.Equal(
            "_masi_",
            SyntheticSpeech.Spell(Align(Say("_ma_si_").WithText("_ ma si _") with { PausesAreGiven = true })[^1]!)
        );

    [Theory]
    [InlineData(0.25, 0.25)]
    [InlineData(1, 8)]
    public void LevelAndLongSilenceDoNotMatter(double gain, double pauseSeconds)
    {
        SyntheticSpeech speech = SyntheticSpeech.Say("_masi_", new Random(3), gain, pauseSeconds);

        AlignedRecording result = Align(speech.Input)[^1]!;

        Assert.Equal(speech.Said, SyntheticSpeech.Spell(result));
        Assert.InRange(Errors(result, speech).Max(), 0, 0.02);
    }

    [Fact]
    public void AWrongPhoneHasTheLowestScore()
    {
        AlignedRecording result = Align(Say("_masi fumu_").WithText("masi fimu"))[^1]!;

        Assert.Equal(result.Phones.MinBy(phone => phone.Score), result.Phones["_masif".Length]);
    }

    [Fact]
    public void TextThatDoesNotFitGivesNull()
    {
        AlignedRecording?[] results = Align(
            Say("ma").WithText("masi fumu tami sufa"),
            Corpus[0].Input with
            {
                Cepstra = [],
            }
        );

        Assert.Equal(
            [Corpus.Length, Corpus.Length + 1],
            results.Index().Where(result => result.Item is null).Select(result => result.Index)
        );
    }

    [Fact]
    public void NoRecordingsGiveNoResults() => Assert.Empty(ForcedAligner.Align(SyntheticSpeech.Phones, [], new()));

    [Fact]
    public void DigitalSilenceGivesFiniteResults()
    {
        var silence = new AlignmentInput(
            new MelCepstrum(16000).Analyze(new float[16000]),
            SyntheticSpeech.Words("ta si")
        );

        AlignedRecording? result = Assert.Single(ForcedAligner.Align(SyntheticSpeech.Phones, [silence], new()));

        Assert.All(result!.Phones, phone =>
            Assert.True(double.IsFinite(phone.Start + phone.Middle + phone.End + phone.Score))
        );
    }

    [Fact]
    public void ResultsDoNotDependOnTheThreadCount()
    {
        IEnumerable<AlignedPhone> With(int threads) =>
            ForcedAligner
                .Align(
                    SyntheticSpeech.Phones,
                    [.. Corpus.Select(speech => speech.Input)],
                    new() { MaxDegreeOfParallelism = threads }
                )
                .SelectMany(result => result!.Phones);

        Assert.Equal(With(1), With(5));
    }

    [Fact]
    public void ProgressRisesFromZeroToOne()
    {
        List<double> reports = [];

        ForcedAligner.Align(SyntheticSpeech.Phones, [Corpus[0].Input, Corpus[1].Input], new(), reports.Add);

        Assert.Equal(reports.Order(), reports);
        Assert.Equal((0, 1), (reports[0], reports[^1]));
    }

    [Fact]
    public void CanBeCancelled()
    {
        using var source = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() =>
            ForcedAligner.Align(
                SyntheticSpeech.Phones,
                [Corpus[0].Input],
                new() { CancellationToken = source.Token },
                _ => source.Cancel()
            )
        );
    }

    private static SyntheticSpeech Say(string said) => SyntheticSpeech.Say(said, new Random(2));

    private static bool IsPlosive(AlignedPhone phone) => SyntheticSpeech.Phones[phone.Phone].Is(PhoneFeatures.Plosive);

    private static AlignedRecording?[] Align(params AlignmentInput[] more) =>
        ForcedAligner.Align(SyntheticSpeech.Phones, [.. Corpus.Select(speech => speech.Input), .. more], new());

    // Nothing marks the boundary between a pause and a closure.
    private static IEnumerable<double> Errors(AlignedRecording result, SyntheticSpeech speech) =>
        Enumerable
            .Range(1, result.Phones.Length - 1)
            .Where(i => !(result.Phones[i - 1].Phone == PhoneSet.Pause && IsPlosive(result.Phones[i])))
            .Select(i => Math.Abs(result.Phones[i].Start - speech.Times[i - 1].End));
}
