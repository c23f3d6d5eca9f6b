using System.Globalization;
using System.Runtime.InteropServices;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Markup;

namespace UnitSelect.Tests.Cli;

[Collection(nameof(TestVoice))]
public sealed class SpeakPhonesTests(TestVoice test) : IDisposable
{
    private const string Key = "_ 100\nk 80\niy 220\n_ 50\n";

    private readonly TemporaryFolder _folder = new();

    private int Rate => test.Voice.SampleRate;

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", 1)]
    [InlineData(" 50 130", 1)]
    [InlineData(" 50 130", 2)]
    public void LengthsDoNotDrift(string pitch, double speed)
    {
        var random = new Random(1);
        string[] names = ["aa", "iy", "ax", "m", "l", "s", "t", "b", "k", "_"];
        (string Name, int Length)[] phones =
        [
            .. Enumerable.Range(0, 500).Select(_ => (random.Pick(names), random.Pick([2, 31, 60, 95, 250]))),
            ("aa", 100),
        ];
        using SpeechStream stream = new Synthesizer(test.Voice, new SynthesisOptions { Speed = speed }).Start(
            string.Concat(phones.Select(phone => $"{phone.Name} {phone.Length}{pitch}\n")),
            InputFormat.Pho
        );
        List<double> heard = [];
        stream.PhoneSpoken += (_, phone) => heard.Add(phone.End.TotalMilliseconds);
        int samples = stream.Read(new short[60 * Rate]),
            time = 0;

        Assert.Equal(phones.Sum(phone => phone.Length) / speed * Rate / 1000, samples, 1.0);
        double[] wanted =
        [
            .. phones
                .Select(phone => (phone.Name, End: time += phone.Length))
                .Where(phone => phone.Name != "_")
                .Select(phone => phone.End / speed),
        ];
        Assert.Equal(wanted, heard, (first, second) => Math.Abs(first - second) < 20);
    }

    [Theory]
    [InlineData("_ 250\n", 250)]
    [InlineData("aa 125\n", 125)]
    [InlineData("_ 1000\n_ 1\naa 124\n_ 0\nt 500\n_ 2000\n", 3625)]
    public void SilencesAreExactAndNoneIsAdded(string pho, int milliseconds) =>
        Assert.Equal(milliseconds * Rate / 1000, new Synthesizer(test.Voice).Synthesize(pho, InputFormat.Pho).Length);

    [SkippableTheory]
    [InlineData("1", 1)]
    [InlineData("1.25", 1.25)]
    public void PraatHearsTheContour(string option, double factor)
    {
        Speak(
            "-f",
            _folder.Write("a.pho", "_ 100\naa 1000 0 100 20 200 100 120\n_ 100\n"),
            "--pitch",
            option,
            "-o",
            _folder["a.wav"]
        );
        string heard = Praat(
            """
            Read from file: "a.wav"
            To Pitch: 0.005, 70, 400
            for step from 1 to 4
                hertz = Get value at time: 0.25 * step - 0.05, "Hertz", "linear"
                appendInfoLine: hertz
            endfor
            """
        );
        Assert.Equal(
            [150, 185, 160, 135],
            heard.Split('\n').Select(line => double.Parse(line, CultureInfo.InvariantCulture) / factor),
            (first, second) => Math.Abs((first / second) - 1) < 0.03
        );
    }

    [Theory]
    [InlineData("a.lab", "#\n0.1 125 pau\n0.18 125 k\n0.4 125 iy\n0.45 125 pau\n")]
    [InlineData("a.rec", "1000000 1500000 kcl\n1500000 1800000 k\n1800000 4000000 IY1\n4000000 4500000 sil\n")]
    [InlineData(
        "a.TextGrid",
        "\"ooTextFile\" \"TextGrid\" 0 0.45 <exists> 1 \"IntervalTier\" \"phones\" 0 0.45 3 "
            + "0.1 0.18 \"k\" 0.18 0.4 \"iy\" 0.4 0.45 \"\""
    )]
    public void LabelsSoundLikeTheSamePho(string name, string labels)
    {
        byte[] expected = MemoryMarshal
            .AsBytes(new Synthesizer(test.Voice).Synthesize(Key, InputFormat.Pho).AsSpan())
            .ToArray();
        Assert.Equal(expected, Speak("-f", _folder.Write(name, labels), "--raw", "-o", "-").Bytes);
        Assert.Equal(
            expected,
            CliRun.WithInput(labels, "speak", "-v", test.Path, "-f", "-", "--input", "labels", "--raw", "-o", "-").Bytes
        );
        Speak(
            "--batch",
            _folder.Write("list.txt", $"key|{name}\n"),
            "--input",
            "labels",
            "--raw",
            "--out-dir",
            _folder["out"]
        );
        Assert.Equal(expected, File.ReadAllBytes(_folder["out/key.raw"]));
    }

    [Fact]
    public void ACommentMayBeInAnyCodePage()
    {
        File.WriteAllBytes(_folder["old.pho"], [.. "; by Ren"u8, 0x82, .. "e\nk 80\nI 90\nN 80\n"u8]);
        Speak("-f", _folder["old.pho"], "--raw", "-o", "-");
    }

    [Fact]
    public void AnUnknownLabelNamesItsLine() =>
        CliRun
            .Of("speak", "-v", test.Path, "-f", _folder.Write("a.lab", "#\n0.1 1 k\n\n0.2 1 xx\n"), "-o", "-")
            .AssertRefused("a.lab:4: 'xx' is not a phone of the voice, which has: aa ae");

    [Fact]
    public void AnotherLanguagesPhonesKeepTheirLengths()
    {
        Assert.Equal(
            2 * Rate / 2,
            Speak("k 100\ny 400", "--input", "pho", "--language", "fi", "--raw", "-o", "-").Bytes.Length
        );
        CliRun
            .Of("speak", "-v", test.Path, "zh9 100", "--input", "pho", "--language", "fi", "-o", "-")
            .AssertRefused("not a phone of language 'fi'");
    }

    [Theory]
    [InlineData("a.pho")]
    [InlineData("a.TextGrid")]
    public void AnExportPlaysBackWithItsWordsStressAndLength(string export)
    {
        int length =
            Speak(
                "The judge took five apples, and left. My cook saw those keys.",
                "--raw",
                "-o",
                "-",
                "--timings",
                _folder["a.pho"],
                "--timings",
                _folder["a.TextGrid"]
            ).Bytes.Length / 2;
        Assert.Equal(
            length,
            Speak("-f", _folder[export], "--raw", "-o", "-", "--timings", _folder["b.pho"]).Bytes.Length / 2,
            Rate / 1000.0
        );
        (PhoneList first, PhoneList second) = (Read("a.pho"), Read("b.pho"));
        Assert.Equal(
            "the judge took five apples and left my cook saw those keys",
            string.Join(' ', second.Phones.Select(phone => phone.Word?.Spelling).OfType<string>())
        );
        Assert.Equal(
            first.Phones.Select(phone => (phone.Name, phone.Stress)),
            second.Phones.Select(phone => (phone.Name, phone.Stress))
        );
    }

    [Fact]
    public void AnExportHoldsThePitchAndLengthThatWereHeard()
    {
        Speak(
            "_ 100\naa 400 50 100\n_ 60",
            "--input",
            "pho",
            "--pitch",
            "1.5",
            "--speed",
            "2",
            "-o",
            "-",
            "--timings",
            _folder["a.pho"]
        );
        PhoneList heard = Read("a.pho");
        Assert.Equal([("_", 50), ("aa", 250), ("_", 280)], heard.Phones.Select(phone => (phone.Name, phone.End)));
        Assert.InRange(heard.Pitch.Count, 6, 9);
        Assert.All(heard.Pitch, point => Assert.Equal(150, point.Hertz, 2f));
    }

    [SkippableFact]
    public void PraatOpensTheWordsPhonesAndMarks()
    {
        Speak(
            "<speak><break time='200ms'/><mark name='a \"b\"'/><mark name='é'/>keys</speak>",
            "-o",
            "-",
            "--timings",
            _folder["a.TextGrid"]
        );
        Assert.Equal(
            "keys iy1 a \"b\", é 0.2",
            Praat(
                """
                Read from file: "a.TextGrid"
                word$ = Get label of interval: 1, 2
                phone$ = Get label of interval: 2, 3
                mark$ = Get label of point: 3, 1
                time = Get time of point: 3, 1
                writeInfo: word$, " ", phone$, " ", mark$, " ", time
                """
            )
        );
    }

    [Fact]
    public void AVoiceWithoutALanguageSpeaksPhones()
    {
        string corpus = SyntheticCorpus.Write(_folder["corpus"], [.. test.Sentences.Take(4)]);
        for (int i = 0; i < 4; i++)
        {
            File.Delete(SyntheticCorpus.WavPath(corpus, i));
            Speak(
                test.Sentences[i],
                "-o",
                SyntheticCorpus.WavPath(corpus, i),
                "--timings",
                _folder[$"labels/{SyntheticCorpus.Id(i)}.TextGrid"]
            );
        }

        CliRun.Ok("build", corpus, "-o", _folder["bare.usv"], "--language", "none", "--labels", _folder["labels"]);
        CliRun run = CliRun.Ok("speak", "-v", _folder["bare.usv"], "-f", _folder["labels/s000.TextGrid"], "-o", "-");
        Assert.Equal(new FileInfo(SyntheticCorpus.WavPath(corpus, 0)).Length, run.Bytes.Length);
    }

    private CliRun Speak(params string[] arguments) => CliRun.Ok(["speak", "-v", test.Path, .. arguments]);

    private PhoneList Read(string name) => PhoReader.Parse(File.ReadAllText(_folder[name]), name);

    private string Praat(string script) =>
        Outside.Run("praat", "--no-pref-files", "--run", _folder.Write("script.praat", script)).Trim();
}
