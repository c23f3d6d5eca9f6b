using UnitSelect.Tests.Support;
using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Prosody.Tilt;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;
using static UnitSelect.Tests.Text.Tilt.EvenSpeaker;

namespace UnitSelect.Tests.Text.Tilt;

public sealed class TiltProsodyTests
{
    [Theory]
    [InlineData(0, 0.5, 0.2, 0.2, -0.2, 1)]
    [InlineData(0.5, 1, 0.2, -0.05, -0.4, 1)]
    [InlineData(0, 0.5, 0.4, 0.3, -0.2, 1)]
    [InlineData(0, 0.5, 0.625, 0.3, -0.2, 0.8)]
    [InlineData(0, 0.5, 2, 0.3, -0.2, 0.7)]
    public void APhraseResetsByItsDownstepWithinLimits(
        float from,
        float to,
        float downstep,
        float start,
        float end,
        float scale
    )
    {
        var phrase = new Baseline(Start: 0, End: -0.4f, MostReset: 0.3f, ResetFading: 0.5f, LeastScale: 0.7f).OfPhrase(
            from,
            to,
            downstep
        );
        Assert.Equal([start, end, scale], [phrase.Start, phrase.End, phrase.Scale], (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void TheRabbitIsAccentedAsInTheReport()
    {
        TiltSentence sentence = Sentence(
            "{WordClass:DET} The {Transcription:r{[31]|bIt[12]} {WordClass:N} rabbit "
                + "{WordClass:AUX} is {WordClass:ADJ} black."
        );
        var accents = new SyllableAccents(sentence, Data);
        Assert.Equal(
            [AccentLabel.Cliticize, AccentLabel.Accent, AccentLabel.Deaccent, AccentLabel.Accent],
            sentence.Labels
        );
        Assert.Equal(
            [
                null,
                new TiltAccent(false, 0, 0.3f, 0, 0),
                new TiltAccent(true, 0.1f, 0, 1, 0),
                null,
                Data.Rules[(Modality.Statement, WordRole.Tail)].LastStressed,
            ],
            accents.Own.ToList()
        );
        Assert.Equal(
            [null, null, null, null, Data.Rules[(Modality.Statement, WordRole.Tail)].Last],
            accents.Final.ToList()
        );
    }

    [Fact]
    public void AnAccentFallsOntoThePhraseBaselineAndConnectionsAreStraight()
    {
        Utterance utterance = Read("Bob is in a jam");
        (ProsodyPlan plan, int jam) = (Plan(utterance), utterance.Phones.Length - 2);
        var timeline = new PhoneTimeline(plan.Milliseconds);
        float Share(int place, int from, int to) =>
            (timeline.TimeAt(place) - timeline.TimeAt(from)) / (timeline.TimeAt(to) - timeline.TimeAt(from));

        // The downstep of 0.3 + 0.55 is over the limit, so the line runs from -0.1 + 0.3 to -0.4, and accents shrink by
        // 0.6 / 0.85.
        (float line, float fall) = (float.Lerp(2, -4, Share(1, 0, jam + 2)), 3 * 0.6f / 0.85f);
        Assert.Equal(line + fall, plan.SemitonesAt(1), 0.01);
        Assert.Equal(line + (fall * 0.875), plan.SemitonesAt(1.25f), 0.01);
        Assert.Equal(line, plan.SemitonesAt(2), 0.01);
        Assert.Equal(plan.SemitonesAt(1), plan.SemitonesAt(0), 0.01);
        Assert.Equal(float.Lerp(line, plan.SemitonesAt(jam), Share(5, 2, jam)), plan.SemitonesAt(5), 0.01);
    }

    [Theory]
    [InlineData("Mary is at home.", false)]
    [InlineData("Where is Mary?", false)]
    [InlineData("Is Mary at home?", true)]
    [InlineData("Did Mary give it to them?", true)]
    [InlineData("Is it?", true)]
    [InlineData("{Modality:YN-question} Mary is at home.", true)]
    [InlineData("{Modality:Statement} Is Mary at home?", false)]
    public void OnlyAYesNoQuestionEndsHigh(string text, bool rises) =>
        Assert.InRange(Plan(Read(text)).Pitch[^1].Semitones, rises ? 4 : -8, rises ? 15 : -3);

    [Theory]
    [InlineData("Bob gave {0} Ann a new pen.", 2)]
    [InlineData("Bob gave Ann {0} a new pen.", 3)]
    [InlineData("Bob gave Ann a new {0} pen.", 5)]
    [InlineData("Did Bob give {0} Ann a pen?", 3)]
    public void FocusRaisesAndLengthensItsWord(string text, int word)
    {
        (float Peak, float Length) Measure(string tag)
        {
            Utterance utterance = Read(text.Replace("{0}", tag, StringComparison.Ordinal));
            (ProsodyPlan plan, (int start, int end)) = (Plan(utterance), utterance.PhonesOf(word));
            return (
                plan.Pitch.Where(point => point.Place >= start && point.Place <= end).Max(point => point.Semitones),
                plan.Milliseconds[start..end].Sum()
            );
        }

        Assert.InRange(Measure("{Focus}").Peak - Measure("").Peak, 3, 15);
        Assert.InRange(Measure("{Focus}").Length / Measure("").Length, 1.1, 3);
    }

    [Fact]
    public void PausesLast50MillisecondsForEachStep() =>
        Assert.Equal(
            [50, 150, 0, 0, 450],
            Plan(
                Script("One {BorderProminence:1} two, three, {BorderProminence:0} four five. Six.").Utterances[0]
            ).Pauses
        );

    [Theory]
    [InlineData("raisin is so", "r ey1 . z ax0 n | ih0 s | s ow1")]
    [InlineData("is, so", "ih0 z || s ow1")]
    [InlineData("some tea", "s ax0 m | t iy1")]
    [InlineData("{Focus} some tea", "s ah1 m | t iy1")]
    [InlineData("have some", "hh ae1 v | s ah1 m")]
    [InlineData("every {WordClass:DET} this {WordClass:DET} that day", "eh1 v . r iy0 | dh ih1 s | dh ax0 t | d ey1")]
    public void PhonologyAppliesWithinPhrases(string text, string phones)
    {
        Utterance utterance = Read(text);
        Plan(utterance);
        Assert.Equal(phones, PhonesOf(utterance));
    }

    [Fact]
    public void OtherProsodyLeavesThePhonesAlone() =>
        Assert.Equal("r ey1 . z ih0 n | ih0 z | s ow1", English.Pack.PhonesOf("raisin is so"));

    [Theory]
    [InlineData("act", 1)]
    [InlineData("top cat", 2)]
    [InlineData("top {BorderProminence:1} cat", 2)]
    [InlineData("top, cat")]
    [InlineData("top dog")]
    [InlineData("hot cat")]
    [InlineData("act two", 1)]
    public void AVoicelessPlosiveBeforeAnotherIsUnreleased(string text, params int[] places) =>
        Assert.Equal(places, Plan(Read(text)).IsUnreleased.Index().Where(each => each.Item).Select(each => each.Index));

    [Fact]
    public void APackWithoutTheFileHasTunesToo()
    {
        LanguagePack finnish = LanguagePack.Load("fi");
        var rules = new TiltProsody(
            TiltDataParser.Parse(finnish.Prosody.Lines(ProsodyFiles.Tilt), finnish.Phones),
            NormsFor(finnish)
        );
        Assert.Equal(
            [-1, 1],
            UtteranceReader
                .ReadAll("Talo on suuri. Onko talo suuri?", finnish)
                .Select(utterance => Math.Sign(rules.Plan(utterance).Pitch[^1].Semitones))
        );
    }

    [Theory]
    [InlineData("[tunes]\na = b", "2: 'tunes' is not one of")]
    [InlineData("[classes]\nshut = N", "2: 'shut' is not one of")]
    [InlineData("[accents]\n\nH = accent early 0.3", "3: expected rise, fall or both")]
    [InlineData("[accents]\nH = accent rise 0,3", "2: '0,3' is not a number from 0 to 2")]
    [InlineData("[statement]\ntail = main:H", "2: [accents] has no 'H'")]
    [InlineData("[statement]\nstart = last:high", "2: 'last' is not one of")]
    [InlineData("[released]\nk | x", "2: 'x' is not a phone")]
    [InlineData("[baseline]\nstart", "2: expected a name")]
    public void AnErrorInThePackNamesFileAndLine(string text, string message)
    {
        using var folder = new TemporaryFolder();
        folder.Write("pack.txt", "tag = xx\nletters = ak\nvowels = a");
        folder.Write("phones.txt", "[phones]\na a vowel\nk k plosive");
        folder.Write("lexicon.txt", "a. a1\nk. k a1");
        string path = folder.Write("tilt.txt", text);
        Assert.StartsWith(
            $"{path}:{message}",
            Assert.Throws<InputException>(() => LanguagePack.Load(folder.Root)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void APackSetsTheBaselineAndTheBoundaries()
    {
        const string File =
            "[baseline]\nstart = 0.2\nend = -0.5\nmost-reset = 0.1\nreset-fading = 1\nleast-scale = 0.4\n"
            + "[boundaries]\ncomma = 2\nbreath = 1\nsentence = 6";
        TiltData data = TiltDataParser.Parse(SourceLine.Parse(File, "tilt.txt"), English.Pack.Phones);
        Assert.Equal(
            (new Baseline(0.2f, -0.5f, 0.1f, 1, 0.4f), new BoundaryProminence(2, 1, 6)),
            (data.Baseline, data.Prominence)
        );
    }

    [Fact]
    public void ADamagedPackFileIsUsedOrRefused() =>
        Mutations.AssertReadOrRefused([new PackSource("en").Text(ProsodyFiles.Tilt)], 300, text =>
        {
            var rules = new TiltProsody(
                TiltDataParser.Parse(SourceLine.Parse(text, "tilt.txt"), English.Pack.Phones),
                Norms
            );
            Assert.All(rules.Plan(Read("Well, is the afternoon {Focus} free?")).Pitch, point =>
                Assert.True(float.IsFinite(point.Semitones))
            );
        });
}
