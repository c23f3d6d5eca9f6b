using UnitSelect.Text;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text;

/// <summary>The readings are model-labelled.</summary>
public sealed class MarkdownReaderTests
{
    [Theory]
    [InlineData("---\ntitle: hidden\n---\n# Soup\nIt is\nHot.", "soup. // it is hot.")]
    [InlineData("3. chop\n3. fry\n   - [x] well", "three, chop. // four, fry. // well.")]
    [InlineData("See [the map][m] now.\n\n[m]: https://a.example", "see the map now.")]
    [InlineData("Town | Shops\n-|-\nEly | **12**", "town, shops. // ely, twelve.")]
    [InlineData("```sh\nmake all\n```\n\n    make test", "make all. // make test.")]
    [InlineData("> up  \n> down<br>left", "up. // down. // left.")]
    [InlineData("<div>\n<p>tea &amp; cake</p>\n</div>\n\n<!-- no -->", "tea and cake.")]
    [InlineData("True[^a] enough.\n\n[^a]: Mostly.", "true enough. // mostly.")]
    [InlineData("![A kite](k.png) ~~fell~~ flew, [maybe", "a kite fell flew, maybe.")]
    [InlineData("", "")]
    public void OnlyTheTextIsSpoken(string document, string words) =>
        Assert.Equal(words, string.Join(" // ", Read(document).Select(Transcription.Words)));

    [Fact]
    public void WordsPointIntoTheDocument()
    {
        const string Document =
            "# Go\r\n\r\n1. *caf&eacute;* `now`\r\n\r\n> so\r\n> [far](x)\r\n\r\n"
            + "```\r\nmake\r\n```\r\n\r\nup|in\r\n-|-\r\n";
        IEnumerable<string> sources = Read(Document)
            .SelectMany(utterance => utterance.Words.ToArray())
            .Select(word => Document.Substring((int)word.Source.Start, word.Source.Length));
        Assert.Equal(["Go", "1", "caf&eacute;", "now", "so", "far", "make", "up", "in"], sources);
    }

    [Fact]
    public void CodeMayRunOverALineEnd() =>
        Assert.Equal(
            [new SourceRange(1, 2), new SourceRange(4, 2), new SourceRange(7, 2)],
            Read("`go\non up`")[0].Words.ToArray().Select(word => word.Source)
        );

    [Fact]
    public void TooDeepADocumentIsRefusedByName() =>
        Assert.StartsWith(
            "notes.md",
            Assert.Throws<InputException>(() => Read(new string('>', 5000) + " deep")).Message,
            StringComparison.Ordinal
        );

    private static IReadOnlyList<Utterance> Read(string document) =>
        new MarkdownReader(English.Pack, map: null)
            .Read(document, "notes.md", new UtteranceReader(English.Pack))
            .Utterances;
}
