using System.Diagnostics;
using System.Globalization;
using System.Runtime.Versioning;
using System.Text;
using UnitSelect.Learning.Packs;
using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Espeak;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Learning;

[UnsupportedOSPlatform("windows")]
public sealed class EspeakTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("(en)_h_ə_l_ˈəʊ_(ru)", "h ə l əʊ1")]
    [InlineData("sʲ_i_mʲ_ˌja t__ˈu\"", "sʲ i mʲ j a2 t u1")]
    [InlineData("v_ˈiɛ6_t̪_", "v iɛ1 t̪")]
    [InlineData("", "ə")]
    public void AnswersBecomePhones(string answer, string phones) =>
        Assert.Equal(phones, Labels(EspeakLine.Read("word", answer)));

    [SkippableFact]
    public void NewWordsAndNumbersUseTheNearestPhones()
    {
        LanguagePack pack = Russian("дом два тут");
        Assert.True(pack.Lexicon.Contains("дом"));
        Assert.Equal("d v ɑ1 | v | t o1 m", pack.PhonesOf("2 в том"));
        Assert.Equal("t o1 t", pack.PhonesOf("кот"));
        Assert.Equal("1,000.5 %.", pack.WordsOf("1,000.5%"));
    }

    [SkippableFact]
    public void AMarkMovesTheStress() =>
        Assert.Matches(@"^v \w1 .*0 s \| v \w0 .*1 s$", Russian("волос").PhonesOf("волос вол+ос"));

    [SkippableFact]
    public void WordsDoNotDependOnTheirBatchOrThread()
    {
        Outside.Program("espeak-ng");
        string[] words = ["hello", "дом", "21", "в", "%", "кот"];
        EspeakProgram program = EspeakProgram.ForTag("espeak:ru")!;
        Assert.Equal(
            program.Pronounce(words).Select(Labels),
            words.AsParallel().AsOrdered().Select(word => Labels(program.Pronounce([word])[0]))
        );
    }

    [SkippableFact]
    public void TextIsNeverPhonemesOrOptions()
    {
        Outside.Program("espeak-ng");
        string[] said =
        [
            .. EspeakProgram
                .ForTag("espeak:en")!
                .Pronounce(["[[tSi:z]]", "tSi:z", "--version", "version"])
                .Select(Labels),
        ];
        Assert.Equal((said[1], said[3]), (said[0], said[2]));
    }

    [Theory]
    [InlineData("espeak:")]
    [InlineData("espeak:-w")]
    [InlineData("espeak:../ru")]
    [InlineData("espeak:ru x")]
    public void OnlyAVoiceCanBeNamed(string tag) =>
        CliRun.WithInput("a", "phonemize", "--language", tag).AssertRefused("does not name an eSpeak NG voice");

    [Fact]
    public void AStoredTagIsCheckedToo()
    {
        byte[] image = LanguagePack.Load(EspeakPack.Generate("espeak:ru", [])).Image.ToArray();
        Encoding
            .Unicode.GetBytes("espeak:/u")
            .CopyTo(image.AsSpan(image.AsSpan().IndexOf(Encoding.Unicode.GetBytes("espeak:ru"))));
        Assert.Throws<InvalidDataException>(() => LanguagePack.Open(image));
    }

    [Fact]
    public void AMissingOrFailingProgramIsAClearError()
    {
        Assert.Contains(
            "install eSpeak NG",
            FailureOf(EspeakProgram.ForTag("espeak:ru")! with { SearchPath = _folder.Root }),
            StringComparison.Ordinal
        );
        Assert.Equal(
            "espeak:ru: espeak-ng failed with exit code 3: no data",
            FailureOf(Fake("echo no data >&2; exit 3"))
        );
    }

    [Fact]
    public void AHangingProgramIsStopped()
    {
        string failure = FailureOf(
            Fake($"echo $$ > '{_folder["pid"]}'; exec sleep 600") with
            {
                TimeLimit = TimeSpan.FromSeconds(1),
            }
        );
        Assert.Contains("did not answer in time", failure, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() =>
            Process.GetProcessById(int.Parse(File.ReadAllText(_folder["pid"]), CultureInfo.InvariantCulture))
        );
    }

    [Fact]
    public void AWordOfTwoLinesDoesNotShiftTheOthers() =>
        Assert.Equal(["p a", "t u", "k i"], Fake(@"sed 's/tu/t\nu/'").Pronounce(["pa", "tu", "ki"]).Select(Labels));

    private static string Labels(IpaPhone[] phones) => string.Join(' ', phones.Select(phone => phone.Label));

    private static string FailureOf(EspeakProgram program) =>
        Assert.Throws<InputException>(() => program.Pronounce(["дом"])).Message;

    private static LanguagePack Russian(string text)
    {
        Outside.Program("espeak-ng");
        return LanguagePack.Load(EspeakPack.Generate("espeak:ru", [text]));
    }

    private EspeakProgram Fake(string script)
    {
        File.SetUnixFileMode(
            _folder.Write("espeak-ng", $"#!/bin/sh\n{script}\n"),
            UnixFileMode.UserRead | UnixFileMode.UserExecute
        );
        return EspeakProgram.ForTag("espeak:ru")! with { SearchPath = _folder.Root };
    }
}
