using UnitSelect.Text.Phones;
using UnitSelect.Text.Prosody.Tones;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text.Tones;

public sealed class TonePhrasingTests
{
    // Examples 2.9, 2.10, 2.12, 2.14, 2.17, 2.18 and 2.24 of the thesis, with the errors that it points out mended.
    [Theory]
    [InlineData("Þetta er gamall maður.", "[(þetta er gamall MAÐUR)]")]
    [InlineData("Jón bauð mér.", "[(JÓN)(BAUÐ mér)]")]
    [InlineData("Jón bauð Siggu.", "[(JÓN)(bauð SIGGU)]")]
    [InlineData("Jón kemur ekki.", "[(JÓN)(KEMUR ekki)]")]
    [InlineData("Jón kemur áreiðanlega.", "[(JÓN)(kemur ÁREIÐANLEGA)]")]
    [InlineData("Er Dísa komin?", "[(er DÍSA komin)]")]
    [InlineData(
        "Eins og flestir á torginu bera Martin og Stefan húfur.",
        "[(eins og FLESTIR)(á TORGINU)(bera MARTIN)(og stefan HÚFUR)]"
    )]
    [InlineData(
        "Jóhanna er tuttugu og eins og Guðrún er tuttugu og fimm.",
        "[(JÓHANNA)(er tuttugu og EINS)(og GUÐRÚN)(er tuttugu og FIMM)]"
    )]
    [InlineData("Guðrún er 105.", "[(GUÐRÚN)(er eitt hundrað og FIMM)]")]
    [InlineData("Jón fór.", "[(JÓN)(FÓR)]")]
    public void IcelandicHasOneAccentInEachMinorPhrase(string text, string expected) =>
        Assert.Equal(expected, new ToneText("is", text).Phrasing);

    // Examples 1 to 3 of FRYSS, appendix B.
    [Theory]
    [InlineData("De jonge rint nei it rút, en docht it iepen.", "[(de JONGE RINT)(nei it RÚT)][(en docht it IEPEN)]")]
    [InlineData(
        "De jonge draaft op syn mem ta, want hy kriget in suertsje.",
        "[(de JONGE DRAAFT)(op syn MEM ta)][(want hy kriget in SUERTSJE)]"
    )]
    [InlineData("Giest nei hûs?", "[(giest nei HÛS)]")]
    public void FrisianAccentsContentWords(string text, string expected) =>
        Assert.Equal(expected, new ToneText("fy", text).Phrasing);

    [Theory]
    [InlineData("Big dogs.", "[(BIG DOGS)]")]
    [InlineData("Big black dogs.", "[(BIG black DOGS)]")]
    [InlineData("Big black dogs bark.", "[(BIG black DOGS BARK)]")]
    [InlineData("Big black dogs bark loudly.", "[(BIG black DOGS bark LOUDLY)]")]
    [InlineData("Big dogs, bark.", "[(BIG DOGS)][(BARK)]")]
    public void TheMiddleOfThreeAccentsInARowIsDropped(string text, string expected) =>
        Assert.Equal(expected, new ToneText("en", text).Phrasing);

    [Theory]
    [InlineData("Give them apples.", "[(GIVE them APPLES)]")]
    [InlineData("Stand in front of the house.", "[(STAND)(in front of the HOUSE)]")]
    [InlineData("It is for you.", "[(it IS for you)]")]
    [InlineData("For you.", "[(FOR you)]")]
    public void ExceptionsAndTheHierarchyDecideTheRest(string text, string expected) =>
        Assert.Equal(expected, new ToneText("en", text).Phrasing);

    [Theory]
    [InlineData("en", "Big black dogs.", 1, "[(BIG BLACK DOGS)]")]
    [InlineData("en", "She sang.", 0, "[(SHE SANG)]")]
    [InlineData("is", "Þetta er gamall maður.", 2, "[(þetta er GAMALL maður)]")]
    public void FocusAlwaysHasAnAccent(string tag, string text, int word, string expected) =>
        Assert.Equal(expected, new ToneText(tag, text).With(word, new WordCue { IsFocus = true }).Phrasing);

    [Fact]
    public void BreaksAddAndRemoveIntonationalPhrases() =>
        Assert.Equal(
            "[(CATS)][(and DOGS)(and MICE)]",
            new ToneText("en", "Cats and dogs, and mice.")
                .With(0, new WordCue { Break = 100 })
                .With(2, new WordCue { Break = 0 })
                .Phrasing
        );

    [Theory]
    [InlineData("ax0 iy2 aa1", 2)]
    [InlineData("aa0 iy2 aa0", 1)]
    [InlineData("aa0 iy0 aa0", 0)]
    [InlineData("s iy0 aa0", 1)]
    public void TheAccentFindsASyllableWithOrWithoutStress(string nuclei, int expected)
    {
        var utterance = new Utterance();
        foreach (string name in nuclei.Split(' '))
        {
            Assert.True(English.Pack.TryParsePhone(name, out Segment segment));
            utterance.AddSyllable([segment], 0);
        }

        utterance.EndWord("x", WordClass.Content, Punctuation.Statement, default);
        Assert.Equal(expected, AccentPlacer.PeakOf(0, utterance, English.Pack.Phones));
    }
}
