using System.IO.Pipes;
using Microsoft.Win32.SafeHandles;
using UnitSelect.Learning.LetterToSound;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;
using UnitSelect.Text.Pronouncing;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text;

public sealed class LanguagePackTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheImageIsSmallAndDeterministic()
    {
        Assert.InRange(English.Pack.Image.Length, 1, 3_900_000);
        Assert.True(LanguagePack.Load("en").Image.Span.SequenceEqual(English.Pack.Image.Span));
    }

    [Fact]
    public void AnImageOpensWhereverItLies()
    {
        byte[] shifted = [0, .. English.Pack.Image.Span];
        LanguagePack opened = LanguagePack.Open(shifted.AsMemory(1));
        Assert.Equal("en", opened.Tag);
        Assert.Equal(English.Pack.PhonesOf("Zorblax paid $3."), opened.PhonesOf("Zorblax paid $3."));
    }

    [Fact]
    public void ATruncatedOrForeignImageIsRefused()
    {
        for (int length = 0; length < English.Pack.Image.Length; length = 1 + (3 * length / 2))
        {
            Assert.Throws<InvalidDataException>(() => LanguagePack.Open(English.Pack.Image[..length]));
        }

        Assert.Throws<InvalidDataException>(() => LanguagePack.Open(English.Pack.Image[..^1]));
        Assert.Throws<InvalidDataException>(() => LanguagePack.Open(English.Pack.Image[4..]));
    }

    [Fact]
    public void AnUnknownLanguageListsTheKnownOnes() =>
        Assert.Contains(
            "(en, fi, fy, is, sv)",
            Assert.Throws<InputException>(() => LanguagePack.Load("tlh")).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("AH0", "ax")]
    [InlineData("ah1", "ah1")]
    [InlineData("ax", "ax")]
    [InlineData("EY2", "ey2")]
    [InlineData("axr", "er")]
    [InlineData("dx", "t")]
    [InlineData("sil", "pau")]
    [InlineData("t1", null)]
    [InlineData("xyz", null)]
    [InlineData("", null)]
    public void LabelsAreParsed(string label, string? expected) =>
        Assert.Equal(expected, English.Pack.TryParsePhone(label, out Segment segment) ? Name(segment) : null);

    [Fact]
    public void ApproximantsAreHardToCut() =>
        Assert.Equal(
            ["l", "r", "w", "y"],
            Enumerable
                .Range(0, English.Pack.Phones.Count)
                .Select(id => English.Pack.Phones[id])
                .Where(phone => phone.Is(PhoneFeatures.HardToCut))
                .Select(phone => phone.Name)
        );

    [Theory]
    [InlineData("read", "r iy1 d", "r eh1 d")]
    [InlineData("a", "ax", "ey1")]
    [InlineData("Used", "y uw1 z d", "y uw1 s t")]
    [InlineData("thorpe's", "th ao1 r p s")]
    [InlineData("日本")]
    public void PronunciationsListEveryVariantOnce(string word, params string[] expected) =>
        Assert.Equal(expected, Variants(English.Pack, word));

    [Fact]
    public void AWordWithoutVowelsIsOneSyllable()
    {
        var utterance = new Utterance();
        English.Pack.AddSyllables(utterance, English.Pack.Pronunciations("hmm")[0]);
        Assert.Equal([new Syllable(0, 2, 0, Stress.None)], utterance.Syllables.ToArray());
    }

    [Fact]
    public void AUsersLexiconBeatsTheDictionaryTheHomographsAndTheRules()
    {
        string path = _folder.Write(
            "my.txt",
            "\uFEFF# names\r\n\r\nRead  R EH1 D \r\nr2-d2\taa1 r t uw0\r\nFAQ,f ae1 k\r\nZoë z ow1\r\nzoe(2) z uw1\r\n"
        );
        LanguagePack pack = LanguagePack.Open(English.Pack.WithLexicon(path).Image);
        Assert.Equal("t ax0 | r eh1 d | aa1 r . t uw0 | f ae1 k | z ow1 z", pack.PhonesOf("to read R2-D2 FAQ Zoës"));
        Assert.Equal(["r eh1 d"], Variants(pack, "read"));
        Assert.Equal(["z ow1", "z uw1"], Variants(pack, "zoe"));
    }

    [SkippableFact]
    public void ALexiconCanComeThroughAPipe()
    {
        Skip.If(OperatingSystem.IsWindows());
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using SafePipeHandle reader = writer.ClientSafePipeHandle;
        string path = $"/dev/fd/{writer.GetClientHandleAsString()}";
        writer.Write("cat k ih1 t"u8);
        writer.Close();
        Assert.Equal("k ih1 t", English.Pack.WithLexicon(path).PhonesOf("cat"));
    }

    [Fact]
    public void ASecondLexiconAddsToTheFirst()
    {
        LanguagePack pack = English
            .Pack.WithLexicon(_folder.Write("1.txt", "cat k ih1 t\ndog d ih1 g"))
            .WithLexicon(_folder.Write("2.txt", "dog d uw1 g"));
        Assert.Equal("k ih1 t | d uw1 g", pack.PhonesOf("cat dog"));
    }

    [Theory]
    [InlineData("cat k ae1 t\n\ndog d oo g", ":3: 'oo' is not a phone")]
    [InlineData("cat", ":1: 'cat' has no pronunciation")]
    [InlineData("cat k pau t", ":1: 'pau' is not a phone")]
    [InlineData("# nothing", ": no words")]
    public void ABadLexiconNamesFileLineAndCause(string text, string message)
    {
        string path = _folder.Write("my.txt", text);
        Assert.StartsWith(
            path + message,
            Assert.Throws<InputException>(() => English.Pack.WithLexicon(path)).Message,
            StringComparison.Ordinal
        );
    }

    private static string Name(Segment segment) =>
        English.Pack.Phones[segment.Phone].Name + (segment.Stress == Stress.None ? "" : $"{(int)segment.Stress}");

    private static IEnumerable<string> Variants(LanguagePack pack, string word) =>
        pack.Pronunciations(word).Select(variant => string.Join(' ', variant.Select(Name)));
}
