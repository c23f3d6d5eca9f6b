using System.Text;
using UnitSelect.Files;

namespace UnitSelect.Tests.Files;

public sealed class ReadPiecesTests
{
    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("latin1", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    public void TheTextDoesNotDependOnHowItArrives(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. hasMark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("A naïve café.\r\nIt is\r\n\r\nhere"),
        ];
        Assert.All([1, 2, 3, 7, 100], most =>
            Assert.Equal(
                "A naïve café.\nIt is\n\nhere",
                string.Concat(TextFile.ReadPieces(new Trickle(bytes, most), "in"))
            )
        );
    }

    [Fact]
    public void TextWithoutSpacesComesInBoundedPieces()
    {
        string text = string.Concat(Enumerable.Repeat("aé語😀", 20_000));
        string[] pieces = [.. TextFile.ReadPieces(new MemoryStream(Encoding.UTF8.GetBytes(text)), "in")];
        Assert.Equal(text, string.Concat(pieces));
        Assert.All(pieces, piece => Assert.InRange(piece.Length, 0, 1 << 14));
    }

    [Fact]
    public void OneCodePageHoldsForAllPieces()
    {
        const string Czech = "To je ale\r\ndobře, že večer přijde.";
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(1250)!.GetBytes(Czech);
        Assert.Equal(Czech.Replace("\r", ""), string.Concat(TextFile.ReadPieces(new Trickle(bytes, 3), "in")));
        Assert.Throws<InputException>(() =>
            TextFile.ReadPieces(new Trickle([.. "It is the café and the caf"u8, 0xE9], 3), "in").ToList()
        );
    }

    [Fact]
    public void AFaultIsReportedWithItsLine() =>
        Assert.StartsWith(
            "in:3: ",
            Assert
                .Throws<InputException>(() =>
                    TextFile.ReadPieces(new Trickle([.. "a\nb\nc "u8, 0x81, 0x8D], 2), "in").ToList()
                )
                .Message
        );

    private sealed class Trickle(byte[] bytes, int most) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(most, buffer.Length)]);
    }
}
