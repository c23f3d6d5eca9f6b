using UnitSelect.Engine.Format;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine;

[Collection(nameof(TestVoice))]
public sealed class VoiceTests(TestVoice test) : IDisposable
{
    private const string Text = "The farmer took five keys.";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ALoadedVoiceNoLongerNeedsItsFile()
    {
        string path = Save(File.ReadAllBytes(test.Path));
        using Voice voice = Voice.Load(path);
        File.WriteAllBytes(path, []);
        Assert.Equal(new Synthesizer(test.Voice).Synthesize(Text), new Synthesizer(voice).Synthesize(Text));
    }

    [Fact]
    public void AnOpenStreamOutlivesALoadedVoice()
    {
        var voice = Voice.Load(test.Path);
        using SpeechStream stream = new Synthesizer(voice).Start(Text);
        voice.Dispose();
        Assert.Equal(new Synthesizer(test.Voice).Synthesize(Text), Spoken.Drain(stream, 1000));
    }

    [Fact]
    public void LoadFindsDamageThatOpenDoesNotLookFor()
    {
        byte[] bytes = File.ReadAllBytes(test.Path);
        AssertOnlyLoadRefuses([.. bytes, 0], "bytes follow the last section");
        bytes[test.Voice.File.Require(Section.Audio).Offset + 1000] ^= 1;
        AssertOnlyLoadRefuses(bytes, "section 'audio' fails its checksum");
    }

    [Theory]
    [InlineData(0, "empty")]
    [InlineData(5, "truncated")]
    [InlineData(100_000, "truncated")]
    public void LoadRefusesAFileThatIsCutShort(int length, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Voice.Load(Save(File.ReadAllBytes(test.Path)[..length]))).Message
        );

    [Fact]
    public void AFileThatCannotBeReadIsAnInputError()
    {
        using FileStream locked = File.Open(Save([1]), FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Assert.All([locked.Name, _folder["missing.usv"], _folder.Root], path =>
        {
            Assert.StartsWith($"{path}: ", Assert.Throws<InputException>(() => Voice.Open(path)).Message);
            Assert.StartsWith($"{path}: ", Assert.Throws<InputException>(() => Voice.Load(path)).Message);
        });
    }

    [Theory]
    [InlineData(ProsodySource.Learned, null)]
    [InlineData(ProsodySource.Learned, "fi")]
    [InlineData(ProsodySource.Tilt, null)]
    [InlineData(ProsodySource.Tones, null)]
    public void ADisposedVoiceMakesNoSynthesizer(ProsodySource prosody, string? language)
    {
        var voice = Voice.Open(test.Path);
        voice.Dispose();
        Assert.Throws<ObjectDisposedException>(() =>
            new Synthesizer(voice, new SynthesisOptions { Prosody = prosody, Language = language })
        );
    }

    private void AssertOnlyLoadRefuses(byte[] bytes, string cause)
    {
        string path = Save(bytes);
        Voice.Open(path).Dispose();
        Assert.Contains(cause, Assert.Throws<InputException>(() => Voice.Load(path)).Message);
    }

    private string Save(byte[] bytes)
    {
        File.WriteAllBytes(_folder["voice.usv"], bytes);
        return _folder["voice.usv"];
    }
}
