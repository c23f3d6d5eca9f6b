using UnitSelect.Tests.Engine.Format;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Lexicons;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Storage;

namespace UnitSelect.Tests.Text;

public sealed class PackRenewalTests : IDisposable
{
    private const int EarlyDictionaryBytes = 2_095_304;
    private const int EarlyModelBytes = 1_254_384;

    private static readonly byte[] EmptyTable = new StringTableBuilder().ToArray();

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("fi")]
    [InlineData("fy")]
    [InlineData("is")]
    [InlineData("sv")]
    public void AnImageOfRelease10BecomesTodays(string tag)
    {
        byte[] rest = new ImageWriter().Add(EmptyTable).Add("").Add("").Add(EmptyTable).ToArray();
        byte[] image = [.. EarlyHead.Of(tag), .. rest];

        AssertSame(BuiltInPacks.Find(tag)!.Image, PackRenewal.Open(image).Image);
    }

    [Theory]
    [InlineData(EarlyDictionaryBytes, EarlyModelBytes, true)]
    [InlineData(EarlyDictionaryBytes + 12, EarlyModelBytes, false)]
    [InlineData(EarlyDictionaryBytes, 0, false)]
    public void EnglishOfRelease10IsRecognisedOnlyWithItsBulkData(int dictionary, int model, bool isRecognised)
    {
        PackParts stored = Early("en") with { Dictionary = new byte[dictionary], Model = new byte[model] };
        Assert.Equal(isRecognised, EarlyBuiltInPacks.Contains(stored));
    }

    [Fact]
    public void AnEditedPackOfRelease10Stays()
    {
        byte[] image = (Early("fy") with { Head = Edited("fy").Parts.Head }).ToImage();
        AssertSame(image, PackRenewal.Open(image).Image);
    }

    [Fact]
    public void AUsersLexiconAndTheModelLearnedFromItStay()
    {
        PackParts english = BuiltInPacks.Find("en")!.Parts;
        PackParts withModel = Early("fi") with { Model = english.Model, ModelCodes = new byte[] { 1, 2 } };
        LanguagePack stored = new LanguagePack(withModel).WithUserEntries([new CodedEntry("zork", [1, 2])]);

        LanguagePack renewed = PackRenewal.Open(stored.Image);

        Assert.Equal(PackOrigin.BuiltIn, renewed.Parts.Origin);
        AssertSame(BuiltInPacks.Find("fi")!.Parts.Head, renewed.Parts.Head);
        AssertSame(english.Model, renewed.Parts.Model);
        Assert.Equal([1, 2], renewed.ModelCodes.ToArray());
        Assert.Equal([1, 2], renewed.Lexicon.First("zork").ToArray());

        // Without a lexicon the model can only have been a file of the pack.
        Assert.False(EarlyBuiltInPacks.Contains(withModel));
    }

    [Fact]
    public void AUsersWordIsFoundAsTodaysAlphabetReadsIt()
    {
        LanguagePack stored = BuiltInPacks.Find("en")!.WithUserEntries([new CodedEntry("zörk", [1, 2])]);
        Assert.Equal([1, 2], PackRenewal.Open(stored.Image).Lexicon.First("zork").ToArray());
    }

    [Fact]
    public void AnyImageThatSaysItIsBuiltInBecomesTodays()
    {
        PackParts stored = Edited("fy").Parts with { Origin = PackOrigin.BuiltIn };
        AssertSame(BuiltInPacks.Find("fy")!.Image, PackRenewal.Open(stored.ToImage()).Image);
    }

    [Fact]
    public void AnEditedCopyIsTheUsersOwn()
    {
        LanguagePack edited = Edited("fy");
        Assert.Equal(PackOrigin.Own, edited.Parts.Origin);
        AssertSame(edited.Image, PackRenewal.Open(edited.Image).Image);
    }

    [Theory]
    [InlineData("qaa")]
    [InlineData("fy")]
    public void ABuiltInPackStaysIfThisReleaseLacksItsLanguageOrItsPhones(string tag)
    {
        Copy(Path.Combine(FixtureFolder.Parent, "1", "pack"));
        _folder.Write("pack.txt", File.ReadAllText(_folder["pack.txt"]).Replace("qaa", tag));
        byte[] image = (LanguagePack.Load(_folder.Root).Parts with { Origin = PackOrigin.BuiltIn }).ToImage();

        AssertSame(image, PackRenewal.Open(image).Image);
    }

    private static PackParts Early(string tag) =>
        new(EarlyHead.Of(tag), EmptyTable, Model: default, ModelCodes: default, EmptyTable, PackOrigin.Unstated);

    private static void AssertSame(ReadOnlyMemory<byte> expected, ReadOnlyMemory<byte> actual) =>
        Assert.True(expected.Span.SequenceEqual(actual.Span));

    private void Copy(string tagOrFolder)
    {
        var source = new PackSource(tagOrFolder);
        foreach (string name in source.Names)
        {
            File.WriteAllBytes(_folder[name], source.Bytes(name)!);
        }
    }

    private LanguagePack Edited(string tag)
    {
        Copy(tag);
        File.AppendAllText(_folder["patterns.txt"], "\n[main]\nzq => kat\n");
        return LanguagePack.Load(_folder.Root);
    }
}
