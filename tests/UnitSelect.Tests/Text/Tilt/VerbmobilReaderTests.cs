using UnitSelect.Tests.Support;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Structure;
using static UnitSelect.Tests.Text.Tilt.EvenSpeaker;

namespace UnitSelect.Tests.Text.Tilt;

public sealed class VerbmobilReaderTests
{
    private const string Friday = "{Transcription:fraI[31]|dI[12]} {WordClass:N} friday";

    [Fact]
    public void TheExampleOfTheReportIsRead()
    {
        Utterance utterance = Read(Friday);
        Assert.Equal(("friday.", "f r ay1 . d iy2"), (Transcription.Words(utterance), PhonesOf(utterance)));
        Assert.Equal([1, 12f / 31], utterance.Delivery!.Words[0].Stresses!);
        Assert.Equal(
            ("N", new SourceRange(Friday.Length - 6, 6)),
            (utterance.Delivery.Words[0].Class, utterance.Words[0].Source)
        );
    }

    [Theory]
    [InlineData("r{b[31]|It", "r ae1 b . ih0 t")]
    [InlineData("bQ[31] | t=l", "b aa1 . t ax0 l")]
    [InlineData("faI@|mAn", "f ay0 ax0 . m aa0 n")]
    [InlineData("tS3:tS[31]", "ch er1 ch")]
    [InlineData("pst[31]", "p s t")]
    public void SyllablesStayAsMarked(string transcription, string phones) =>
        Assert.Equal(phones, PhonesOf(Read($"{{Transcription:{transcription}}} word")));

    [Theory]
    [InlineData("{Modality:Wh-question} so {BorderProminence:2} when {BorderProminence:9} now", "so, when?? // now.")]
    [InlineData(
        Friday + "? {BorderProminence:5} " + Friday + ", " + Friday + ". " + Friday,
        "friday? // friday, friday. // friday."
    )]
    [InlineData("one\n{WordClass:N}\ntwo\r\n\r\nthree", "one two. // three.")]
    public void BordersModalityAndPunctuationShapeSentences(string markup, string words) =>
        Assert.Equal(words, string.Join(" // ", Script(markup).Utterances.Select(Transcription.Words)));

    [Fact]
    public void TagsHoldForAllThatAWordIsSpokenAs() =>
        Assert.Equal(
            [false, true, true, false],
            Read("gate {Focus} 21 {Focus:0} now").Delivery!.Words.Select(cue => cue.IsFocus)
        );

    [Fact]
    public void UnknownTagsAndClassesWarnOnce() =>
        Assert.Equal(
            [
                "in:1:1: the tag 'Given' is unknown, and is ignored",
                "in:2:14: the word class 'X' is unknown, and counts as DEFAULT",
            ],
            Script("{Given:1} a {Given:1}\nb {WordClass:X} c").Warnings
        );

    [Theory]
    [InlineData("a\n {WordClass:N b", "in:2:2: this tag is not closed")]
    [InlineData("{WordClass:N {Focus} b", "in:1:1: this tag is not closed")]
    [InlineData("a } b", "in:1:3: this } closes no tag")]
    [InlineData("a {Focus} .", "in:1:3: no word follows")]
    [InlineData("{Transcription:bi:|tx} a", "in:1:21: no SAMPA symbol")]
    [InlineData("{Transcription:bi:[32]} a", "in:1:19: a stress from [0] to [31]")]
    [InlineData("{Transcription:bi:|} a", "in:1:20: a syllable has no phones")]
    [InlineData("a {BorderProminence:10}", "in:1:21: BorderProminence must be")]
    [InlineData("{Modality:Order} a", "in:1:11: Modality must be")]
    [InlineData("{Focus:2} a", "in:1:8: Focus must be")]
    public void AnErrorGivesLineAndColumn(string markup, string message) =>
        Assert.StartsWith(
            message,
            Assert.Throws<InputException>(() => Script(markup)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void ADocumentIsLimitedInSize() =>
        Assert.Contains(
            "is limited to",
            Assert.Throws<InputException>(() => Script(new string(' ', DocumentMessages.MaxLength + 1))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void DamagedDocumentsArePlannedOrRefused() =>
        Mutations.AssertReadOrRefused(
            [
                $"{{Modality:YN-question}} Is {{Focus}} {Friday} {{BorderProminence:3}} the 3rd, Dr. "
                    + "{Transcription:pst|aI@[9]|I[31]} No? {BorderProminence:9} $5 {WordClass:DET} a day",
            ],
            2000,
            text => Assert.All(Script(text).Utterances.Where(utterance => !utterance.Words.IsEmpty), utterance =>
                {
                    ProsodyPlan plan = Plan(utterance);
                    Assert.Equal(plan.Pitch.OrderBy(point => point.Place), plan.Pitch);
                    Assert.All(plan.Pitch, point => Assert.InRange(point.Semitones, -15, 30));
                    Assert.All(plan.Milliseconds, length => Assert.InRange(length, 35, 700));
                })
        );
}
