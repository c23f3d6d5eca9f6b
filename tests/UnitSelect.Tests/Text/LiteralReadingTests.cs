using UnitSelect.Text;
using UnitSelect.Text.Layout;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text;

/// <summary>The readings are model-labelled.</summary>
public sealed class LiteralReadingTests
{
    [Theory]
    [InlineData("**64**", "star star sixty four star star.")]
    [InlineData("# Go\n- on", "hash go. // dash on.")]
    [InlineData("<b>&amp;", "less than b greater than and amp semicolon,")]
    [InlineData("No, it's 2.5. Why?", "no comma, it's two point five dot. // why question mark.")]
    [InlineData("my_file.name", "my underscore file dot name.")]
    [InlineData("“so” 4 ÷ 2…", "quote so quote four divided by two dot dot dot.")]
    public void MarksAreNamed(string text, string words) =>
        Assert.Equal(words, string.Join(" // ", NewReader("en").ReadWhole(text).Select(Transcription.Words)));

    [Theory]
    [InlineData("en")]
    [InlineData("fi")]
    [InlineData("sv")]
    [InlineData("is")]
    [InlineData("fy")]
    public void EveryMarkOfAsciiHasAName(string tag) =>
        Assert.All("!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", mark => Assert.Single(NewReader(tag).ReadWhole($"{mark}")));

    [Fact]
    public void AMarkWithoutANameIsReportedAndAResetEndsLiteralReading()
    {
        UtteranceReader reader = NewReader("en");
        reader.ReadWhole("a ⌬ b");
        Assert.Equal("⌬", reader.UnspokenCharacters);
        reader.Reset();
        Assert.Equal("go.", Transcription.Words(Assert.Single(reader.ReadWhole("**go**"))));
    }

    private static UtteranceReader NewReader(string tag) => new(BuiltInPacks.Find(tag)!) { Mode = TextMode.Literal };
}
