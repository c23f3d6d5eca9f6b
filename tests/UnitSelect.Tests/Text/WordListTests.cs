using UnitSelect.Tests.Support;
using UnitSelect.Text.Lexicons;

namespace UnitSelect.Tests.Text;

public sealed class WordListTests
{
    private static readonly string[] Forms =
    [
        ";;; words\nIT'S  ih1 t s\nCITY  s ih1 t iy0\nCITY(2)  s ih1 d iy0 # fast\n",
        "it’s\tih1 t s\n\t\ncity\ts ih1 t iy0, s ih1 d iy0\n",
        "it's\tih1 t s\tchecked\ncity\ts ih1 t iy0\ncity\t\ts ih1 d iy0\tfast speech\n",
        "sep=;\n\"it's\";\"ih1 t s\"\ncity;s ih1 t iy0\ncity;s ih1 d iy0\n",
        "My words,,\nPhones,Notes,Word\nih1 t s,\"short, plain\",it's\ns ih1 t iy0,,city\ns ih1 d iy0,,city\n",
        "MNCL\n(\"it's\" nil (((ih t s) 1)))\n(\"city\" n (((s ih) 1) ((t iy) 0)))\n(\"city\" (n x) (s ih1 d iy0))\n",
        "; mine\n(lex.add.entry\n '(\"it's\" v (((ih t s) 1))))\n"
            + "(lex.add.entry '(\"city\" n (((s ih) 1)\n ((t iy) 0))))\n(\"city\" n (((s ih d) 1) ((iy) 0)))",
    ];

    [Fact]
    public void EveryFormGivesTheSameEntries() =>
        Assert.All(Forms, form =>
            Assert.Equal(
                ["it's ih1 t s", "city s ih1 t iy0", "city s ih1 d iy0"],
                WordList.Parse(form, "list").Select(entry => $"{entry.Word} {string.Join(' ', entry.Phones)}")
            )
        );

    [Theory]
    [InlineData("a\tax\nb\t\n", "list:2: 'b' has no pronunciation")]
    [InlineData("a\tax\nnew york\tn uw\n", "list:2: 'new york' is several words")]
    public void AnUnusableEntryIsAnErrorOrAWarningButNeverSilent(string text, string expected)
    {
        List<string> warnings = [];
        Assert.Equal("a", Assert.Single(WordList.Parse(text, "list", warnings.Add)).Word);
        Assert.StartsWith(expected, Assert.Single(warnings));
        Assert.StartsWith(expected, Assert.Throws<InputException>(() => WordList.Parse(text, "list")).Message);
    }

    [Fact]
    public void ABrokenFestivalEntryIsNamedByItsLine() =>
        Assert.StartsWith(
            "list:2: expected a Festival",
            Assert
                .Throws<InputException>(() => WordList.Parse("(\"a\" n (((ax) 0)))\n(\"b\" n (((b iy) 1))", "list"))
                .Message
        );

    [Fact]
    public void ADamagedListIsReadOrRefused() =>
        Mutations.AssertReadOrRefused(Forms, 5000, text => WordList.SplitIpa(WordList.Parse(text, "list")));
}
