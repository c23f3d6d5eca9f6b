using System.Diagnostics;
using UnitSelect.Learning.Packs;
using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text.Tilt;
using UnitSelect.Text;
using UnitSelect.Text.Markup;
using UnitSelect.Text.Packs;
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
    public void AStressMarkIsNotSpelled() =>
        Assert.Equal(
            "д о м.",
            Words(
                Read(
                    "<say-as interpret-as='characters'>до\u0301м</say-as>",
                    LanguagePack.Load(LettersPack.Generate("corpus", ["дом"], null))
                )
            )
        );

    [Theory]
    [InlineData("<break time='1*!'/>", " ", "is not a value for time")]
    [InlineData("<phoneme ph='*'/>", "a", "ph is limited to 2000 characters")]
    [InlineData("<phoneme ph='a*'/>", "ː", "ph is limited to 2000 characters")]
    public void AHugeAttributeIsRefusedAtOnce(string content, string filler, string message) =>
        Assert.InRange(
            Seconds(() =>
                Assert.Contains(
                    message,
                    Assert.Throws<InputException>(() => Read(content.Replace("*", Repeat(filler, 500_000)))).Message,
                    StringComparison.Ordinal
                )
            ),
            0,
            10
        );

    [Fact]
    public void ALongContourOverManyPhonesIsReadAtOnce() =>
        Assert.InRange(
            Seconds(() => Read($"<prosody contour='{Repeat("(0%,1)", 100_000)}'>{Repeat("wwww ", 10_000)}</prosody>")),
            0,
            10
        );

    [Fact]
    public void AForeignPackIsCompiledOnceForAllReaders()
    {
        const string Swedish = "<lang xml:lang='sv'>hej</lang>";
        Read(Swedish);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Read(Swedish);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    [SkippableFact]
    public void EspeakIsNotStartedForEachSentence()
    {
        Outside.Program("espeak-ng");
        var pack = LanguagePack.Load(EspeakPack.Generate("espeak:ru", ["дом два тут"]));
        double one = Seconds(() => Read("кот", pack));
        Assert.InRange(
            Seconds(() =>
                Read(
                    string.Concat(
                        Enumerable
                            .Range(0, 1000)
                            .Select(number => $"{(char)('а' + (number / 32))}{(char)('а' + (number % 32))}! ")
                    ),
                    pack
                )
            ),
            0,
            300 * one
        );
    }

    [Fact]
    public void NothingThatADocumentNamesIsOpened()
    {
        using var folder = new TemporaryFolder();
        string file = folder.Write("phones.txt", "hidden");
        Script script = Read(
            $"<lexicon uri='{file}'/><audio src='{file}'>one</audio> "
                + $"<lang xml:lang='{folder.Root}'>2</lang> <lang xml:lang='espeak:ru'>3</lang>"
        );
        Assert.Equal(("one two three.", 4), (Words(script), script.Warnings.Count));
        Assert.Contains(
            "undeclared entity 'a'",
            Assert
                .Throws<InputException>(() =>
                    ReaderOf(English.Pack)
                        .Read(
                            $"<!DOCTYPE speak [<!ENTITY a SYSTEM '{file}'>]><speak>&a;</speak>",
                            "in",
                            new UtteranceReader(English.Pack)
                        )
                )
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ThreadsCanShareAReader()
    {
        const string Document =
            "<speak>Zorblax <lang xml:lang='fi'>21</lang> <lang xml:lang='is'>22</lang> "
            + "<phoneme ph='kɪŋ'>x</phoneme></speak>";
        string Phones(SsmlReader reader) =>
            Transcription.Names(
                Assert.Single(reader.Read(Document, "in", new UtteranceReader(English.Pack)).Utterances),
                English.Pack.Phones
            );
        SsmlReader shared = ReaderOf(English.Pack);
        string[] results =
        [
            .. ParallelEnumerable.Range(0, 64).WithDegreeOfParallelism(8).Select(_ => Phones(shared)).Distinct(),
        ];
        Assert.Equal([Phones(ReaderOf(English.Pack))], results);
    }

    private static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Words(Script script) => string.Join(" // ", script.Utterances.Select(Transcription.Words));

    private static SsmlReader ReaderOf(LanguagePack pack) => new(pack, null, 100, new(EvenSpeaker.NormsFor(pack)));

    private static Script Read(string content, LanguagePack? pack = null) =>
        ReaderOf(pack ??= English.Pack).Read($"<speak>{content}</speak>", "in", new UtteranceReader(pack));
}
