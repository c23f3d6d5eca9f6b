using System.Text;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Corpora.Layouts;
using UnitSelect.Indexer.Corpora.Tables;
using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Corpora;

public sealed class TranscriptFormTests : IDisposable
{
    private const string Piper = "007|\"Yes, it's so; go.\nTake|Say \"no\"\n";
    private const string First = "\"\"\"Yes, it's so; go.\"";
    private const string Second = "\"Say \"\"no\"\"\"";

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string, string> Forms { get; } =
        new()
        {
            { "metadata.csv", Piper },
            { "metadata.csv", "007|\"Yes, it's so; 5.|\"Yes, it's so; go.\nTake|Say \"no\"|\n" },
            { "metadata.csv", "007|anna|\"Yes, it's so; go.\nTake|anna|Say \"no\"\n" },
            { "metadata.csv", "007|\"Yes, it's so; go.|0\nTake|Say \"no\"|0\n" },
            { "metadata.csv", $"\"007\"|{First}\n\"Take\"|{Second}\n" },
            { "metadata.csv", "007|\"Yes, it's so; go.|3.21\nTake|Say \"no\"|1.5\n" },
            { "user-metadata.txt", "007.wav|\"Yes, it's so; go.|18\nTake.wav|Say \"no\"|8\n" },
            { "metadata.csv", "007|\"Yes, it's so; go.|a door slams here\nTake|Say \"no\"|fine\n" },
            { "metadata.csv", "\"007|\"\"Yes, it's so; go.\";;\n\"Take|Say \"\"no\"\"\"\n" },
            { "index.tsv", "007\ta\t\"Yes, it's so; 5.\t\"Yes, it's so; go.\nTake\ta\tSay \"no\"\tSay \"no\"\n" },
            { "line_index.csv", $"EN01, 007, {First}\nEN02, Take, {Second}\n" },
            { "list.txt", "C:\\mine\\007.mp3\t\"Yes, it’s so; go.\r\n\r\nC:\\mine\\Take.WAV\tSay \"no\"" },
            { "My Sheet.CSV", $"7,{First}\ntake,{Second}\n" },
            { "sheet.csv", $"{First};007;1,5\n{Second};Take;2\n" },
            {
                "sheet.csv",
                $"sep=;\nPrompts, spring;;\n;;\nNo.;Text;Speaker;File name;Notes\n"
                    + $"1;{First};Anna;007.wav;\"too\nloud\"\n;;;;\n2;{Second};anna;Take.wav\n"
            },
            { "sheet.tsv", $"Prompts\nid\tpath\tsentence\n1\t007\t{First}\n2\tTake\t\"Say\n\"\"no\"\"\"\n" },
            { "sheet.csv", $"Aufnahme,Text\n007,{First}\nTake,{Second}\n" },
            { "etc/txt.done.data", "( 007 \"\\\"Yes, it's so; go.\" )\n( Take \"Say \\\"no\\\"\" )\n" },
        };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void EveryFormGivesTheSameCorpusWhereverTheAudioIs(string name, string text)
    {
        foreach (string audio in new[] { "wav/", "wavs/", "day 1/clips/", "" })
        {
            string root = $"{audio.Length}/";
            Write(root + audio + "007.wav", root + audio + "Take.wav");
            _folder.Write(root + "README.txt", "007, the first take, is loud.");
            _folder.Write(root + "about.txt", "Recorded in May, by Anna.");
            _folder.Write(root + "seconds.csv", "007,1.5\nTake,2");
            File.WriteAllText(_folder[root + name], text, audio == "" ? Encoding.Unicode : Encoding.UTF8);
            AssertClean(_folder[root], root + audio);
            AssertClean(_folder[root + name], root + audio);
        }
    }

    [Theory]
    [InlineData("wav/007.txt", "wav/Take.lab")]
    [InlineData("wav/007.TXT", "wav/take.txt")]
    [InlineData("txt/007.txt", "txt/Take.txt")]
    public void SidecarsGiveTheSameCorpus(string first, string second)
    {
        Write("wav/007.wav", "wav/Take.wav", "wav/LICENSE.txt");
        _folder.Write(first, "\"Yes, it's so;\r\n\r\ngo.\r\n");
        _folder.Write(second, "Say \"no\"");
        _folder.Write("wav/007.lab", "#\n0.5 125 pau\n");
        AssertClean(_folder.Root, "wav/");
    }

    [Theory]
    [InlineData(1252, "God’s will.")]
    [InlineData(1252, "“Go” – she’ll say.")]
    [InlineData(
        1250,
        "Děkuji.",
        "Řekl, že to je jeho dům, ale nebyl tam.",
        "Když se vrátil, bylo už pozdě a také tma."
    )]
    public void ShortSidecarsInALegacyCodePageAreRead(int codePage, params string[] texts)
    {
        foreach ((int i, string text) in texts.Index())
        {
            Write($"{i}.wav");
            File.WriteAllBytes(
                _folder[$"{i}.txt"],
                CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text)
            );
        }

        Assert.Equal(
            texts.Select(text => text.Replace('’', '\'')),
            CorpusReader.Read(_folder.Root).Recordings.Select(recording => recording.Text)
        );
    }

    [Fact]
    public void TimedLabelsAreNoTranscriptAndALoneSidecarIsListed()
    {
        Write("a.wav", "b.wav");
        _folder.Write("a.lab", "12 34 Main Street");
        _folder.Write("b.lab", "0 2500000 pau\n2500000 5000000 a");
        _folder.Write("c.txt", "Lost.");
        Corpus corpus = CorpusReader.Read(_folder.Root);
        Assert.Equal("12 34 Main Street", Assert.Single(corpus.Recordings).Text);
        Assert.Equal(
            [("b", SkippedRecording.NoText), ("c", SkippedRecording.NoAudio)],
            corpus.Skipped.Select(skipped => (skipped.Id, skipped.Reason))
        );
    }

    [Fact]
    public void TranscriptsThatAgreeAreJoined()
    {
        Write("wavs/007.wav", "wavs/Take.wav");
        _folder.Write("train.csv", "wavs/007.wav|\"Yes, it's so; go.");
        _folder.Write("val.csv", "Take|Say \"no\"");
        _folder.Write("wavs/Take.txt", "Say \"no\"");
        AssertClean(_folder.Root, "wavs/");
    }

    [Fact]
    public void ALooseFitNeverTakesAnotherEntrysRecording()
    {
        Write("wav/A.wav", "wav/digits/1.wav", "wav/letters/2.wav");
        _folder.Write("list.csv", "a|Small.\nA|Capital.\n1|First.\ndigits/1|One.\ndigits/2|Two.");
        Corpus corpus = CorpusReader.Read(_folder.Root);
        Assert.Equal(
            [("A", "Capital."), ("digits/1", "One.")],
            corpus.Recordings.Select(recording => (recording.Id, recording.Text))
        );
        Assert.Equal(["1", "a", "digits/2", "letters/2"], corpus.Skipped.Select(skipped => skipped.Id));
    }

    [Theory]
    [InlineData(
        "a|anna|One.\nb|ben|Two.",
        "several speakers: 'anna' has 1, 'ben' has 1. A voice is built from one: choose with --speaker"
    )]
    [InlineData("id,speaker,text\na,1,One.\nb,2,Two.", "several speakers: '1' has 1, '2' has 1")]
    [InlineData("a|One.\n1|Two.", "list.csv:2: '1' fits both ")]
    [InlineData("a|One.\nc|Two.", "list.csv:2: 'c' fits both ")]
    [InlineData("a|One,\nand two.", "list.csv:2: expected id|text")]
    [InlineData("a,One.\nb,Two, three.", "list.csv:2: this row has more cells")]
    [InlineData("id,text\na,One, two.", "list.csv:2: this row has more cells")]
    [InlineData("a,One, please.\nb,Two, please.", "list.csv:1: this row has more cells")]
    [InlineData("a,One.\nb,\"Two\" he said.", "list.csv:2: a cell that starts with a quote mark")]
    [InlineData("id,text\na,\"One\ntwo.\"\n,Three.", "list.csv:4: the id is missing")]
    [InlineData("id,seconds\na,1.5", "list.csv:1: the header has no column named 'text'")]
    [InlineData("take_a|One.", "list.csv:1 has the id 'take_a', and the files have names like '001.wav'")]
    public void NamesWhatIsAmbiguousOrWrong(string text, string expected)
    {
        Write("a.wav", "b.wav", "01.wav", "001.wav", "x/c.wav", "y/c.wav");
        _folder.Write("list.csv", text);
        Assert.Contains(expected, Refusal());
    }

    [Fact]
    public void TwoTranscriptsThatDisagreeAreRefusedUntilOneIsNamed()
    {
        Write("a.wav");
        _folder.Write("new.csv", "a|One.");
        _folder.Write("old.csv", "\na|Won.");
        Assert.Matches(@"old\.csv:2: 'a' has another text in .*new\.csv:1", Refusal());
        Assert.Equal("Won.", Assert.Single(CorpusReader.Read(_folder["old.csv"]).Recordings).Text);
    }

    [Fact]
    public void ADoubtfulEncodingMattersOnlyInATranscript()
    {
        Write("a.wav", "b.wav");
        _folder.Write("one.csv", "a|One.");
        File.WriteAllText(_folder["notes.txt"], "crème", Encoding.Latin1);
        Assert.Single(CorpusReader.Read(_folder.Root).Recordings);
        File.WriteAllText(_folder["two.csv"], "b|crème", Encoding.Latin1);
        Assert.Contains("two.csv:1: byte 0xE8", Refusal());
    }

    [Theory]
    [InlineData("x", "|Text.", "an id has at most")]
    [InlineData("x|", "Text.", "a table has at most")]
    public void OutsizeRowsAreRefused(string part, string end, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => ParseTable(string.Concat(Enumerable.Repeat(part, 5000)) + end)).Message
        );

    [Fact]
    public void ADamagedTranscriptIsReadOrRefused()
    {
        string[] samples = [.. Forms.Select(form => (string)form[1])];
        Mutations.AssertReadOrRefused(samples, 2400, text => RequireSound(ParseTable(text).Entries));
        Mutations.AssertReadOrRefused(["; c\na: One [x (y)].\nb/c: <tone>"], 300, text =>
            RequireSound(AsteriskLayout.Parse(text, "list"))
        );
        Write("007.wav", "wav/Take.wav");
        Mutations.AssertReadOrRefused(samples, 120, text =>
        {
            File.WriteAllBytes(_folder["list.csv"], Encoding.UTF8.GetBytes(text));
            CorpusReader.Read(_folder.Root);
        });
    }

    private static void RequireSound(List<TranscriptEntry> entries)
    {
        if (entries.Find(entry => entry.Fault is not null) is { } odd)
        {
            throw odd.Error(odd.Fault!);
        }
    }

    private static Transcript ParseTable(string text)
    {
        var none = new AudioFiles(folder: null);
        return TranscriptTable.Read(TranscriptTable.Split(text, "list", none), "list", none);
    }

    private void AssertClean(string path, string audio)
    {
        Corpus corpus = CorpusReader.Read(path);
        Assert.Equal(
            [
                new("007", Path.GetFullPath(_folder[audio + "007.wav"]), "\"Yes, it's so; go."),
                new("Take", Path.GetFullPath(_folder[audio + "Take.wav"]), "Say \"no\""),
            ],
            corpus.Recordings
        );
        Assert.Empty(corpus.Skipped);
    }

    private string Refusal() => Assert.Throws<InputException>(() => CorpusReader.Read(_folder.Root)).Message;

    private void Write(params string[] names) => Array.ForEach(names, name => _folder.Write(name, "audio"));
}
