using UnitSelect.Text;
using UnitSelect.Text.Structure;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Tests.Text;

public sealed class EnglishSymbolTests
{
    [Theory]
    [InlineData("I", 1)]
    [InlineData("XLIX", 49)]
    [InlineData("CDXLIV", 444)]
    [InlineData("MDCCCLXXXVIII", 1888)]
    [InlineData("MMMCMXCIX", 3999)]
    [InlineData("", null)]
    [InlineData("IIII", null)]
    [InlineData("IC", null)]
    [InlineData("CIVIL", null)]
    [InlineData("Mix", null)]
    public void OnlyStandardRomanNumeralsHaveAValue(string text, int? value) =>
        Assert.Equal(value, RomanNumerals.ValueOf(text));

    [Theory]
    [InlineData("𝐀𝐳 𝘴𝘭𝘢𝘯𝘵 𝚣", "Az slant z")]
    [InlineData("𝟎𝟿", "09")]
    [InlineData("𝛂𝜔𝞹", "αωπ")]
    [InlineData("ℝⓞᴡ 😀", "Row 😀")]
    public void StyledLettersFoldToPlainOnes(string styled, string plain) =>
        Assert.Equal(plain, English.Pack.Alphabet.Fold(styled));

    [Theory]
    [InlineData("left<right", "<")]
    [InlineData("so~ nice", "~")]
    [InlineData("the word λόγος", "λόγος")]
    public void ASignWithoutAReadingIsReported(string text, string unspoken)
    {
        var reader = new UtteranceReader(English.Pack);
        reader.Append(text);
        reader.Complete();
        while (reader.TryRead(new Utterance())) { }

        Assert.Equal(unspoken, reader.UnspokenCharacters);
    }

    [Theory]
    [InlineData("There are 12. ")]
    [InlineData("Your PIN is 4821. ")]
    [InlineData("Pay a $20 fee. ")]
    [InlineData("It costs $20. ")]
    [InlineData("We close on Monday. ")]
    [InlineData("It opens in March. ")]
    [InlineData("She lives in Austin, TX. ")]
    [InlineData("Read Chapter XII. ")]
    public void ASentenceDoesNotWaitForTheNext(string text)
    {
        var reader = new UtteranceReader(English.Pack);
        reader.Append(text);
        Assert.True(reader.TryRead(new Utterance()));
    }
}
