using UnitSelect.Audio;
using UnitSelect.Engine.Output;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine;

public sealed class AudioWriterTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [InlineData(AudioEncoding.Pcm16, "s16", 0)]
    [InlineData(AudioEncoding.IeeeFloat, "f32", 0)]
    [InlineData(AudioEncoding.MuLaw, "ul", 1 / 30.0)]
    [InlineData(AudioEncoding.ALaw, "al", 1 / 30.0)]
    public void SoxReadsEverySampleValueBack(AudioEncoding encoding, string type, double error)
    {
        short[] samples = [.. Enumerable.Range(short.MinValue, (1 << 16) + 1).Select(value => (short)value)];
        string wav = Write("a.wav", samples, 5001, file => AudioWriter.Wav(file, 11025, encoding));
        Outside.Run("sox", "-D", wav, _folder["wav.s16"]);
        Outside.Run(
            "sox",
            "-D",
            "-r",
            "11025",
            "-c",
            "1",
            Write($"raw.{type}", samples, 333, file => AudioWriter.Raw(file, encoding)),
            _folder["back.s16"]
        );
        short[] read = Spoken.FromBytes(File.ReadAllBytes(_folder["wav.s16"]));

        Assert.Equal(
            ("11025\n", "65537\n"),
            (Outside.Run("sox", "--i", "-r", wav), Outside.Run("sox", "--i", "-s", wav))
        );
        Assert.Equal(new FileInfo(wav).Length - 8, BitConverter.ToUInt32(File.ReadAllBytes(wav), 4));
        Assert.Equal(read, Spoken.FromBytes(File.ReadAllBytes(_folder["back.s16"])));
        Assert.All(samples, (sample, i) => Assert.Equal(sample, read[i], error * (Math.Abs((int)sample) + 300)));
    }

    [Fact]
    public void G722SurvivesARoundTripHoweverItIsCut()
    {
        short[] samples =
        [
            .. Enumerable
                .Range(0, 16001)
                .Select(n => (short)((12000 * Math.Sin(0.17 * n)) + (1000 * Math.Sin(2.1 * n)))),
        ];
        string path = Write("a.g722", samples, samples.Length, file => AudioWriter.Raw(file, AudioEncoding.G722));
        Assert.All([1, 333, 4097], block =>
            Assert.Equal(
                File.ReadAllBytes(path),
                File.ReadAllBytes(Write("b.g722", samples, block, file => AudioWriter.Raw(file, AudioEncoding.G722)))
            )
        );
        Assert.Equal(
            File.ReadAllBytes(path),
            File.ReadAllBytes(Write("a.wav", samples, 999, file => AudioWriter.Wav(file, 16000, AudioEncoding.G722)))[
                58..^1
            ]
        );

        Assert.InRange(SignalToNoise(samples, path), 30, 70);
    }

    [SkippableFact]
    public void G722KeepsRealSpeech()
    {
        short[] samples =
        [
            .. AudioReader
                .Read(Path.Combine(Outside.AllisonAudio, "agent-alreadyon.g722"))
                .Samples.Skip(1)
                .Select(sample => (short)(30000 * sample)),
        ];
        Assert.InRange(
            SignalToNoise(samples, Write("a.g722", samples, 1000, file => AudioWriter.Raw(file, AudioEncoding.G722))),
            25,
            70
        );
    }

    [Fact]
    public void G722RefusesAnotherRate() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => AudioWriter.Wav(Stream.Null, 8000, AudioEncoding.G722));

    [Fact]
    public void AFinishedFileStaysAsItIs()
    {
        using var file = new MemoryStream();
        AudioWriter writer = AudioWriter.Wav(file, 8000, AudioEncoding.MuLaw);
        writer.Write([1, 2, 3]);
        writer.Finish();
        byte[] finished = file.ToArray();
        writer.Finish();
        Assert.Equal(finished, file.ToArray());
        Assert.Throws<InvalidOperationException>(() => writer.Write([4]));
    }

    [Fact]
    public void EachEncodingIsListedOnceWithNamesOfItsOwn()
    {
        Assert.Equal(Enum.GetValues<AudioEncoding>(), OutputEncodings.All.Select(encoding => encoding.Id).Order());
        Assert.Distinct(OutputEncodings.All.Select(encoding => encoding.Name));
        Assert.Distinct(OutputEncodings.All.SelectMany(encoding => encoding.RawExtensions).Select(raw => raw.Text));
    }

    // In decibels, allowing for the codec's delay, and once it has adapted.
    private static double SignalToNoise(short[] samples, string coded)
    {
        float[] read = AudioReader.Decode(coded).Samples;
        return Spoken.Decibels(samples)
            - Enumerable
                .Range(0, 40)
                .Min(delay =>
                    10
                    * Math.Log10(
                        Enumerable
                            .Range(1000, samples.Length - 1040)
                            .Average(i => Math.Pow(samples[i] - (32768 * read[i + delay]), 2))
                    )
                );
    }

    private string Write(string name, short[] samples, int block, Func<Stream, AudioWriter> open)
    {
        using FileStream file = File.Create(_folder[name]);
        AudioWriter writer = open(file);
        Array.ForEach([.. samples.Chunk(block)], chunk => writer.Write(chunk));
        writer.Finish();
        return file.Name;
    }
}
