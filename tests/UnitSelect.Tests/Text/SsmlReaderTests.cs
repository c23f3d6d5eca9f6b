using UnitSelect.Tests.Text.Tilt;
using UnitSelect.Text;
using UnitSelect.Text.Generating;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text;

/// <summary>Documents that a server may be sent.</summary>
public sealed class SsmlReaderTests
{
    [Fact]
    public void APhonemeCanStandForALongText()
    {
        string name = Repeat("ab", 100);
        Assert.Equal($"{name}.", Words(Read($"<phoneme ph='kɪŋ'>{name}</phoneme>")));
    }

    [Fact]
    public void AStressMarkIsNotSpelled() => Assert.Equal(
        "д о м.", Words(Read("<say-as interpret-as='characters'>до\u0301м</say-as>", LanguagePack.Load(LettersPack.Generate("corpus", ["дом"], null)))));

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Words(Script script) => string.Join(" // ", script.Utterances.Select(Transcription.Words));

    private static SsmlReader ReaderOf(LanguagePack pack) => new(pack, null, 100, new(EvenSpeaker.NormsFor(pack)));

    private static Script Read(string content, LanguagePack? pack = null) =>
        ReaderOf(pack ??= English.Pack).Read($"<speak>{content}</speak>", "in", new UtteranceReader(pack));
}
