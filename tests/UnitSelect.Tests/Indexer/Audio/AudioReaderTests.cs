using System.Buffers.Binary;
using System.Runtime.InteropServices;
using NAudio.Codecs;
using NAudio.Wave;
using UnitSelect.Indexer.Audio;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Audio;

public sealed class AudioReaderTests : IDisposable
{
    private static readonly short[] Values = [0, 1, -1, 12_345, short.MaxValue, short.MinValue];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void SixteenBitValuesAreExact()
    {
        AudioClip clip = Read("a.WAV", Wav());
        Assert.Equal(Values.Select(value => value / 32768f), clip.Samples);
        Assert.Equal(22_050, clip.SampleRate);
    }

    [SkippableTheory]
    [InlineData("unsigned", 8, 1, 8_000)]
    [InlineData("signed", 16, 1, 16_000)]
    [InlineData("signed", 16, 2, 44_100)]
    [InlineData("signed", 24, 1, 48_000)]
    [InlineData("signed", 24, 3, 96_000)]
    [InlineData("signed", 32, 2, 22_050)]
    [InlineData("float", 32, 2, 48_000)]
    [InlineData("float", 64, 1, 16_000)]
    public void ReadsWhatSoxReads(string encoding, int bits, int channels, int rate)
    {
        string wav = _folder["a.wav"], raw = _folder["a.f32"];
        Outside.Run("sox", "-R", "-n", "-e", encoding, "-b", $"{bits}", "-c", $"{channels}", "-r", $"{rate}", wav, "synth", "1.1", "sine", "220", "sine", "330", "vol", "0.7");
        Outside.Run("sox", wav, raw, "remix", "-");
        float[] expected = MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(raw).AsSpan()).ToArray();

        AudioClip clip = AudioReader.Read(wav);

        Assert.Equal((rate, rate, expected.Length), (AudioReader.ReadSampleRate(wav), clip.SampleRate, clip.Samples.Length));
        Assert.InRange(expected.Zip(clip.Samples, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-6);
    }

    [Theory]
    [InlineData(0x7FFF_F000u)]
    [InlineData(uint.MaxValue)]
    public void ReadsAFileThatWasWrittenToAPipe(uint placeholder)
    {
        byte[] bytes = Wav();
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(4), placeholder);
        BinaryPrimitives.WriteUInt32LittleEndian(DataLength(bytes), placeholder);
        Assert.Equal(Read("whole.wav", Wav()).Samples, Read("piped.wav", bytes).Samples);
    }

    [Fact]
    public void RefusesAFileCutAnywhere()
    {
        byte[] whole = Wav();
        Assert.All(Enumerable.Range(0, whole.Length), length => Assert.StartsWith(_folder["a.wav"], Refusal("a.wav", whole[..length])));
        Assert.Contains("promises 12 bytes of audio, and it holds 10", Refusal("a.wav", whole[..^2]));
    }

    [Fact]
    public void NamesWhatIsWrongWithAFile()
    {
        byte[] zeroLength = Wav();
        DataLength(zeroLength).Clear();
        Assert.Contains("header", Refusal("a.wav", zeroLength));
        Assert.Contains("empty", Refusal("a.g722", []));
        Assert.Contains("not a RIFF WAV", Refusal("a.wav", [.. "ID3 and then an MP3"u8]));
        Assert.Contains("rename it to .wav", Refusal("a.g722", Wav()));
        Assert.Contains("MuLaw", Refusal("a.wav", Wav(WaveFormat.CreateMuLawFormat(8_000, 1), [1, 2])));
        Assert.Contains("100 Hz", Refusal("a.wav", Wav(new WaveFormat(100, 1), [1, 2])));
        Assert.Contains("not finite", Refusal("a.wav", Wav(WaveFormat.CreateIeeeFloatWaveFormat(8_000, 1), BitConverter.GetBytes(float.NaN))));
    }

    [Fact]
    public void ADamagedHeaderGivesAudioOrAnInputError()
    {
        var random = new Random(1);
        for (int run = 0; run < 500; run++)
        {
            byte[] bytes = Wav();
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            bytes[random.Next(bytes.Length)] = 0;
            Exception? failure = Record.Exception(() => Assert.NotEmpty(Read("a.wav", bytes).Samples));
            Assert.True(failure is null or InputException, failure?.ToString());
        }
    }

    [Fact]
    public void G722KeepsAWidebandTone()
    {
        // The codec's two filter banks delay the signal.
        const int Delay = 22;
        short[] tone = [.. Enumerable.Range(0, 8_000).Select(at => (short)(8_000 * double.SinPi(2 * 5_100.0 * at / 16_000)))];
        byte[] coded = new byte[tone.Length / 2];
        new G722Codec().Encode(new G722CodecState(64_000, G722Flags.None), coded, tone, tone.Length);

        AudioClip clip = Read("a.g722", coded);

        Assert.Equal((16_000, 16_000, tone.Length), (AudioReader.ReadSampleRate(_folder["a.g722"]), clip.SampleRate, clip.Samples.Length));
        Assert.InRange(Enumerable.Range(4_000, 4_000).Average(at => Math.Abs((clip.Samples[at] * 32768) - tone[at - Delay])), 0, 400);
    }

    [SkippableFact]
    public void AsterisksSilenceIsQuietAndItsSpeechIsNot()
    {
        AudioClip silence = AudioReader.Read(Path.Combine(Outside.AllisonAudio, "silence", "2.g722"));
        Assert.Equal(2.0, (double)silence.Samples.Length / silence.SampleRate, 0.01);
        Assert.InRange(silence.Samples.Max(Math.Abs), 0, 0.002);
        Assert.InRange(AudioReader.Read(Path.Combine(Outside.AllisonAudio, "activated.g722")).Samples.Max(Math.Abs), 0.2, 0.99);
    }

    private static Span<byte> DataLength(byte[] wav) => wav.AsSpan(wav.AsSpan().IndexOf("data"u8) + 4, 4);

    private static byte[] Wav() => Wav(new WaveFormat(22_050, 1), MemoryMarshal.AsBytes(Values.AsSpan()).ToArray());

    private static byte[] Wav(WaveFormat format, byte[] data)
    {
        var file = new MemoryStream();
        using (var writer = new WaveFileWriter(file, format))
        {
            writer.Write(data);
        }

        return file.ToArray();
    }

    private AudioClip Read(string name, byte[] bytes)
    {
        File.WriteAllBytes(_folder[name], bytes);
        return AudioReader.Read(_folder[name]);
    }

    private string Refusal(string name, byte[] bytes) => Assert.Throws<InputException>(() => Read(name, bytes)).Message;
}
