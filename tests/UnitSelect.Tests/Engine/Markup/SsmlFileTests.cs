using System.Text;
using System.Text.Json.Nodes;
using UnitSelect.Files;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine.Markup;

[Collection(nameof(TestVoice))]
public sealed class SsmlFileTests(TestVoice test)
{
    [Theory]
    [InlineData("ISO-8859-1", "½ þ ÿ")]
    [InlineData("windows-1252", "€ œ ž")]
    [InlineData("ISO-8859-15", "€")]
    [InlineData("KOI8-R", "я")]
    [InlineData("UTF-16", "я")]
    public void AFileIsReadInTheEncodingThatItDeclares(string name, string text)
    {
        string document = $"\n<?xml version='1.0' encoding='{name}'?>\n<speak>{text}</speak>";
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = encoding.GetBytes(document);
        Assert.Equal(document, TextFile.Decode(bytes, "in"));
        Assert.Equal(document, string.Concat(TextFile.ReadPieces(new MemoryStream(bytes), "in")));
        Assert.Equal(document, TextFile.Decode(Encoding.UTF8.GetBytes(document), "in"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(9000)]
    public void TheCommandFindsTheRootBehindAComment(int words)
    {
        using var folder = new TemporaryFolder();
        string comment = string.Join(' ', Enumerable.Repeat("note", words));
        string file = folder.Write("a.txt", $"<!-- {comment} --><speak><sub\talias='king'>x</sub></speak>");
        CliRun.Ok("speak", "-v", test.Path, "-f", file, "-o", folder["a.wav"], "--timings", folder["a.json"]);
        JsonNode timings = JsonNode.Parse(File.ReadAllText(folder["a.json"]))!;
        Assert.Contains("king", Assert.Single(timings["words"]!.AsArray())!.ToString(), StringComparison.Ordinal);
    }
}
