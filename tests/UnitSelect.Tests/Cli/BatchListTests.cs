using UnitSelect.Cli.Speaking;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

public sealed class BatchListTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("name|Yes, two.\nmenu/b|No.")]
    [InlineData("name|Yes, 2.|Yes, two.\nmenu/b|No.|No.")]
    [InlineData("name.wav\tYes, two.\nmenu\\b.wav\tNo.")]
    [InlineData("Prompts,,\nText,Notes,File\n\"Yes, two.\",new,name\n,,\nNo.,,menu/b")]
    [InlineData("( name \"Yes, two.\" )\n( menu/b \"No.\" )")]
    public void EveryFormGivesTheSameList(string text) =>
        Assert.Equal([("name", "Yes, two."), ("menu/b", "No.")], BatchList.Read(_folder.Write("list", text), _ => { }));

    [Theory]
    [InlineData(
        "name|Yes, two.|needs a retake\nmenu/b|No.|ask Ann about it",
        "the id is column 1 and the text is column 2"
    )]
    [InlineData("name|Yes, two.|Too long.\nmenu/b|No.", "the id is column 1 and the text is column 2")]
    [InlineData("Yes, two.|name\nNo.|menu/b", "the id is column 2 and the text is column 1")]
    [InlineData("name\t1.5\tYes, two.\nmenu/b\t0.4\tNo.", "the id is column 1 and the text is column 3")]
    public void ColumnsAreChosenByTheirContentAndNamed(string text, string choice)
    {
        List<string> told = [];
        Assert.Equal([("name", "Yes, two."), ("menu/b", "No.")], BatchList.Read(_folder.Write("list", text), told.Add));
        Assert.EndsWith(choice, Assert.Single(told));
    }

    [Theory]
    [InlineData("a|One.\nA|Two.", "list:2: the id 'A' is already on line 1 as 'a'")]
    [InlineData("a|One.\n./a.wav|Two.", "list:2: the id 'a' is already on line 1")]
    [InlineData("/a|One.", "inside the output folder")]
    [InlineData("b\\..\\..\\a|One.", "inside the output folder")]
    [InlineData("One.\na|Two.", "list:1: expected id|text")]
    public void NoLineIsLostOrWrittenElsewhere(string text, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => BatchList.Read(_folder.Write("list", text), _ => { })).Message
        );
}
