using NAudio.Wave;
using UnitSelect.Dsp;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer;

[Collection(nameof(TestVoice))]
public sealed class VoiceBuilderTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryRecordingIsUsedAndOnlyUnsaidPhonesAreMissing()
    {
        VoiceSummary summary = VoiceSummary.Of(test.Voice);
        Assert.Equal(test.Sentences.Count, summary.Recordings);
        Assert.Equal(["oy", "zh"], summary.MissingPhones);
        Assert.InRange(test.Voice.Description.Scales.MedianHertz, 135, 170);
        Assert.True(test.Voice.Predictor.NetworkCount > 0);
    }

    [Fact]
    public void OneThreadGivesTheSameBytesAsTwo() =>
        Assert.True(
            File.ReadAllBytes(test.Path)
                .AsSpan()
                .SequenceEqual(File.ReadAllBytes(Build(test.CorpusFolder, BuildMonitor.Silent(1))))
        );

    [Fact]
    public void AQuietRecordingIsEvened()
    {
        using Voice voice = Voice.Open(
            Build(
                Corpus("quiet", (i, samples) => i == 2 ? [.. samples.Select(sample => (short)(sample / 4))] : samples)
            )
        );
        Assert.Equal(Spoken.Decibels(Audio(test.Voice, 2)), Spoken.Decibels(Audio(voice, 2)), 3.0);
    }

    [Fact]
    public void AnInvertedCorpusIsRighted()
    {
        using Voice voice = Voice.Open(
            Build(Corpus("inverted", (_, samples) => [.. samples.Select(sample => (short)-sample)]))
        );
        Assert.Equal(
            Skewness(Audio(test.Voice, 2)),
            Skewness(Audio(voice, 2)),
            Math.Abs(Skewness(Audio(test.Voice, 2))) / 4
        );
    }

    [Fact]
    public void OneInvertedRecordingIsRighted()
    {
        using Voice voice = Voice.Open(
            Build(Corpus("inverted", (i, samples) => i == 2 ? [.. samples.Select(sample => (short)-sample)] : samples))
        );
        Assert.Equal(
            Skewness(Audio(test.Voice, 2)),
            Skewness(Audio(voice, 2)),
            Math.Abs(Skewness(Audio(test.Voice, 2))) / 4
        );
    }

    [Fact]
    public void ARecordingAtAnotherRateIsConverted()
    {
        string corpus = Corpus("mixed", (_, samples) => samples);
        float[] fast = new Resampler(FormantSpeaker.Rate, 44100).Convert(
            Pcm16.ToFloat(new FormantSpeaker(test.Sentences[2], 2).Samples)
        );
        using (
            var file = new WaveFileWriter(
                SyntheticCorpus.WavPath(corpus, 2),
                WaveFormat.CreateIeeeFloatWaveFormat(44100, 1)
            )
        )
        {
            Array.ForEach(fast, file.WriteSample);
        }

        using Voice voice = Voice.Open(Build(corpus));
        Assert.Equal((FormantSpeaker.Rate, 16), (voice.SampleRate, voice.Inventory.RecordingCount));
        Assert.Equal(Audio(test.Voice, 2).Length, Audio(voice, 2).Length, 800.0);
    }

    [Theory]
    [InlineData("Reading audio")]
    [InlineData("Aligning")]
    [InlineData("Cutting units")]
    [InlineData("Writing")]
    public void AnInterruptedBuildLeavesTheOldVoiceAndNothingElse(string stage)
    {
        using var source = new CancellationTokenSource();
        string path = _folder.Write("out/voice.usv", "old");
        var monitor = new BuildMonitor(
            new ParallelOptions { CancellationToken = source.Token },
            (at, _) => (at == stage ? source : null)?.Cancel(),
            _ => { }
        );
        Assert.ThrowsAny<OperationCanceledException>(() => Build(test.UnseenFolder, monitor));
        Assert.Equal([path], Directory.GetFileSystemEntries(_folder["out"]));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("No.")]
    [InlineData("The king took five keys.")]
    public void OneRecordingMakesAVoiceThatSaysAnything(string sentence)
    {
        using Voice voice = Voice.Open(Build(SyntheticCorpus.Write(_folder["one"], [sentence])));
        Assert.All(["default", "tut"], preset =>
            Assert.Equal(2 * 8, Spoken.By(voice, "Hello, is it?", Weights.Preset(preset)).Units.Count)
        );
    }

    private static double Skewness(short[] samples) =>
        samples.Average(sample => Math.Pow(sample, 3)) / Math.Pow(samples.Average(sample => Math.Pow(sample, 2)), 1.5);

    private static short[] Audio(Voice voice, int recording)
    {
        Range phones = voice.Inventory.RecordingPhones(recording);
        (Cut start, Cut end) = (
            voice.Inventory.Cuts[2 * phones.Start.Value],
            voice.Inventory.Cuts[2 * phones.End.Value]
        );
        return voice.OpenAudio().Read(start.Sample, (int)(end.Sample - start.Sample)).ToArray();
    }

    private string Corpus(string name, Func<int, short[], short[]> alter) =>
        SyntheticCorpus.Write(_folder[name], [.. test.Sentences.Take(16)], alter);

    private string Build(string corpus, BuildMonitor? monitor = null)
    {
        VoiceBuilder.Build(
            CorpusReader.Read(corpus),
            new CorpusOptions(),
            _folder["out/voice.usv"],
            compact: false,
            monitor ?? BuildMonitor.Silent(2)
        );
        return _folder["out/voice.usv"];
    }
}
