using UnitSelect.Audio;
using UnitSelect.Audio.Samples;
using UnitSelect.Indexer.Corpora;
using UnitSelect.Indexer.LabelFiles;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Indexer.LabelFiles;

public sealed class LabelFolderTests : IDisposable
{
    private const string Festival = "separator ;\nnfields 1\n#\n2.5e-01 125 pau\n0.5 26 é ; stress 1 ;\n1 125 t\n";
    private const string Htk =
        "0 2500000 pau -31.5\n2500000 2500000 sp\n2500000 5000000 pau-é+t\n"
        + "5000000 10000000 pau^é-t+x=x@1_2/A:0-1\n///\n0 10000000 x\n";
    private const string Master =
        "#!MLF!#\n\"*/b.lab\"\n0 10000 x\n.\n\"*/a.rec\"\n0 2500000 pau\n2500000 5000000 é\n5000000 10000000 t\n.\n";
    private const string GridHeader = "\"ooTextFile\"\n\"TextGrid\"\n0 1 <exists> 1\n";
    private const string Grid =
        GridHeader
        + "\"IntervalTier\" \"anna - phones\" 0 1 3 ! 7 is a comment\n0 0.25 \"pau\"\n0.25 0.5 \"é\"\n0.5 1 \"t\"\n";

    private static readonly Label[] Phones = [new("pau", 0, 0.25), new("é", 0.25, 0.5), new("t", 0.5, 1)];

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string, string> Formats =>
        new()
        {
            { "a.lab", Festival },
            { "a.LAB", Htk },
            { "all.mlf", Master },
            { "a.TextGrid", Grid },
        };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void EveryFormatGivesTheSamePhones(string name, string text)
    {
        Assert.Equal(Phones, Read(name, text));
        Assert.Equal(Phones, Read(name, "\uFEFF" + text.ReplaceLineEndings(" \r\n\r\n")));
        Assert.Null(LabelFolder.Open(_folder.Root).Find("other"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void ADamagedFileGivesContiguousLabelsOrAnInputError(string name, string text)
    {
        var random = new Random(1);
        for (int run = 0; run < 200; run++)
        {
            int at = random.Next(text.Length);
            string damaged =
                text[..at] + "\" \n.-9e#!"[random.Next(9)] + text[Math.Min(text.Length, at + random.Next(12))..];
            IReadOnlyList<Label> phones = [];
            Exception? failure = Record.Exception(() => phones = Read(name, damaged));
            Assert.True(failure is null or InputException, $"{damaged}\n{failure}");
            Assert.All(phones, (phone, index) =>
                Assert.True(phone.End > phone.Start && phone.Start == (index == 0 ? 0 : phones[index - 1].End))
            );
        }
    }

    [Fact]
    public void AGapBecomesALabelWithoutAName() =>
        Assert.Equal([new("", 0, 0.5), new("t", 0.5, 1)], Read("a.lab", "5000000 10000000 t"));

    [Fact]
    public void ATextGridComesFirstAndAMasterFileLast()
    {
        foreach (
            (string name, string text) in new[]
            {
                ("all.mlf", Master.Replace("*/a", "*/digits/1")),
                ("digits/1.lab", Htk),
                ("digits/1.TextGrid", Grid),
            }
        )
        {
            string path = Path.GetFullPath(_folder.Write(name, text));
            Assert.Equal(path, LabelFolder.Open(_folder.Root).Find("digits/1")?.Path);
        }
    }

    [Fact]
    public void TheFolderWhereAMasterFileWasMadeIsNoPartOfAnId() =>
        Assert.Equal(Phones, Read("all.mlf", Master.Replace("*/", "/data/lab/")));

    [Theory]
    [InlineData("a.lab", "#\n0.5 125 a\n0.4 125 b", "a.lab:3: the label ends at 0.4 s, before it starts at 0.5 s")]
    [InlineData("a.lab", "#\n0,5 125 a", "a.lab:2: expected 'end colour name'")]
    [InlineData("a.lab", "0 0.25 a", "a.lab:1: expected an HTK label")]
    [InlineData("a.lab", "Plain words of a transcript", "a.lab:1: expected an HTK label")]
    [InlineData(
        "a.lab",
        "0 5000000 a\n4000000 6000000 b",
        "a.lab:2: the label starts at 0.4 s, before the previous one ends"
    )]
    [InlineData("a.lab", "0 50000 x-a+b[2]", "a.lab:1: this labels a state")]
    [InlineData("a.lab", "", "a.lab: holds no timed labels")]
    [InlineData(
        "a.mlf",
        "#!MLF!#\n\"*/a.lab\"\n0 5000000 a",
        "a.mlf:2: this entry needs labels, and then a line with a full stop"
    )]
    [InlineData("a.mlf", "#!MLF!#\n\"*/a.lab\"\n0 0 a\n.", "a.mlf:3: none of the recording's labels has a length")]
    [InlineData("a.mlf", Master + Master, "a.mlf:11: 'b' already has labels")]
    [InlineData(
        "a.TextGrid",
        GridHeader + "\"IntervalTier\" \"words\" 0 1 0",
        "no interval tier is named 'phones' (tiers: 'words')"
    )]
    [InlineData(
        "a.TextGrid",
        GridHeader + "\"IntervalTier\" \"phones\" 0 1 2\n0 1 \"a\"\n",
        "a.TextGrid:5: the file ends too early"
    )]
    [InlineData("a.TextGrid", "ooBinaryFile\bTextGrid\0\0\0\0", "a.TextGrid: is a binary file")]
    [InlineData("a.txt", "", "holds no labels")]
    public void NamesTheFault(string name, string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(name, text)).Message);

    [SkippableTheory]
    [InlineData("Save as text file")]
    [InlineData("Save as short text file")]
    public void ReadsWhatPraatSaves(string save)
    {
        Outside.Run(
            "praat",
            "--no-pref-files",
            "--run",
            _folder.Write(
                "make.praat",
                $""""
                Create TextGrid: 0, 1, "tones words phones", "tones"
                Insert point: 1, 0.3, "H*"
                Set interval text: 2, 1, "say ""3"" now!" + newline$ + "4"
                Insert boundary: 3, 0.25
                Set interval text: 3, 2, "ʃ"
                {save}: "a.TextGrid"
                """"
            )
        );
        Assert.Equal([new("", 0, 0.25), new("ʃ", 0.25, 1)], LabelFolder.Open(_folder.Root).Find("a")!.Phones);
    }

    [SkippableFact]
    public void RealFestivalLabelsEndWithTheirRecordings()
    {
        var labels = LabelFolder.Open(Path.Combine(Outside.RussianCorpus, "lab"));
        Assert.All(CorpusReader.Read(Outside.RussianCorpus).Recordings.Take(20), recording =>
        {
            AudioClip clip = AudioReader.Read(recording.AudioPath);
            Assert.Equal((double)clip.Samples.Length / clip.SampleRate, labels.Find(recording.Id)!.Phones[^1].End, 0.1);
        });
    }

    private IReadOnlyList<Label> Read(string name, string text)
    {
        _folder.Write(name, text);
        return LabelFolder.Open(_folder.Root).Find("a")?.Phones ?? [];
    }
}
