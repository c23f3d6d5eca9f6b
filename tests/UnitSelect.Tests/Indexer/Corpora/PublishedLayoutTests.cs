using System.IO.Compression;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.Corpora.Layouts;
using UnitSelect.Indexer.Corpora.Transcripts;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.Corpora;

/// <summary>Each layout as its publisher's documentation or loader has it.</summary>
public sealed class PublishedLayoutTests : IDisposable
{
    private const string CommonVoiceHeader = "client_id\tpath\tsentence\tup_votes\tdown_votes\tlocale\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        "metadata.jsonl",
        """{"file_name": "wavs/a.wav", "transcription": "One."}"""
            + "\n"
            + """{"audio": {"path": "b.wav"}, "sentence": "Two."}"""
    )]
    [InlineData(
        "train.json",
        """{"audio_filepath": "/gone/a.wav", "text": "1.", "normalized_text": "One.", "duration": 1}"""
            + "\n"
            + """{"audio_filepath": "/gone/b.wav", "text": "Two."}"""
    )]
    [InlineData(
        "all.json",
        "[\n  {\n    \"path\": \"a\",\n    \"text\": \"One.\"\n  },\n  {\"path\": \"b\", \"text\": \"Two.\"}\n]"
    )]
    [InlineData(
        "nan.jsonl",
        """{"id": "a", "text": "One.", "duration": NaN}""" + "\n" + """{"id": "b", "text": "Two.",}"""
    )]
    [InlineData("1-2.trans.txt", "a One.\nb Two.")]
    [InlineData("text", "a One.\nb Two.")]
    public void AListGivesItsTexts(string name, string text)
    {
        Touch("wavs/a.wav", "wavs/b.wav");
        _folder.Write(name, text);
        Assert.Equal(["a One.", "b Two."], Read());
        Assert.Equal(["a One.", "b Two."], Read(path: name));
    }

    [Fact]
    public void AManifestBesideATableIsPassedOver()
    {
        Touch("a.wav", "b.wav");
        _folder.Write("metadata.csv", "a|One.");
        _folder.Write(
            "train.jsonl",
            """{"file_name": "a.wav", "text": "won"}""" + "\n" + """{"file_name": "b.wav", "text": "too"}"""
        );
        Assert.Equal(["a One."], Read());
    }

    [Fact]
    public void SplitsShareOutTheExcerptsOfOneRecording()
    {
        Touch("a.wav");
        _folder.Write("train.json", """{"path": "a.wav", "offset": 0, "duration": 2, "text": "One."}""");
        _folder.Write("val.json", """{"path": "a.wav", "offset": 3, "duration": 2, "text": "Two."}""");
        Assert.Equal(["a@0000.00 One.", "a@0003.00 Two."], Read());
    }

    [Fact]
    public void EachSplitFindsTheAudioInItsOwnFolder()
    {
        Touch("train/1.wav", "test/1.wav");
        _folder.Write("train/metadata.csv", "file_name,text\n1.wav,One.");
        _folder.Write("test/metadata.csv", "file_name,text\n1.wav,Two.");
        Assert.Equal(["test/1 Two.", "train/1 One."], Read());
    }

    [Fact]
    public void ManyFoldersMayUseTheSameFileName()
    {
        string[] folders = [.. Enumerable.Range(0, 4000).Select(number => $"{number:D4}")];
        Touch([.. folders.Select(folder => $"{folder}/audio.wav")]);
        var audio = new AudioFiles(_folder.Root);
        TranscriptEntry EntryIn(string folder) =>
            new("audio", $"Take {folder}.", Path.Combine(_folder.Root, folder, "metadata.csv"), Line: 1);
        Transcript[] transcripts = [.. folders.Select(folder => new Transcript("a table", [EntryIn(folder)]))];

        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        var pairing = new Pairing(transcripts, audio);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;

        Assert.All(folders, folder => Assert.Equal($"Take {folder}.", pairing.Paired[$"{folder}/audio"].Single().Text));

        // Memory stands in for time here. To compare each entry with every recording takes over 30 KB for each.
        Assert.InRange(allocated / folders.Length, 0, 15_000);
    }

    [Theory]
    [InlineData("srt", "00:00:01,000 --> 00:00:02,000\nTEXT")]
    [InlineData("txt", "1.0\t2.0\tTEXT")]
    [InlineData("TextGrid", "\"ooTextFile\" \"TextGrid\" 0 2 <exists> 1 \"IntervalTier\" \"Ann\" 0 2 1 1 2 \"TEXT\"")]
    public void AnOnlyRecordingGetsTheTimedTextOfItsOwnName(string extension, string form)
    {
        Touch("part2.wav");
        _folder.Write($"part1.{extension}", form.Replace("TEXT", "One.", StringComparison.Ordinal));
        Assert.Equal(["part2@0001.00 One."], Read());

        _folder.Write($"part2.{extension}", form.Replace("TEXT", "Two.", StringComparison.Ordinal));
        Assert.Equal(["part2@0001.00 Two."], Read());
    }

    [Theory]
    [InlineData("ffmpeg -i a.wav -ar 16000 -f wav - |", "a.wav")]
    [InlineData("sox a.wav -t wav -r 16k - |", "a.wav")]
    [InlineData("ffmpeg -i a.wav -t 5 -f wav - |", null)]
    [InlineData("ffmpeg -sseof -5 -i a.wav -f wav - |", null)]
    [InlineData("flac -cds --until=8000 a.flac |", null)]
    public void AKaldiCommandThatCutsItsFileIsNotTakenForTheFile(string source, string? path) =>
        Assert.Equal(path, KaldiSource.AudioPath(source));

    [Fact]
    public void KaldiFindsAudioOutsideItsFolderAndRunsNothing()
    {
        Touch("audio/x.wav", "audio/y.flac", "audio/z.wav", "audio/w.wav", "audio/v.wav");
        _folder.Write("data/train/text", "u1 ONE <noise>\nu2 two\nu3 three\nu4 four\nu5 five");
        _folder.Write("data/train/utt2spk", "u1 u1\nu2 u2\nu3 u3");
        _folder.Write(
            "data/train/wav.scp",
            $"""
            u1 audio/x.wav
            u2 flac -c -d -s {_folder["audio/y.flac"]} |
            u3 touch {_folder["ran"]} |
            u4 sox audio/w.wav -t wav - trim 1 2 |
            u5 audio/v.wav
            """
        );

        Corpus corpus = CorpusReader.Read(_folder["data/train"]);

        Assert.Equal(
            ["v five", "x one", "y two"],
            corpus.Recordings.Select(recording => $"{recording.Id} {recording.Text}")
        );
        Assert.Equal(["u3", "u4"], corpus.Skipped.Select(skipped => skipped.Id));
        Assert.All(corpus.Skipped, skipped => Assert.Contains("never run", skipped.Detail));
        Assert.False(File.Exists(_folder["ran"]));
    }

    [Theory]
    [InlineData(
        "talk.srt",
        "1\n00:00:01,500 --> 00:00:03,000\n<i>One</i>\n[music] two.\n\n"
            + "2\n00:01:00,000 --> 00:01:02,250\n{\\an8}- Salt &amp; pepper.\n"
    )]
    [InlineData(
        "talk.txt",
        "1\n00:00:01,500 --> 00:00:03,000\nOne two.\n2\n00:01:00,000 --> 00:01:02,250\nSalt & pepper."
    )]
    [InlineData(
        "subs/talk.en.vtt",
        "WEBVTT\n\nNOTE by Ann\n\nfirst\n00:01.500 --> 00:03.000 line:0\n<v Ann>One two.\n\n"
            + "NOTE again\n\n01:00.000 --> 01:02.250\nSalt &amp; pepper."
    )]
    [InlineData("talk.txt", "1,500000\t3,000000\tOne two.\n\\\t100,0\t900,0\n60,000000\t62,250000\tSalt & pepper.")]
    [InlineData(
        "talk.TextGrid",
        "\"ooTextFile\" \"TextGrid\" 0 70 <exists> 2 "
            + "\"IntervalTier\" \"Ann\" 0 70 3 1.5 3 \"One two.\" 3 60 \"\" 60 62.25 \"Salt & pepper.\" "
            + "\"IntervalTier\" \"words\" 0 70 1 1.5 2 \"one\""
    )]
    [InlineData(
        "talk.json",
        """{"audio_filepath": "talk.wav", "offset": 1.5, "duration": 1.5, "text": "One two."}"""
            + "\n"
            + """{"audio_filepath": "talk.wav", "offset": 60, "duration": 2.25, "text": "Salt & pepper."}"""
    )]
    [InlineData("text", "u1 One two.\nu2 Salt & pepper.")]
    public void TimedTextsGiveExcerpts(string name, string text)
    {
        Touch("talk.wav", "other.wav");
        _folder.Write("wav.scp", "r talk.wav");
        _folder.Write("segments", "u1 r 1.5 3\nu2 r 60 62.25");
        _folder.Write(name, text);

        Assert.Equal(
            [
                ("talk@0001.50", "One two.", new Excerpt(1.5, 3)),
                ("talk@0060.00", "Salt & pepper.", new Excerpt(60, 62.25)),
            ],
            CorpusReader
                .Read(_folder.Root)
                .Recordings.Select(recording => (recording.Id, recording.Text, recording.Excerpt!))
        );
        Mutations.AssertReadOrRefused([text], 150, damaged =>
        {
            File.WriteAllBytes(_folder[name], System.Text.Encoding.UTF8.GetBytes(damaged));
            CorpusReader.Read(_folder.Root);
        });
    }

    [Fact]
    public void CommonVoiceLeavesOutWhatItsListenersRejected()
    {
        string anna = new('a', 128),
            ben = new('b', 128);
        Touch("clips/1.mp3", "clips/2.mp3", "clips/3.mp3", "clips/4.mp3");
        _folder.Write(
            "validated.tsv",
            $"{CommonVoiceHeader}{anna}\t1.mp3\t\"Ett\" sa hon.\t2\t0\tsv-SE\n{ben}\t4.mp3\tFyra.\t2\t0\tsv-SE"
        );
        _folder.Write("train.tsv", $"{CommonVoiceHeader}{anna}\t1.mp3\tEtt sa hon.\t2\t0\tsv-SE");
        _folder.Write("other.tsv", $"{CommonVoiceHeader}{anna}\t2.mp3\tTvå.\t1\t0\tsv-SE");
        _folder.Write("invalidated.tsv", $"{CommonVoiceHeader}{anna}\t3.mp3\tTre.\t0\t2\tsv-SE");
        _folder.Write("clip_durations.tsv", "clip\tduration[ms]\n1.mp3\t3000\n2.mp3\t3000");

        Assert.Contains($"'{anna[..16]}' has 2, '{ben[..16]}' has 1", Refusal());
        Corpus corpus = CorpusReader.Read(_folder.Root, anna[..16]);
        Assert.Equal(["\"Ett\" sa hon.", "Två."], corpus.Recordings.Select(recording => recording.Text));
        Assert.Equal("Common Voice's listeners rejected it", Assert.Single(corpus.Skipped).Reason);
        Assert.Equal("sv", corpus.Language);
    }

    [Fact]
    public void VctkUsesOneMicrophoneOfOneSpeaker()
    {
        Touch(
            "wav48/p225/p225_001_mic1.flac",
            "wav48/p225/p225_001_mic2.flac",
            "wav48/p225/p225_002_mic2.flac",
            "wav48/p226/p226_001_mic1.flac"
        );
        _folder.Write("txt/p225/p225_001.txt", "One.");
        _folder.Write("txt/p225/p225_002.txt", "Two.");
        _folder.Write("txt/p226/p226_001.txt", "Three.");
        _folder.Write("speaker-info.txt", "ID AGE GENDER\np225 23 F");

        Assert.Contains("several speakers: 'p225' has 2, 'p226' has 1", Refusal());
        Assert.Equal(["p225/p225_001_mic1 One.", "p225/p225_002_mic2 Two."], Read("P225"));
        Assert.Equal(3, Read("all").Length);
        Assert.Contains("no speaker is called 'p999'", Refusal("p999"));
    }

    [Fact]
    public void LibriSpeechAndLibriTtsNameTheirSpeakers()
    {
        Touch("s/19/1/19-1-0000.flac", "s/26/4/26-4-0000.flac", "t/19_1_000000_000001.wav", "t/26_4_000000_000001.wav");
        _folder.Write("s/19/1/19-1.trans.txt", "19-1-0000 IT IS US");
        _folder.Write("s/26/4/26-4.trans.txt", "26-4-0000 TWO");
        _folder.Write("t/19_1_000000_000001.original.txt", "Dr. No");
        _folder.Write("t/19_1_000000_000001.normalized.txt", "Doctor No");
        _folder.Write("t/26_4_000000_000001.original.txt", "Two.");
        _folder.Write("t/19_1.book.tsv", "19_1_000000_000001\tDr. No\tDoctor No\ttrue\t0.0\t1.2\t9.5");

        Assert.Equal(["19/1/19-1-0000 it is us"], Read("19", "s"));
        Assert.Equal(["19_1_000000_000001 Doctor No"], Read("19", "t"));
        Assert.Equal(["26_4_000000_000001 Two."], Read("26", "t"));
    }

    [Fact]
    public void FoldersAndTagsChooseASpeakerButDoNotProveSeveral()
    {
        Touch("monday/a.wav", "monday/b.wav", "friday/c.wav", "friday/d.wav");
        _folder.Write("index.tsv", "a\tann\tOne.\nb\tben\tTwo.\nc\tann\tThree.\nd\tben\tFour.");
        Assert.Contains("'ann' has 2, 'ben' has 2", CorpusReader.Read(_folder.Root).Sources[^1]);
        Assert.Equal(["friday/c Three.", "friday/d Four."], Read("friday"));
        Assert.Equal(["friday/c Three.", "monday/a One."], Read("ann"));
    }

    [Fact]
    public void TimitsSampleNumbersAreNotSpoken()
    {
        Touch("SA1.WAV", "SA2.WAV");
        _folder.Write("SA1.TXT", "0 46797 She had 2 suits.\n");
        _folder.Write("SA2.TXT", "0 9000 Yes.\n");
        Assert.Equal(["SA1 She had 2 suits.", "SA2 Yes."], Read());
    }

    [Fact]
    public void OpenSlrsUnquotedCommasStayInTheText()
    {
        Touch("a.wav", "b.wav");
        _folder.Write("line_index.csv", "EN01, a, One, two, three\nEN02, b, Four");
        Assert.Equal(["a One, two, three", "b Four"], Read());
    }

    [Fact]
    public void ATransliterationIsTheNormalisedText()
    {
        string[] ids = [.. Enumerable.Range(1, 9).Select(number => $"a{number}")];
        Touch([.. ids.Select(id => $"{id}.wav")]);
        _folder.Write(
            "metadata.csv",
            string.Join(
                '\n',
                ids.Select((id, i) => $"{id}|{new string('日', i + 1)}。|{new string('ひ', (2 * i) + 1)}。")
            )
        );
        Assert.Equal("a1 ひ。", Read()[0]);
    }

    [Fact]
    public void AWorkbookIsReadFromTheSheetThatNamesTheRecordings()
    {
        Touch("007.wav", "b.wav");
        WriteWorkbook(
            _folder["prompts.xlsx"],
            [
                ["About"],
                ["Made in May"],
            ],
            [
                ["File", "Text"],
                ["7", "One, \"two\"."],
                [],
                ["b", "Three."],
            ]
        );
        _folder.Write("~$prompts.xlsx", "lock");
        Assert.Equal(["007 One, \"two\".", "b Three."], Read());
    }

    [Fact]
    public void AWorkbookWithACellOutsideItsSheetIsDamaged()
    {
        Touch("a.wav");
        WriteWorkbook(
            _folder["prompts.xlsx"],
            [
                ["a", "One."],
            ]
        );
        using (ZipArchive zip = ZipFile.Open(_folder["prompts.xlsx"], ZipArchiveMode.Update))
        {
            zip.GetEntry("xl/worksheets/1.xml")!.Delete();
            using var sheet = new StreamWriter(zip.CreateEntry("xl/worksheets/1.xml").Open());
            sheet.Write(
                "<worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData>"
                    + "<row r='0'><c r='0'><v>9</v></c><c r='ZZZZZZZ1'><v>9</v></c></row></sheetData></worksheet>"
            );
        }

        Assert.Contains("prompts.xlsx: the workbook is damaged", Refusal());
    }

    [Theory]
    [InlineData("core-sounds-en.txt", "a: One.\nb: Two.\nc: Bracket [", ":3: a note in brackets is not closed")]
    [InlineData(
        "core-sounds-en.txt",
        "a: One.\nb: Two.\nc: Three.\nc: Four.",
        ":4: 'c' already has another text on line 3"
    )]
    [InlineData("etc/txt.done.data", "( a \"One.\" )\n( c Three. )\n( b \"Two.\" )", ":2: expected ( id")]
    [InlineData("list.csv", "a,One.\nc,\"Three\nb,\"Two.\"", ":2: a cell that starts with a quote mark")]
    [InlineData("list.csv", "a,One.\nb,Two.\nc,Three, four", ":3: this row has more cells")]
    [InlineData("list.csv", "a|One.\nb|Two.\nc Three.", ":3: expected id|text")]
    [InlineData(
        "list.jsonl",
        "{\"id\": \"a\", \"text\": \"One.\"}\n{\"id\": \"c\"}\n{\"id\": \"b\", \"text\": \"Two.\"}",
        ":2: expected the keys"
    )]
    public void AnOddLineCostsOnlyItsRecording(string name, string text, string fault)
    {
        Touch("wav/a.wav", "wav/b.wav", "wav/c.wav");
        _folder.Write(name, text);

        Corpus corpus = CorpusReader.Read(_folder.Root);

        Assert.Equal(["One.", "Two."], corpus.Recordings.Select(recording => recording.Text));
        SkippedRecording odd = Assert.Single(corpus.Skipped);
        Assert.EndsWith("c", odd.Id);
        Assert.Contains(fault, odd.Detail);
    }

    [Fact]
    public void WithoutATranscriptEachFileIsExplained()
    {
        Touch("a.wav");
        _folder.Write("README.txt", "a|One.");
        _folder.Write("list.csv", "b|One.");
        _folder.Write("old.xlsx", "not a workbook");
        _folder.Write("script.docx", "");
        _folder.Write("a.lab", "0 2500000 pau\n2500000 5000000 a");

        string[] lines = CliRun.Of("build", _folder.Root, "--check").Error.Split('\n', StringSplitOptions.TrimEntries);

        Assert.Contains(lines, line =>
            line.StartsWith("list.csv: too few of its lines name a recording", StringComparison.Ordinal)
        );
        Assert.Contains("README.txt: a file of this name is never a transcript", lines);
        Assert.Contains("old.xlsx: the workbook is damaged or locked; save it again, or as CSV", lines);
        Assert.Contains("a.lab: holds timed labels of words or phones, not a transcript", lines);
        Assert.Contains("script.docx: this kind of file is not read; save a transcript as .csv, .txt or .xlsx", lines);
    }

    // The least that ECMA-376 asks of a workbook. Cells of digits are numbers.
    private static void WriteWorkbook(string path, params string[][][] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        const string Package = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>";
        using ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, string xml)
        {
            using var part = new StreamWriter(zip.CreateEntry(name).Open());
            part.Write(xml);
        }

        static string Cell(string text) =>
            text.All(char.IsDigit) ? $"<c><v>{text}</v></c>" : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        string Each(Func<int, string> xml) => string.Concat(Enumerable.Range(1, sheets.Length).Select(xml));
        static string Link(string id, string type, string target) =>
            $"<Relationship Id='{id}' Type='{Relations}/{type}' Target='{target}'/>";
        string sheetList = Each(n => $"<sheet name='S{n}' sheetId='{n}' r:id='s{n}'/>");
        string sheetLinks = Each(n => Link($"s{n}", "worksheet", $"worksheets/{n}.xml"));
        Add("_rels/.rels", $"{Package}{Link("w", "officeDocument", "xl/workbook.xml")}</Relationships>");
        Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{sheetList}</sheets></workbook>");
        Add("xl/_rels/workbook.xml.rels", $"{Package}{sheetLinks}</Relationships>");
        foreach ((int index, string[][] rows) in sheets.Index())
        {
            string data = string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"));
            Add($"xl/worksheets/{index + 1}.xml", $"<worksheet {Main}><sheetData>{data}</sheetData></worksheet>");
        }
    }

    private string[] Read(string? speaker = null, string path = "") =>
        [
            .. CorpusReader
                .Read(Path.Combine(_folder.Root, path), speaker)
                .Recordings.Select(recording => $"{recording.Id} {recording.Text}"),
        ];

    private string Refusal(string? speaker = null) => Assert.Throws<InputException>(() => Read(speaker)).Message;

    private void Touch(params string[] names) => Array.ForEach(names, name => _folder.Write(name, "audio"));
}
