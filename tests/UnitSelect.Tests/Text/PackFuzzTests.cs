using System.Runtime.InteropServices;
using UnitSelect.Learning.LetterToSound;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;
using UnitSelect.Text.Structure;
using UnitSelect.Text.TextRules;

namespace UnitSelect.Tests.Text;

public sealed class PackFuzzTests : IDisposable
{
    private const string Text =
        "Dr. Zorblax’s QZXs cost $1,204.50 on March 3rd, 1984 at 3:05 pm. Did you read "
        + "www.example.com/café ½ unmuted? Call (555) 123-4567.";

    private static readonly string[] SourceFiles =
    [
        "pack.txt",
        "phones.txt",
        "characters.txt",
        "numbers.txt",
        "patterns.txt",
        "abbreviations.txt",
        "words.txt",
        "homographs.txt",
        "suffixes.txt",
        "lexicon.txt",
    ];

    private static readonly string[] Syntax =
    [
        "{",
        "}",
        "{}",
        "[",
        "]",
        "|",
        " | ",
        "=>",
        " => ",
        "$",
        " $1 $1",
        " $0",
        " <",
        " >",
        " =",
        ":",
        "/",
        "/0",
        "@",
        "\\",
        "~",
        "#",
        "-",
        "+",
        ",",
        "'",
        "\n",
        " ",
        "99999999999999999999",
        "😀",
        "İ",
    ];

    private readonly TemporaryFolder _folder = new();
    private readonly PackSource _english = new("en");

    public PackFuzzTests()
    {
        foreach (string file in SourceFiles)
        {
            _folder.Write(file, _english.Text(file));
        }

        string words = _folder.Write(
            "words.tsv",
            string.Concat(
                "abcdefghijklmnopqrstuvwxyz".Select(letter =>
                    $"{letter}.\tey1\n{letter}at\tk ae1 t\nzo{letter}\tz ow1 b\n"
                )
            )
        );
        CliRun.Ok("lexicon", words, "--language", _folder.Root, "-o", _folder["dictionary.bin"]);
        File.WriteAllBytes(_folder["g2p.bin"], GraphoneTrainer.Train(WordList.Read(words)));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ADamagedImageFailsAsDamageOrSaysABoundedAmount()
    {
        ReadOnlyMemory<byte> sound = LanguagePack.Load(_folder.Root).Image;
        Fuzz.Run(600, (_, random) =>
        {
            byte[] image = sound.ToArray();
            Fuzz.DamageImage(image, random);
            Exception? failure = Record.Exception(() => AssertReads(LanguagePack.Open(image)));
            Assert.True(
                failure is null || ImageReader.IsDamage(failure) || ImageReader.IsOutOfBounds(failure),
                failure?.ToString()
            );
        });
    }

    [Fact]
    public void AnEditedSourceIsRefusedByNameOrWorks() => Fuzz.Run(80, (trial, random) =>
        {
            string file = SourceFiles[trial % SourceFiles.Length],
                text = _english.Text(file);
            int at = random.Next(text.Length - 8);
            _folder.Write(
                file,
                text[..at]
                    + (random.Next(4) == 0 ? text.Substring(random.Next(text.Length - 8), 8) : random.Pick(Syntax))
                    + text[(at + random.Next(8))..]
            );
            AssertRefusedOrWorks();
            _folder.Write(file, text);
        });

    [Theory]
    [InlineData("g2p.bin")]
    [InlineData("dictionary.bin")]
    public void ADamagedModelOrDictionaryIsRefusedByNameOrWorks(string file)
    {
        byte[] sound = File.ReadAllBytes(_folder[file]);
        Fuzz.Run(30, (_, random) =>
        {
            byte[] bytes = [.. sound];
            Fuzz.DamageImage(bytes, random);
            File.WriteAllBytes(_folder[file], bytes);
            AssertRefusedOrWorks();
        });
    }

    [Fact]
    public void RulesThatMultiplyAreCutShortWithAWarning()
    {
        _folder.Write("numbers.txt", "[count]\n0: a\n2/2: < < < <");
        _folder.Write("patterns.txt", "[main]\n{number} => $1:count\n{chain}\n[chain]\n%{chain} => $1 $1 $1\n% => a");
        _folder.Write("abbreviations.txt", "");
        CliRun run = CliRun.WithInput(
            $"999999999999999 {new string('%', 50)}",
            "phonemize",
            "--words",
            "--language",
            _folder.Root
        );
        Assert.InRange(run.Output.Count('a'), 1, 1100);
        Assert.Contains("65 characters were left out", run.Error);
    }

    [Fact]
    public void ANumberRuleThatCallsItselfIsCutShort()
    {
        LanguagePack pack = LanguagePack.Load(_folder.Root);
        foreach (NumberRule rule in pack.Rules.NumberRules)
        {
            Writable(pack.Rules.Code)[rule.Start] = new Instruction(Op.Whole, rule.Set);
        }

        Assert.Equal("cat zob.", pack.WordsOf("cat 7 zob"));
    }

    [Fact]
    public void AModelThatBacksOffToItselfIsDamage()
    {
        LanguagePack pack = LanguagePack.Load(_folder.Root);
        int start = pack.Model!.StartState;
        Writable(pack.Model.States.Span)[start] = pack.Model.States.Span[start] with { Packed = (uint)start << 8 };
        Assert.Throws<InvalidDataException>(() => pack.PhonesOf("zorblax"));
    }

    private static Span<T> Writable<T>(ReadOnlySpan<T> part) =>
        MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(part), part.Length);

    private static void AssertReads(LanguagePack pack) =>
        Assert.InRange(
            pack.Read(utterance => Transcription.Names(utterance, pack.Phones), Text).Sum(names => names.Length),
            0,
            200_000
        );

    private void AssertRefusedOrWorks()
    {
        LanguagePack? pack = null;
        if (Record.Exception(() => pack = LanguagePack.Load(_folder.Root)) is { } failure)
        {
            Assert.True(
                failure is InputException && failure.Message.StartsWith(_folder.Root, StringComparison.Ordinal),
                failure.ToString()
            );
        }
        else
        {
            AssertReads(pack!);
        }
    }
}
