using UnitSelect.Tests.Support;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Pronouncing;

namespace UnitSelect.Tests.Text;

/// <summary>The readings are model-labelled.</summary>
public sealed class EnglishHomographTests
{
    [Theory]
    [InlineData("Close the garage door in ten minutes.", "k l ow1 z")]
    [InlineData("The deadline is close.", "k l ow1 s")]
    [InlineData("Your website is live.", "l ay1 v")]
    [InlineData("Do you live nearby?", "l ih1 v")]
    [InlineData("It could save thousands of lives.", "l ay1 v z")]
    [InlineData("Read chapter two for homework.", "r iy1 d")]
    [InlineData("Have you read my message?", "r eh1 d")]
    [InlineData("Record a short greeting.", "r ih0 . k ao1 r d")]
    [InlineData("Medical records are private.", "r eh1 . k er0 d z")]
    [InlineData("This will have a big impact on sales.", "ih1 m . p ae2 k t")]
    [InlineData("It may impact your bill.", "ih2 m . p ae1 k t")]
    [InlineData("Public transport is free.", "t r ae1 n . s p ao2 r t")]
    [InlineData("A 20% discount applies.", "d ih1 . s k aw2 n t")]
    [InlineData("You can also use Python.", "y uw1 z")]
    [InlineData("Energy use fell today.", "y uw1 s")]
    [InlineData("Wind gusts reach forty miles an hour.", "w ih1 n d")]
    [InlineData("Let's wind down.", "w ay1 n d")]
    [InlineData("Upload your resume.", "r eh1 . z ax0 . m ey2")]
    [InlineData("The old pipes contain lead.", "l eh1 d")]
    [InlineData("This can lead to problems.", "l iy1 d")]
    public void TheSentenceChoosesTheReading(string sentence, string phones) =>
        Assert.Contains(phones, English.Pack.PhonesOf(sentence).Split('|', StringSplitOptions.TrimEntries));

    [Fact]
    public void TheAlignerMayChooseAnySense()
    {
        string NamesOf(Segment[] reading) =>
            string.Join(' ', reading.Select(segment => English.Pack.Phones[segment.Phone].Name));

        Assert.Contains("hh aw s", English.Pack.Pronunciations("house").Select(NamesOf));
        Assert.Contains("hh aw z", English.Pack.Pronunciations("house").Select(NamesOf));
    }
}
