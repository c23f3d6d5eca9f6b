using System.Globalization;
using UnitSelect.Indexer;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Takes;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Corpora;

public sealed class SubtitledRecordingTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void CuesThatPartMidSentenceGiveWholeSentencesAndOneTextGrid()
    {
        string[] sentences = [.. SyntheticCorpus.Sentences(40, seed: 5)];
        List<short> samples = [];
        List<string> cues = [];
        List<double> firstPhones = [];
        foreach ((int i, string sentence) in sentences.Index())
        {
            var speaker = new FormantSpeaker(sentence, i);
            double offset = (double)samples.Count / FormantSpeaker.Rate;
            (double start, double end) = (offset + speaker.Phones[0].Start, offset + speaker.Phones[^1].End);
            string[] words = sentence.Split(' ');

            // The cues start a little late, and part at a guess.
            cues.Add($"{Clock(start + 0.08)} --> {Clock(start + 0.6)}\n{string.Join(' ', words[..2])}");
            cues.Add($"{Clock(start + 0.6)} --> {Clock(end - 0.05)}\n{string.Join(' ', words[2..])}");
            firstPhones.Add(start);
            samples.AddRange(speaker.Samples);
        }

        using (FileStream file = File.Create(_folder["corpus/talk.wav"]))
        {
            var writer = AudioWriter.Wav(file, FormantSpeaker.Rate);
            writer.Write([.. samples]);
            writer.Finish();
        }

        _folder.Write("corpus/talk.srt", string.Join("\n\n", cues));

        CliRun.Ok("align", _folder["corpus"], "-o", _folder["labels"]);
        Assert.Equal(["talk"], LabelFolder.Open(_folder["labels"]).Ids);
        LabelledRecording[] pieces = VoiceBuilder
            .Label(
                CorpusReader.Read(_folder["corpus"]),
                new CorpusOptions(Labels: _folder["labels"]),
                BuildMonitor.Silent(2)
            )
            .Recordings;

        Assert.Equal(sentences, pieces.Select(piece => piece.Audio.Text));
        Assert.All(pieces, piece => Assert.False(piece.IsScored));
        Assert.All(pieces.Zip(firstPhones), pair =>
            Assert.Equal(pair.Second, pair.First.Audio.Source.Start + pair.First.Phones[1].Start, tolerance: 0.06)
        );
    }

    private static string Clock(double seconds) =>
        TimeSpan.FromSeconds(seconds).ToString(@"hh\:mm\:ss\,fff", CultureInfo.InvariantCulture);
}
