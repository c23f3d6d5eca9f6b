using UnitSelect.Tests.Support;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text;

public sealed class PhoReaderTests
{
    private const string Noted =
        "_ 50\n; word=\"say \"it\"; now\" class=modal end=comma\ns 100\n; stress=2\ney 200 0 100 50 150\n_ 20\n";

    [Theory]
    [InlineData("_ 100\naa 200 25 114 100 90")]
    [InlineData("\uFEFF; a comment\r\n_\t100\r\n\r\n  aa 200(25,114) ( 100 , 90 ) ; another\r\n;;; Title=x")]
    [InlineData(";; T=2\n_ 50\n;; T = 0.5\n;;F=2\naa 400.0 (25 57) 100 45\n#")]
    public void EveryWayOfWritingGivesTheSameTimesAndPitch(string text)
    {
        PhoneList list = PhoReader.Parse(text, "a.pho");
        Assert.Equal([("_", 100), ("aa", 300)], list.Phones.Select(phone => (phone.Name, phone.End)));
        Assert.Equal([new TimedPitch(150, 114), new TimedPitch(300, 90)], list.Pitch);
    }

    [Theory]
    [InlineData("aa", ":2: expected a phone and its length")]
    [InlineData("aa 62,5", ":2: expected the length in milliseconds as a number")]
    [InlineData("aa NaN", ":2: the length in milliseconds must be")]
    [InlineData("aa 60 50,5 120", ":2: expected a pitch point's place")]
    [InlineData("aa 60 50", ":2: a pitch point needs")]
    [InlineData("aa 60 (50,120", ":2: expected a pitch point in brackets")]
    [InlineData("aa 60 120 50", ":2: a pitch point's place in percent must be from 0 to 100")]
    [InlineData("aa 60 80 100 20 100", ":2: the pitch points are not in order")]
    [InlineData("aa 60 50 0", ":2: the pitch in hertz must be from 30 to 1500")]
    [InlineData(";; T=0", ":2: the factor on time must be")]
    [InlineData("; word=\"a\" end=7", ":2: '7' is not one of: none comma")]
    [InlineData("xx 60", ":2: 'xx' is not a phone of the voice, which has: aa ae")]
    [InlineData("aa 10001", ":2: a phone is limited to 10 seconds")]
    [InlineData("_ 200000\n_ 200000", ":3: a silence is limited to 300 seconds")]
    public void AFaultNamesItsLine(string line, string message) =>
        Assert.StartsWith($"a.pho{message}", Assert.Throws<InputException>(() => Arrange($"_ 10\n{line}")).Message);

    [Fact]
    public void HoursOfAudioAreRefused() =>
        Assert.Contains(
            ":721: a file is limited to 2 hours",
            Assert.Throws<InputException>(() => Arrange(Repeat("aa 10000\n", 800))).Message
        );

    [Theory]
    [InlineData("", 0.5f, 125)]
    [InlineData("", 1f, 250)]
    [InlineData("#\n", 0.5f, 100)]
    [InlineData("#\n", 1f, 300)]
    public void PitchIsStraightInHertzAcrossPausesButNotAcrossAFlush(string flush, float place, float hertz) =>
        Assert.Equal(
            hertz,
            100
                * float.Exp2(
                    Arrange($"aa 100 0 100\n_ 200\n{flush}iy 100 100 300")[0].Delivery!.Plan!.SemitonesAt(place) / 12
                ),
            0.01f
        );

    [Fact]
    public void WordsAndStressSurviveWriting()
    {
        using var text = new StringWriter();
        PhoWriter.Write(text, PhoReader.Parse(Noted.Replace("50 150", "50 150.2", StringComparison.Ordinal), "a.pho"));
        Assert.EndsWith($"hertz\n{Noted}", text.ToString());
        Utterance utterance = Assert.Single(Arrange(Noted));
        Assert.Equal("say \"it\"; now", utterance.Spelling(0).ToString());
        Assert.Equal(
            (WordClass.Modal, Punctuation.Comma, Stress.Secondary),
            (utterance.Words[0].Class, utterance.Words[0].Punctuation, utterance.Syllables[0].Stress)
        );
    }

    [Theory]
    [InlineData("ax", "ih", "None Primary None")]
    [InlineData("AH0", "IH1", "None None Primary")]
    public void StressIsGuessedUnlessAnyIsMarked(string first, string last, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                Arrange($"{first} 200\nb 60\naw 150\nt 60\n{last} 50\nt 60")[0]
                    .Syllables.ToArray()
                    .Select(syllable => syllable.Stress)
            )
        );

    [Theory]
    [InlineData("m", new[] { 400, 400, 200 })]
    [InlineData("t", new[] { 301, 300, 300, 99 })]
    public void AnEndlessRunIsCutWithoutPausesAndBeforeAClosureIfItCan(string consonant, int[] lengths)
    {
        IReadOnlyList<Utterance> utterances = Arrange(Repeat($"aa 80\n{consonant} 60\n", 500));
        Assert.Equal(lengths, utterances.Select(utterance => utterance.Phones.Length));
        Assert.All(utterances.SelectMany(utterance => utterance.Delivery!.Plan!.Pauses), pause =>
            Assert.Equal(0, pause)
        );
    }

    [Fact]
    public void DamagedFilesAreReadOrRefused() =>
        Mutations.AssertReadOrRefused(
            [
                Noted,
                ";; T=1.2\n;; F=0.8\n_ 100\ntcl 40\nt 30\nAA1 120 (25,114) (80,90)\n"
                    + "#\nn 60 ; end\n_ 400\niy 90 50 200\n",
            ],
            3000,
            text => Arrange(text)
        );

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static IReadOnlyList<Utterance> Arrange(string text) =>
        new PhoneScripter(English.Pack, null, English.Pack.Phones, 100, 1)
            .Arrange(PhoReader.Parse(text, "a.pho"))
            .Utterances;
}
