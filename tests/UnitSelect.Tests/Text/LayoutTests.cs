using UnitSelect.Text;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text;

/// <summary>Layout and markup in plain text. The readings are model-labelled.</summary>
public sealed class LayoutTests
{
    [Theory]
    [InlineData("Plan:\n1. Walk 12\n2. Rest", "plan, // one. // walk twelve. // two. // rest.")]
    [InlineData("1) Wash\r\n2) Dry", "one, wash. // two, dry.")]
    [InlineData("Tools\n- saw\n  - 2 blades\n+ glue\n• tape", "tools. // saw. // two blades. // glue. // tape.")]
    [InlineData("- [x] feed the cat\n- [ ] mop", "feed the cat. // mop.")]
    [InlineData("- a ladder that is long enough\n  for the roof", "a ladder that is long enough for the roof.")]
    [InlineData("### 4 rules ###\nbe kind", "four rules. // be kind.")]
    [InlineData("Weather\n=======\nrain later", "weather. // rain later.")]
    [InlineData("Ann Smith\nGarden Lane\nDover", "ann smith. // garden lane. // dover.")]
    [InlineData("soap\nbrown rice\ntea", "soap. // brown rice. // tea.")]
    [InlineData("**Name**: Ann\n**Age**: 31", "name, ann. // age, thirty one.")]
    [InlineData("| Town | Shops |\n|:--|--:|\n| Ely | 12 |", "town, shops. // ely, twelve.")]
    [InlineData("Town | Shops\r\n--- | ---\r\nely|12\r\nyork|9", "town, shops. // ely, twelve. // york, nine.")]
    [InlineData("He wrote\n> the night was cold and\n> very long", "he wrote. // the night was cold and very long.")]
    [InlineData("Run\n```sh\nmake all\nmake test\n```\nand wait", "run. // make all. // make test. // and wait.")]
    [InlineData("She left. *** Years passed.", "she left. // years passed.")]
    [InlineData("<h2>News</h2><ul><li>rain</li><li>wind</li></ul>", "news. // rain. // wind.")]
    [InlineData("<tr><td>10</td><td>20</td></tr>", "ten, twenty.")]
    [InlineData("ely\t12\nyork\t9", "ely, twelve. // york, nine.")]
    [InlineData(
        "**Notes from a long and rainy weekend**\nOats ran out.",
        "notes from a long and rainy weekend. // oats ran out."
    )]
    [InlineData("* at dawn\n* at dusk", "at dawn. // at dusk.")]
    [InlineData("a. rye\nb. oats", "a. // rye. // b. // oats.")]
    [InlineData("up<BR />down", "up. // down.")]
    public void LayoutGivesPauses(string text, string words) => Assert.Equal(words, ReadInAnyPieces(text));

    [Theory]
    [InlineData("The old ferry crossed the bay twice a day and carried\nMartha to her work.")]
    [InlineData("We walked to the\nTower at noon.")]
    [InlineData("The small brown dog\nran across a wide\nfield.")]
    [InlineData("That spring our teacher took\nPeter along to watch boats\ncoming in.")]
    [InlineData("When the old bridge was finally pulled down my grandfather had just turned\n83. He wept.")]
    [InlineData("We had packed our bags by noon. The\nDover train was late.")]
    [InlineData("We spoke with Dr.\nBrown today.")]
    [InlineData("To hear this again, press\n* at any time.")]
    public void WrappedProseFlows(string text) =>
        Assert.Equal(English.Pack.WordsOf(text.Replace('\n', ' ')), ReadInAnyPieces(text));

    [Theory]
    [InlineData("a remark-\nable cat", "a remarkable cat")]
    [InlineData("the govern-\r\n  ment", "the government")]
    [InlineData("a well-\nfed cat", "a well-fed cat")]
    [InlineData("It is **64**, or *65*, or __66__, or ***67***.", "It is 64, or 65, or 66, or 67.")]
    [InlineData("Pay **$12.50** for _3 kg_ at **18**°C", "Pay $12.50 for 3 kg at 18°C")]
    [InlineData("Allow **25 minutes of\nrest** daily[^2].", "Allow 25 minutes of rest daily.")]
    [InlineData("**1. Start here**", "1. Start here")]
    [InlineData("un**think**able ~~12~~ `13`", "unthinkable 12 13")]
    [InlineData("See [our **map**](https://a.example/x_(y) \"Map\") now", "See our map now")]
    [InlineData("[![Green badge](b.svg)](https://a.example)", "Green badge")]
    [InlineData("<p class=\"a>b\">It is <b>75</b><!-- hidden --></p>", "It is 75")]
    [InlineData("<style>p { color: red }</style>A <img src=\"x.png\" alt=\"blue kite\"> flew", "A blue kite flew")]
    [InlineData("caf&eacute; &amp; bar, it&#39;s&nbsp;5 &lt; 6, don&#x2019;t", "café & bar, it's 5 < 6, don't")]
    [InlineData("Press \\* or `*`", "Press * or *")]
    [InlineData("\e[1m**12**\e[0m", "12")]
    public void MarkupIsNotSpoken(string text, string bare) =>
        Assert.Equal(English.Pack.WordsOf(bare), ReadInAnyPieces(text));

    [Theory]
    [InlineData("press * or dial *72 and then *73")]
    [InlineData("*21*5550100# and *#06#")]
    [InlineData("# to finish")]
    [InlineData("* for help")]
    [InlineData("*")]
    [InlineData("#5 is next")]
    [InlineData("2 * 3 * 4, 5*6*7 and x**2 + y**2")]
    [InlineData("a < b, c > d, a<b and c>d")]
    [InlineData("> 50 people")]
    [InlineData("-4 degrees")]
    [InlineData("snake_case_name and *.txt or *.log")]
    [InlineData("type <name> or [enter] (twice), items[2](3)")]
    [InlineData("Q&A; R&D &nothing; ~5 to ~6")]
    [InlineData("card ****1234")]
    [InlineData("C:\\_old\\*")]
    public void OtherMarksKeepTheirMeaning(string text) => Assert.Equal(ReadAsParsed(text), ReadInAnyPieces(text));

    [Fact]
    public void EntitiesAreReadOnce()
    {
        Assert.Equal(ReadAsParsed("&lt;"), English.Pack.WordsOf("&amp;lt;"));
        Assert.Contains("amp", ReadAsParsed("this &amp; that"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("**Good morning. ")]
    [InlineData("**Good morning.** ")]
    [InlineData("Good morning!\n")]
    [InlineData("Dial *72 now. ")]
    [InlineData("So a < b here. ")]
    [InlineData("# Good morning\n")]
    [InlineData("- Good morning\n- N")]
    [InlineData("Welcome\nPlease sit")]
    public void TheFirstSentenceDoesNotWaitForTheRest(string opening)
    {
        var reader = new UtteranceReader(English.Pack);
        reader.Append(opening);
        Assert.True(reader.TryRead(new Utterance()));
    }

    [Fact]
    public void WordsPointIntoTheOriginalText()
    {
        const string Text = "## Go\n- **12** [caf&eacute;](x.html) win-\ndows <i>shut</i>";
        IEnumerable<string> sources = English
            .Pack.Read(utterance => utterance.Words.ToArray(), Text)
            .SelectMany(words => words)
            .Select(word => Text.Substring((int)word.Source.Start, word.Source.Length));
        Assert.Equal(["Go", "12", "caf&eacute;", "win-\ndows", "shut"], sources);
    }

    private static string ReadAsParsed(string text) =>
        string.Join(
            " // ",
            new UtteranceReader(English.Pack) { Mode = UnitSelect.Text.Layout.TextMode.Parsed }
                .ReadWhole(text)
                .Select(Transcription.Words)
        );

    private static string ReadInAnyPieces(string text)
    {
        List<string> whole = English.Pack.Read(Transcription.Words, text);
        Assert.Equal(whole, English.Pack.Read(Transcription.Words, text.Select(character => $"{character}")));
        return string.Join(" // ", whole);
    }
}
