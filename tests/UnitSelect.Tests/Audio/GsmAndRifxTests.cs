using UnitSelect.Audio;
using UnitSelect.Audio.Containers;
using UnitSelect.Audio.Samples;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Audio;

public sealed class GsmAndRifxTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData("-b 16")]
    [InlineData("-b 24 -c 2")]
    [InlineData("-b 32 -e float")]
    [InlineData("-e mu-law")]
    public void BigEndianWavGivesTheSamplesOfItsLittleEndianTwin(string options)
    {
        string little = Sweep("little.wav", options);
        Outside.Run("sox", "-D", little, "-B", _folder["big.wav"]);
        Assert.StartsWith("RIFX", File.ReadAllText(_folder["big.wav"]), StringComparison.Ordinal);
        Assert.Equal(AudioReader.Decode(little).Samples, AudioReader.Decode(_folder["big.wav"]).Samples);
    }

    [SkippableTheory]
    [InlineData("sox")]
    [InlineData("ffmpeg")]
    public void EitherProgramAloneDecodesGsm(string program)
    {
        string gsm = Sweep("a.gsm", "-c 1");
        Outside.Run("sox", gsm, "-b", "16", "-e", "signed", _folder["decoded.wav"]);
        File.CreateSymbolicLink(_folder[$"bin/{program}"], Outside.Program(program));
        using FileStream stream = File.OpenRead(gsm);
        Assert.Equal(
            AudioReader.Decode(_folder["decoded.wav"]).Samples,
            Downmix.Read(GsmFile.Open(stream, _folder["bin"]))
        );
    }

    [Fact]
    public void GsmWithoutADecoderOrWithDamageIsExplained()
    {
        static string Fault(byte[] bytes) =>
            Assert
                .Throws<InvalidDataException>(() => Downmix.Read(GsmFile.Open(new MemoryStream(bytes), searchPath: "")))
                .Message;
        byte[] frame = [0xD8, .. new byte[32]];
        Assert.Contains("without sox or ffmpeg", Fault(frame));
        Assert.Contains("cut short", Fault(frame[..20]));
        Assert.Contains("damaged", Fault(new byte[33]));
    }

    private string Sweep(string name, string options)
    {
        Outside.Run(
            "sox",
            ["-n", "-r", "8000", .. options.Split(' '), _folder[name], "synth", "0.5", "sine", "200-900", "vol", "0.5"]
        );
        return _folder[name];
    }
}
