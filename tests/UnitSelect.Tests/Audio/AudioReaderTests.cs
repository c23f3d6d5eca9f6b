using System.Buffers.Binary;
using System.Runtime.InteropServices;
using NAudio.Codecs;
using NAudio.Wave;
using UnitSelect.Audio;
using UnitSelect.Audio.Samples;
using UnitSelect.Files;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Audio;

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

    [Theory]
    [InlineData(0u)]
    [InlineData(0x3FFF_FFFFu)]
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
        Assert.All(Enumerable.Range(1, whole.Length - 1), length =>
            Assert.StartsWith($"{_folder["a.wav"]}: the file is cut short", Refusal("a.wav", whole[..length]))
        );
        Assert.Contains("promises 12 bytes of audio, and it holds 10", Refusal("a.wav", whole[..^2]));
    }

    [Fact]
    public void NamesWhatIsWrongWithAFile()
    {
        Assert.Contains("no audio", Refusal("a.wav", [.. Wav([], channels: 1), .. "LIST"u8, 2, 0, 0, 0, 7, 7]));
        Assert.Contains("empty", Refusal("a.g722", []));
        Assert.Contains("ffmpeg", Refusal("a.wav", [.. "<html>Not found</html>"u8]));
        Assert.Contains("100 Hz", Refusal("a.wav", Wav(new WaveFormat(100, 1), [1, 2])));
        Assert.Contains(
            "not finite",
            Refusal("a.wav", Wav(WaveFormat.CreateIeeeFloatWaveFormat(8_000, 1), BitConverter.GetBytes(float.NaN)))
        );
    }

    [Fact]
    public void PassesOverOtherChunksWithOrWithoutTheirPadding()
    {
        byte[] plain = Wav();
        byte[] tagged =
        [
            .. plain[..12],
            .. "bext"u8,
            1,
            0,
            0,
            0,
            7,
            0,
            .. "JUNK"u8,
            1,
            0,
            0,
            0,
            7,
            .. plain[12..],
            .. "LIST"u8,
            2,
            0,
            0,
            0,
            7,
            7,
        ];
        Assert.Equal(Read("a.wav", plain).Samples, Read("b.wav", tagged).Samples);
    }

    [Fact]
    public void TheContentChoosesTheDecoder() =>
        Assert.All(["a.g722", "a.mp3", "-a é.FLAC"], name =>
            Assert.Equal(Values.Select(value => value / 32768f), Read(name, Wav()).Samples)
        );

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(1, 0, 1)]
    [InlineData(0, 1, 1)]
    [InlineData(1, -1, 1)]
    [InlineData(-1, 1, -1)]
    public void ADeadOrOppositeChannelCostsNoLevel(int left, int right, int expected)
    {
        // A dead input is not silent: it has an offset and some hiss.
        var random = new Random(1);
        short[] voice = Voice();
        short Channel(int gain, short value) => (short)(gain == 0 ? 3_000 + random.Next(40) : gain * value);
        short[] stereo = [.. voice.SelectMany(value => new[] { Channel(left, value), Channel(right, value) })];
        Assert.Equal(voice.Select(value => expected * value / 32768f), Read("a.wav", Wav(stereo, channels: 2)).Samples);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(-6_000)]
    public void AnOffsetLeavesNoTrace(int offset)
    {
        short[] voice = Voice();
        Assert.Equal(
            voice.Select(value => value / 32768f),
            Read("a.wav", Wav([.. voice.Select(value => (short)(value + offset))], channels: 1)).Samples
        );
    }

    [Fact]
    public void AnInvertedFileGivesTheExactOpposite()
    {
        var random = new Random(1);
        short[] noise = [.. Enumerable.Range(0, 9_000).Select(_ => (short)random.Next(-9_000, 9_000))];
        Assert.Equal(
            Read("a.wav", Wav(noise, channels: 1)).Samples.Select(value => -value),
            Read("b.wav", Wav([.. noise.Select(value => (short)-value)], channels: 1)).Samples
        );
    }

    [Fact]
    public void RefusesMoreThanFourHours()
    {
        using (FileStream sparse = File.Create(_folder["a.ulaw"]))
        {
            sparse.SetLength((4 * 3600 * 8_000) + 1);
        }

        Assert.Contains(
            "longer than 240 minutes",
            Assert.Throws<InputException>(() => AudioReader.Read(_folder["a.ulaw"])).Message
        );
        Assert.Equal(0, AudioReader.SecondsOrZero(_folder["a.ulaw"]));
    }

    [Fact]
    public void TheBestCopyIsLosslessAndThenWidest()
    {
        File.WriteAllBytes(_folder["broken.wav"], Wav()[..^2]);
        File.WriteAllBytes(_folder["lossy.wav"], Wav(WaveFormat.CreateMuLawFormat(48_000, 1), [1, 2]));
        string[] rising =
        [
            _folder["broken.wav"],
            _folder["lossy.wav"],
            _folder.Write("a.sln", "1234"),
            _folder.Write("a.g722", "1234"),
            _folder.Write("a.sln48", "1234"),
        ];
        Assert.All(Enumerable.Range(1, rising.Length), count =>
            Assert.Equal(rising[count - 1], AudioReader.BestCopy(rising[..count]))
        );
    }

    [Fact]
    public void FindsRecordingsAmongLitter()
    {
        string[] names =
        [
            "Take 1/Cafe\u0301.WAV",
            "b.Flac",
            "._b.Flac",
            ".DS_Store",
            "Thumbs.db",
            "__MACOSX/c.wav",
            ".trash/d.wav",
        ];
        Array.ForEach(names, name => _folder.Write(name, ""));
        Assert.Equal(
            ["Take 1/Café", "b"],
            RecordingFiles.Find(_folder.Root, AudioReader.Extensions).Select(files => files.Key)
        );
    }

    [Fact]
    public void G722KeepsAWidebandTone()
    {
        // The codec's two filter banks delay the signal.
        const int Delay = 22;
        short[] tone =
        [
            .. Enumerable.Range(0, 8_000).Select(at => (short)(8_000 * double.SinPi(2 * 5_100.0 * at / 16_000))),
        ];
        byte[] coded = new byte[tone.Length / 2];
        new G722Codec().Encode(new G722CodecState(64_000, G722Flags.None), coded, tone, tone.Length);

        AudioClip clip = Read("a.g722", coded);

        Assert.Equal(
            (16_000, 16_000, tone.Length),
            (AudioReader.SampleRateOrZero(_folder["a.g722"]), clip.SampleRate, clip.Samples.Length)
        );
        Assert.InRange(
            Enumerable.Range(4_000, 4_000).Average(at => Math.Abs((clip.Samples[at] * 32768) - tone[at - Delay])),
            0,
            400
        );
    }

    [SkippableFact]
    public void AsterisksSilenceIsQuietAndItsSpeechIsNot()
    {
        AudioClip silence = AudioReader.Read(Path.Combine(Outside.AllisonAudio, "silence", "2.g722"));
        Assert.Equal(2.0, (double)silence.Samples.Length / silence.SampleRate, 0.01);
        Assert.InRange(silence.Samples.Max(Math.Abs), 0, 0.002);
        Assert.InRange(
            AudioReader.Read(Path.Combine(Outside.AllisonAudio, "activated.g722")).Samples.Max(Math.Abs),
            0.2,
            0.99
        );
    }

    private static Span<byte> DataLength(byte[] wav) => wav.AsSpan(wav.AsSpan().IndexOf("data"u8) + 4, 4);

    private static byte[] Wav() => Wav(Values, channels: 1);

    // A lopsided burst between pauses, whose mean is not zero.
    private static short[] Voice() =>
        [
            .. Enumerable
                .Range(0, 20_000)
                .Select(at => (short)(at is > 8_000 and < 13_000 ? (at % 100 * 150) - 5_000 : 0)),
        ];

    private static byte[] Wav(short[] samples, int channels) =>
        Wav(new WaveFormat(22_050, channels), MemoryMarshal.AsBytes(samples.AsSpan()).ToArray());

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
