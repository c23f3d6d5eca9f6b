using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Decoding;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Screening;

public sealed class SpeakerCheckTests
{
    private readonly List<string> _warnings = [];

    [SkippableFact]
    public void OneSpeakersFoldersAreNoCauseForConcern()
    {
        Corpus corpus = Allison();
        Assert.InRange(Load(corpus).Length, corpus.Recordings.Count - 5, corpus.Recordings.Count);
        Assert.Empty(_warnings);
    }

    [SkippableFact]
    public void TwoSpeakersAreNamedByTheirFolders() =>
        Assert.Matches(
            @"sound like several speakers: 'her' \(at \d+ Hz.*'him' \(at \d+ Hz.*--speaker",
            Assert.Throws<InputException>(() => Load(Mixed(i => $"her/{i}", i => $"him/{i}"))).Message
        );

    [SkippableFact]
    public void SpeakersWithoutNamesAreChosenByNumber()
    {
        Corpus corpus = Mixed(i => $"{2 * i}", i => $"{(2 * i) + 1}");
        Assert.Matches("'voice1' .* 'voice2' ", Assert.Throws<InputException>(() => Load(corpus)).Message);

        LoadedRecording[] second = Load(corpus with { Speaker = new SpeakerChoice("voice2") });

        Assert.Equal(Enumerable.Range(0, 10).Select(i => $"{(2 * i) + 1}"), second.Select(recording => recording.Id));
        Assert.Equal(corpus.Recordings.Count, Load(corpus with { Speaker = new SpeakerChoice("all") }).Length);
    }

    [Fact]
    public void AnotherMicrophoneIsOnlyAWarning()
    {
        using var folder = new TemporaryFolder();
        static short[] Muffled(short[] samples) =>
            [.. samples.Select((_, n) => (short)(samples[Math.Max(0, n - 5)..(n + 1)].Sum(sample => sample) / 6))];
        SyntheticCorpus.Write(folder.Root, SyntheticCorpus.Sentences(40, seed: 2), (i, samples) =>
            i < 20 ? samples : Muffled(samples)
        );

        Assert.Equal(40, Load(CorpusReader.Read(folder.Root)).Length);
        Assert.Contains("several speakers or microphones", Assert.Single(_warnings));
    }

    private static Corpus Allison()
    {
        _ = Outside.AllisonText;
        return CorpusReader.Read(Outside.AllisonAudio);
    }

    private static Corpus Mixed(Func<int, string> herId, Func<int, string> hisId)
    {
        IEnumerable<Recording> hers = Allison()
            .Recordings.Where(recording => recording.Text.Length is > 40 and < 100)
            .Take(50);
        IEnumerable<Recording> his = CorpusReader.Read(Outside.RussianCorpus).Recordings.Take(10);
        return new Corpus(
            "mixed",
            [
                .. hers.Select((recording, i) => recording with { FileId = herId(i) }),
                .. his.Select((recording, i) => recording with { FileId = hisId(i) }),
            ],
            []
        );
    }

    private LoadedRecording[] Load(Corpus corpus) =>
        RecordingLoader.Load(corpus, BuildMonitor.Silent(2) with { Warn = _warnings.Add });
}
