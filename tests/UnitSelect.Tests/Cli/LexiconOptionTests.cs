using UnitSelect.Cli.Serving;
using UnitSelect.Cli.Terminals;
using UnitSelect.Server.Settings;
using UnitSelect.Tests.Engine.Format;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

/// <summary>--lexicon for speak and serve.</summary>
[Collection(nameof(TestVoice))]
public sealed class LexiconOptionTests(TestVoice test) : IDisposable
{
    private const string Entry = "zork sh iy1 p";

    private static readonly VoiceSource[] Voices = [new("anna", "anna.usv"), new("eino", "eino.usv")];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void SpeakSaysTheLexiconsPhones()
    {
        string lexicon = _folder.Write("names.txt", Entry);
        using Voice voice = Voice.Open(test.Path, lexicon);
        short[] samples = Spoken.FromBytes(Speak(lexicon, "--raw", "-o", "-").Bytes);

        Assert.Equal(Spoken.By(voice, "Zork.").Samples, samples);
        Assert.NotEqual(Spoken.By(test.Voice, "Zork.").Samples, samples);
    }

    [Theory]
    [InlineData("zork sh iy1 p\nblip b qq p")]
    [InlineData("zork")]
    [InlineData("")]
    public void ErrorsAreThoseOfOtherCommands(string text)
    {
        string lexicon = _folder.Write("names.txt", text);
        Speak(lexicon, "-o", "-").AssertRefused(CliRun.WithInput("Zork.", "phonemize", "--lexicon", lexicon).Error);
    }

    [Fact]
    public void TheLexiconIsNeverOverwritten()
    {
        string lexicon = _folder.Write("names.txt", Entry);
        Assert.Contains("named twice", Speak(lexicon, "-o", "-", "--timings", lexicon).Error);
        Assert.Equal(Entry, File.ReadAllText(lexicon));
    }

    [Fact]
    public void ABorrowedLanguageIsRefused()
    {
        string lexicon = _folder.Write("names.txt", Entry);
        Assert.Contains("the voice's own language", Speak(lexicon, "-o", "-", "--language", "fi").Error);
        Assert.Equal(0, Speak(lexicon, "-o", "-", "--language", "EN").ExitCode);
    }

    [Theory]
    [InlineData("all.txt", "all.txt", "all.txt")]
    [InlineData("Eino=fi.txt", null, "fi.txt")]
    [InlineData("eino=fi.txt all.txt", "all.txt", "fi.txt")]
    public void EachServedVoiceGetsItsLexicon(string arguments, string? first, string? second) =>
        Assert.Equal(
            [first, second],
            LexiconChoice.Assign(arguments.Split(' '), Voices).Select(voice => voice.Lexicon)
        );

    [Theory]
    [InlineData("one.txt two.txt")]
    [InlineData("anna=one.txt ANNA=two.txt")]
    [InlineData("otto=one.txt")]
    public void ALexiconForNoVoiceOrASecondOneIsRefused(string arguments) =>
        Assert.Throws<UsageException>(() => LexiconChoice.Assign(arguments.Split(' '), Voices));

    [Fact]
    public void ServeNamesTheVoiceThatCannotReadASharedLexicon()
    {
        using var stored = new FixtureFolder(Path.Combine(FixtureFolder.Parent, "1"));
        string lexicon = _folder.Write("names.txt", "zork z ao1 r k");
        CliRun
            .Of("serve", "--port", "0", "-v", test.Path, "-v", stored.VoicePath("full"), "--lexicon", lexicon)
            .AssertRefused("(for the voice 'full')");
    }

    [Fact]
    public async Task AServerPicksUpAChangedLexiconAndOutlastsABadOne()
    {
        const string Reloads = "unitselect_voice_reloads_total";
        string lexicon = _folder.Write("names.txt", "zork k uh1 k");
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                Voices = [new VoiceSource("test", test.Path) { Lexicon = lexicon }],
                ReloadInterval = TimeSpan.FromMilliseconds(20),
            }
        );

        File.Move(_folder.Write("new.txt", Entry), lexicon, overwrite: true);
        await server.WaitForMetricAsync(Reloads + """{voice="test",outcome="loaded"}""", 1);
        byte[] mended = Speak(lexicon, "--raw", "-o", "-").Bytes;
        File.Move(_folder.Write("new.txt", "zork qq"), lexicon, overwrite: true);
        await server.WaitForMetricAsync(Reloads + """{voice="test",outcome="failed"}""", 1);

        Assert.Equal(mended, await server.Client.GetByteArrayAsync("/v1/speech?raw&text=Zork."));
    }

    private CliRun Speak(string lexicon, params string[] more) =>
        CliRun.Of(["speak", "-v", test.Path, "--lexicon", lexicon, "Zork.", .. more]);
}
