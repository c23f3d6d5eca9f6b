using System.Text;
using NAudio.Wave;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Corpora;

public sealed class CorpusReaderTests : IDisposable
{
    private const string Festvox = "etc/txt.done.data";
    private const string Asterisk = "core-sounds-en.txt";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void PairsFestvoxEntriesWithAudioAndAccountsForTheRest()
    {
        _folder.Write(
            Festvox,
            """
            ( b "She said \"yes\" (twice)." )
            ; a comment
            (a "First.")
            ( lost "No audio." )
            ( mute "..." )
            ( a "First." )
            """
        );
        Touch("wav/b.WAV", "wav/a.wav", "wav/mute.wav", "wav/extra.wav", "wav/notes.txt");

        Corpus corpus = CorpusReader.Read(_folder.Root + Path.DirectorySeparatorChar);

        Assert.Equal(_folder.Root, corpus.Folder);
        Assert.Equal([("a", "First."), ("b", "She said \"yes\" (twice).")], Texts(corpus));
        Assert.Equal(Path.GetFullPath(_folder["wav/b.WAV"]), corpus.Recordings[1].AudioPath);
        Assert.Equal(
            [
                new("extra", "audio without a line in the transcript"),
                new("lost", "text without an audio file"),
                new("mute", "no spoken words in the transcript"),
            ],
            corpus.Skipped.Select(skipped => skipped with { AudioPath = null })
        );
        Assert.Equal(
            ["extra.wav", null, "mute.wav"],
            corpus.Skipped.Select(skipped => Path.GetFileName(skipped.AudioPath))
        );
    }

    [Fact]
    public void AsteriskNotesAreNotSpoken()
    {
        _folder.Write(
            Asterisk,
            """
            ; Sounds
            time: At 10:30 (pause (long)) sharp.
            letters/paren: parenthesis [(]
            beep: [a beep]
            join: <beep ascending>
            silence/1: (1 second of silence)
            """
        );
        Touch("time.g722", "letters/paren.g722", "beep.g722", "join.g722", "silence/1.g722");

        Corpus corpus = CorpusReader.Read(_folder.Root);

        Assert.Equal([("letters/paren", "parenthesis"), ("time", "At 10:30 sharp.")], Texts(corpus));
        Assert.Equal(["beep", "join", "silence/1"], corpus.Skipped.Select(skipped => skipped.Id));
    }

    [Theory]
    [InlineData(Festvox, "wav/", " (\tcafé \"Au\u00A0 lait. \" ) \r\n\r\n")]
    [InlineData(Asterisk, "", " café :\tAu\u00A0 lait. \r\n\r\n")]
    public void ReadsAWindowsTranscriptWithAMacFileName(string transcript, string audioFolder, string text)
    {
        File.WriteAllText(_folder[transcript], text, Encoding.Unicode);
        Touch(audioFolder + "cafe\u0301.wav");
        Assert.Equal([("café", "Au lait.")], Texts(CorpusReader.Read(_folder.Root)));
    }

    [Theory]
    [InlineData(8_000, "a.g722")]
    [InlineData(16_000, "a.wav")]
    public void TakesTheBestCopyOfAPrompt(int wavRate, string expected)
    {
        _folder.Write(Asterisk, "a: One.");
        Touch("a.g722");
        using (var writer = new WaveFileWriter(_folder["a.wav"], new WaveFormat(wavRate, 1)))
        {
            writer.WriteSample(0.5f);
        }

        Assert.Equal(expected, Path.GetFileName(Assert.Single(CorpusReader.Read(_folder.Root).Recordings).AudioPath));
    }

    [Theory]
    [InlineData(Festvox, "( a \"One.\" )\n\n( b Two. )", "txt.done.data:3: expected ( id \"text\" )")]
    [InlineData(Festvox, "( a \"One.\" )\n( a \"Two.\" )", "txt.done.data:2: 'a' already has another text on line 1")]
    [InlineData(Festvox, "", "txt.done.data: has no entries")]
    [InlineData(Festvox, "( b \"Two.\" )", "txt.done.data:1 has the id 'b', and the files have names like 'a.wav'")]
    [InlineData(Asterisk, "a: One.\nno colon", "core-sounds-en.txt:2: expected 'id: text'")]
    [InlineData(Asterisk, "a: One (two", "core-sounds-en.txt:1: a note in brackets is not closed")]
    [InlineData("readme.txt", "", "no transcript found")]
    public void NamesTheFaultInATranscript(string name, string text, string expected)
    {
        _folder.Write(name, text);
        Touch("wav/a.wav");
        Assert.Contains(expected, Refusal(_folder.Root));
    }

    [Fact]
    public void NamesTheFaultInAFolder()
    {
        Assert.EndsWith("no such folder", Refusal(_folder["missing"]));
        _folder.Write(Asterisk, "a: One.");
        Touch("a.doc");
        Assert.EndsWith("has no audio files, such as .wav, .flac or .mp3", Refusal(_folder.Root));
        _folder.Write("core-sounds-fr.txt", "a: Un.");
        Assert.Contains("several transcripts", Refusal(_folder.Root));
    }

    [SkippableFact]
    public void ReadsDebiansSplitOfThePrompts()
    {
        Assert.True(File.Exists(Outside.AllisonText));
        Corpus corpus = CorpusReader.Read(Outside.AllisonAudio);

        Assert.InRange(corpus.Recordings.Count, 540, 570);
        Assert.Contains(("activated", "Activated."), Texts(corpus));
        Assert.Contains(("letters/at", "at"), Texts(corpus));
        Assert.Superset(
            new HashSet<string> { "beep", "silence/1", "tt-monkeys" },
            corpus.Skipped.Select(skipped => skipped.Id).ToHashSet()
        );
    }

    [SkippableFact]
    public void ReadsEveryRecordingOfARealFestvoxVoice()
    {
        Corpus corpus = CorpusReader.Read(Outside.RussianCorpus);
        Assert.Equal(Directory.GetFiles(Path.Combine(Outside.RussianCorpus, "wav")).Length, corpus.Recordings.Count);
        Assert.Empty(corpus.Skipped);
    }

    private static IEnumerable<(string, string)> Texts(Corpus corpus) =>
        corpus.Recordings.Select(recording => (recording.Id, recording.Text));

    private static string Refusal(string folder) =>
        Assert.Throws<InputException>(() => CorpusReader.Read(folder)).Message;

    private void Touch(params string[] names) => Array.ForEach(names, name => _folder.Write(name, "audio"));
}
