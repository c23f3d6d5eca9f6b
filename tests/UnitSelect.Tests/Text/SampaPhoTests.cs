using UnitSelect.Text.Markup;

namespace UnitSelect.Tests.Text;

public sealed class SampaPhoTests
{
    [Theory]
    [InlineData("_ D @ S I p_h s { N k_h _", "dh ax sh ih p s ae ng k")]
    [InlineData("T V m", "th ah m")]
    [InlineData("m E Z r= l EI 4 r=", "m eh zh er l ey t er")]
    [InlineData("dZ 3: n i: h @U m", "jh er n iy hh ow m")]
    [InlineData("tS e@ h I@ r @U r I@ 5", "ch eh r hh ih r ow r iy ax l")]
    [InlineData("j AI p l= s Or r t", "y ay p ax l s ao r t")]
    public void SampaIsReadCaseSensitively(string written, string phones) => Assert.Equal(phones, PhonesOf(written));

    [Theory]
    [InlineData("S T AE1 N D Z", "s t ae n d z")]
    [InlineData("SIL V IY T OW", "v iy t ow")]
    [InlineData("S t aa N", "s t aa n")]
    [InlineData("h eh l p", "hh eh l p")]
    public void ThePacksOwnNamesAreReadInAnyCase(string written, string phones) =>
        Assert.Equal(phones, PhonesOf(written));

    [Fact]
    public void TwoPhonesShareTheTimeOfOne() =>
        Assert.Equal([80f, 40f, 40f], Arrange("n I@").Utterances[0].Delivery!.Plan!.Milliseconds);

    [Fact]
    public void AnApproximationIsToldOnce() =>
        Assert.Equal(["a.pho:3: the language has no sound 'x', so it is said as 'k'"], Arrange("l Q x x").Warnings);

    [Theory]
    [InlineData("D @ k { t iy", "a.pho:6: 'iy' is not a phone of English SAMPA")]
    [InlineData("dh @ k ae t", "a.pho:2: '@' is not a phone of the voice")]
    public void AMixedFileIsRefusedAtTheOddPhone(string written, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Arrange(written)).Message);

    private static string PhonesOf(string written) =>
        string.Join(
            ' ',
            Arrange(written)
                .Utterances.SelectMany(utterance =>
                    Enumerable.Range(0, utterance.Words.Length).SelectMany(word => utterance.Segments(word))
                )
                .Select(segment => English.Pack.Phones[segment.Phone].Name)
        );

    private static Script Arrange(string names) =>
        new PhoneScripter(English.Pack, null, English.Pack.Phones, 100, 1).Arrange(
            PhoReader.Parse(string.Concat(names.Split(' ').Select(name => $"{name} 80\n")), "a.pho")
        );
}
