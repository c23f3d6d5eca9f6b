using UnitSelect.Tests.Text;
using UnitSelect.Text;
using UnitSelect.Text.Layout;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>What release 1.1 added to packs, read from a pack's folder and from a voice.</summary>
public sealed class Release11PackTests : IDisposable
{
    private readonly FixtureFolder _stored = new(Path.Combine(FixtureFolder.Parent, "1.1"));

    public void Dispose() => _stored.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SensesRomanNumeralsAndLiteralMarksAreRead(bool isFromVoice)
    {
        using Voice voice = _stored.Open("full");
        LanguagePack pack = isFromVoice ? voice.LanguagePack! : LanguagePack.Load(_stored["pack"]);

        Assert.EndsWith("t i1 . l o0", pack.PhonesOf("ta tilo"), StringComparison.Ordinal);
        Assert.EndsWith("t i0 . l o1", pack.PhonesOf("mo tilo"), StringComparison.Ordinal);
        Assert.Equal(pack.WordsOf("nu 3"), pack.WordsOf("nu III"));

        var literal = new UtteranceReader(pack) { Mode = TextMode.Literal };
        Assert.Equal("lopo.", Transcription.Words(Assert.Single(literal.ReadWhole(";"))));
    }
}
