using UnitSelect.Engine.Format;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tests.Engine.Format;
using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Packs;

namespace UnitSelect.Tests.Engine;

/// <summary>What an open voice reads with: today's built-in language, and a lexicon over its own.</summary>
[Collection(nameof(TestVoice))]
public sealed class VoiceLanguageTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AnOlderVoiceReadsAsTodayAndKeepsItsStoredPackWhenRewritten()
    {
        const string Text = "The cook saw 12 sheep in 3 kg of snow.";
        byte[] stored = (test.Voice.LanguagePack!.Parts with { Head = EarlyHead.Of("en") }).ToImage();
        string path = WithLanguage(stored);
        using (Voice old = Voice.Open(path))
        {
            Assert.Equal(Spoken.By(test.Voice, Text).Samples, Spoken.By(old, Text).Samples);
        }

        using (Voice withLexicon = Voice.Load(path, _folder.Write("names.txt", "cook sh iy1 p")))
        {
            WeightStore.Save(withLexicon, Weights.Preset("tut"));
        }

        using Voice rewritten = Voice.Open(path);
        Assert.True(rewritten.File.Bytes(Section.Language).Span.SequenceEqual(stored));
        Assert.Contains("language pack   built-in", CliRun.Ok("info", path).Output);
    }

    [Fact]
    public void ANewVoiceSaysThatItsPackIsBuiltIn() =>
        Assert.Equal(PackOrigin.BuiltIn, PackParts.Of(test.Voice.File.Bytes(Section.Language)).Origin);

    [Theory]
    [InlineData("1", "full")]
    [InlineData("1", "compact")]
    [InlineData("1.1", "full")]
    public void ALexiconLiesOverThatOfAReleasedVoice(string release, string name)
    {
        using var stored = new FixtureFolder(Path.Combine(FixtureFolder.Parent, release));
        using Voice plain = stored.Open(name);
        using Voice added = Voice.Open(stored.VoicePath(name), _folder.Write("added.txt", "lopo n i1"));
        using Voice replaced = Voice.Open(stored.VoicePath(name), _folder.Write("replaced.txt", "nupo n i1"));

        Assert.NotEqual(Spoken.By(plain, "Lopo.").Samples, Spoken.By(added, "Lopo.").Samples);
        Assert.Equal(Spoken.By(plain, "Nupo.").Samples, Spoken.By(added, "Nupo.").Samples);
        Assert.Equal(added.LanguagePack!.Lexicon.Variants("lopo"), replaced.LanguagePack!.Lexicon.Variants("nupo"));
    }

    [Fact]
    public void AVoiceWithoutALanguageTakesNoLexicon()
    {
        using var stored = new FixtureFolder(Path.Combine(FixtureFolder.Parent, "1"));
        string lexicon = _folder.Write("names.txt", "lopo a");
        var refusal = Assert.Throws<InputException>(() => Voice.Open(stored.VoicePath("branched"), lexicon));
        Assert.Contains("takes no lexicon", refusal.Message);
    }

    private string WithLanguage(byte[] image)
    {
        VoiceFile original = test.Voice.File;
        var writer = new VoiceFileWriter();
        foreach (Section section in original.Sections)
        {
            writer.Add(section.Name, section.Name == Section.Language ? [image] : original.Chunks(section));
        }

        writer.Save(_folder["old.usv"]);
        return _folder["old.usv"];
    }
}
