using System.IO.Compression;
using System.Text;
using UnitSelect.Files;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Files;

public sealed class TextFileTests
{
    private const string Western = "Café crème – it’s “naïve”, 5 €.\nHyvää päivää.\n";
    private const string Russian = "Привет, ёжик.\nДобрый день.\n";

    [Theory]
    [InlineData("utf-8", Western)]
    [InlineData("utf-16", Western)]
    [InlineData("utf-16BE", Western)]
    [InlineData("utf-8", Russian)]
    [InlineData("utf-16", Russian)]
    [InlineData("utf-16BE", Russian)]
    public void UnicodeReadsAlikeWithAnyMarkLineEndOrCompression(string encoding, string text)
    {
        foreach (string mark in new[] { "", "\uFEFF" })
        {
            foreach (string lineEnd in new[] { "\n", "\r\n", "\r" })
            {
                byte[] bytes = Encoding.GetEncoding(encoding).GetBytes(mark + text.ReplaceLineEndings(lineEnd));
                Assert.Equal(text, TextFile.Decode(bytes, "a.txt"));
                Assert.Equal(text, TextFile.Decode(Gzip(bytes), "a.txt"));
            }
        }
    }

    [Fact]
    public void ReadsWindows1252() => Assert.Equal(Western, TextFile.Decode(InCodePage(1252, Western), "a.txt"));

    [Theory]
    [InlineData("Zażółć to, bo nie jest już zimno i się ściemnia.", 1250, 28592, 852)]
    [InlineData("Řekl, že to není těžké, ale už šel domů.", 1250, 28592, 852)]
    [InlineData("Az erdő nem volt sűrű, és a fű is zöld.", 1250, 28592)]
    [InlineData("Он не знал, что это её новая книга.", 1251, 20866, 28595, 866)]
    [InlineData("Le cœur de la forêt est à côté, très près.", 1252, 28605, 10000)]
    [InlineData("Die Tür ist schön, und das Mädchen grüßt.", 1252, 10000, 850)]
    [InlineData("Το σπίτι είναι κοντά και δεν έχει κήπο.", 1253, 28597)]
    [InlineData("Bu ağaç çok yaşlı ve bir dalı kırık.", 1254)]
    [InlineData("It’s a café—the “best” one.", 1252, 10000)]
    public void TellsTheCodePageFromTheLanguage(string text, params int[] codePages) =>
        Assert.All(codePages, codePage => Assert.Equal(text, TextFile.Decode(InCodePage(codePage, text), "a.txt")));

    [Fact]
    public void FindsTheFewAccentsOfALongText()
    {
        string text = string.Concat(Enumerable.Repeat("This is the end of it.\n", 5000)) + "A crème brûlée.";
        Assert.Equal(text, TextFile.Decode(InCodePage(1252, text), "a.txt"));
    }

    [Theory]
    [InlineData(1250, "ręka")]
    [InlineData(1250, "This is the music of Dvořák.")]
    [InlineData(1255, "שלום לכם, מה שלומכם היום")]
    [InlineData(1251, Russian)]
    [InlineData(1253, "Καλημέρα κόσμε")]
    [InlineData(1252, "crème")]
    [InlineData(932, "こんにちは")]
    public void RefusesToGuessOtherCodePages(int codePage, string text)
    {
        string message = Refusal(InCodePage(codePage, "first\r\n" + text));
        Assert.StartsWith("a.txt:2: byte 0x", message);
        Assert.EndsWith("save the file as UTF-8", message);
    }

    [Fact]
    public void OneStrayByteDoesNotTurnUtf8IntoWindows1252() =>
        Assert.StartsWith("a.txt:2: byte 0xE9", Refusal([.. "café\ncaf"u8, 0xE9]));

    [Fact]
    public void RefusesBinaryData() =>
        Assert.Contains("binary", Refusal([.. "RIFF"u8, 0x24, 0x08, 0, 0, .. "WAVEfmt "u8, 16, 0, 0, 0]));

    [Fact]
    public void RefusesUtf16CutInsideACharacter() =>
        Assert.StartsWith("a.txt:2: the UTF-16", Refusal(Encoding.Unicode.GetBytes("\uFEFFa\nbc")[..^1]));

    [Fact]
    public void RefusesGzipCutAnywhere()
    {
        byte[] whole = Gzip(Encoding.UTF8.GetBytes(Western + Russian));
        Assert.All(Enumerable.Range(2, whole.Length - 2), length => Assert.Contains("gzip", Refusal(whole[..length])));
    }

    [Fact]
    public void NamesAMissingFileAndAFolder()
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(
            $"{folder["a.txt"]}: no such file",
            Assert.Throws<InputException>(() => TextFile.Read(folder["a.txt"])).Message
        );
        Assert.Equal(
            $"{folder.Root}: is a folder, not a file",
            Assert.Throws<InputException>(() => TextFile.Read(folder.Root)).Message
        );
        Assert.Equal("", TextFile.Read(folder.Write("empty.txt", "")));
    }

    [SkippableFact]
    public void ComposesAccentsAsTheRuntimesUnicodeLibraryDoes()
    {
        Skip.If("e\u0301".Normalize() != "é", "needs ICU");
        foreach ((int first, int last) in new[] { (0xC0, 0x24F), (0x386, 0x3CE), (0x400, 0x4FF), (0x1E00, 0x1EFF) })
        {
            string letters = string.Join(
                ' ',
                Enumerable.Range(first, last - first + 1).Select(code => (char)code).Where(char.IsLetter)
            );
            Assert.Equal(
                letters.Normalize(),
                TextFile.Decode(Encoding.UTF8.GetBytes(letters.Normalize(NormalizationForm.FormD)), "a.txt")
            );
        }
    }

    [Fact]
    public void AnyBytesGiveCleanTextOrAnInputError()
    {
        byte[][] starts =
        [
            [],
            [0xFF, 0xFE],
            [0xFE, 0xFF],
            [0x1F, 0x8B, 8, 0],
        ];
        var random = new Random(1);
        for (int run = 0; run < 2000; run++)
        {
            byte[] rest = new byte[random.Next(40)];
            random.NextBytes(rest);
            string text = "";
            Exception? failure = Record.Exception(() =>
                text = TextFile.Decode([.. starts[run % starts.Length], .. rest], "a.txt")
            );
            Assert.True(failure is null or InputException, failure?.ToString());
            Assert.Equal(-1, text.AsSpan().IndexOfAny('\0', '\r', '\uFEFF'));
        }
    }

    private static string Refusal(byte[] bytes) =>
        Assert.Throws<InputException>(() => TextFile.Decode(bytes, "a.txt")).Message;

    private static byte[] InCodePage(int codePage, string text) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text);

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
