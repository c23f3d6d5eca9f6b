namespace UnitSelect.Tests.Text;

public sealed class CaseFileTests
{
    public static TheoryData<string, string> Cases(string pattern)
    {
        TheoryData<string, string> cases = [];
        foreach (string path in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Text", "Cases"), pattern))
        {
            foreach (string[] pair in File.ReadLines(path).Where(line => line is not ("" or ['#', ..])).Chunk(2))
            {
                cases.Add(pair[0], pair[1]);
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases), "*.words.txt")]
    public void TextGivesTheExpectedWords(string text, string words) => Assert.Equal(words, English.Pack.WordsOf(text));

    [Theory]
    [MemberData(nameof(Cases), "*.phones.txt")]
    public void TextGivesTheExpectedPhones(string text, string phones) => Assert.Equal(phones, English.Pack.PhonesOf(text));
}
