using UnitSelect.Tests.Support;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Prosody.Tones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text.Tones;

public sealed class ToneStyleReaderTests
{
    [Theory]
    [InlineData("[tune]\nx = 1", "under [settings]")]
    [InlineData("[settings]\naccents", "expected 'name = value'")]
    [InlineData("[settings]\nspeed = 1", "'speed' is not one of")]
    [InlineData("[settings]\naccents = all", "content-words, minor-phrases")]
    [InlineData("[settings]\ndownsteps = 1.5", "not a whole number")]
    [InlineData("[settings]\nrange = 100 100 120", "a low, a median and a high")]
    [InlineData("[levels]\nhigh = 100 0", "a tone such as")]
    [InlineData("[levels]\nH = NaN 0", "'NaN' is not a number from 20 to 1000")]
    [InlineData("[tunes]\nstatement = H*L L%", "an initial tone")]
    [InlineData("[tunes]\nstatement = %L HL H*L L%", "'HL' is not an accent")]
    [InlineData("[tunes]\nstatement = %L H*L H*M L%", "'M' is not in [levels]")]
    [InlineData("[z-scores]\nfinal = 0,5", "not a number from -3 to 3")]
    [InlineData("[pauses]\nminor = -1", "not a number from 0 to 5000")]
    [InlineData("[joined]\neins", "two or more words")]
    [InlineData("[chinks]\nfer\n[chunks]\nFer", "both a chink and a chunk")]
    public void AnErrorNamesItsLineAndCause(string file, string cause)
    {
        string message = Assert.Throws<InputException>(() => ToneText.Style(file)).Message;
        Assert.StartsWith($"tones.txt:{file.Split('\n').Length}: ", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Fact]
    public void AFileIsLaidOverTheDefaultsAndMayDefineATonesLevelAfterItsUse()
    {
        ToneStyle style = ToneText.Style("[tunes]\nitem = %L M* M* %\n[levels]\nM = 105 1.5");
        Assert.Equal(new ToneLevel(105, 1.5f), style.Levels[Assert.Single(style.Tunes[PhraseKind.Item].Nucleus)]);
        Assert.Equal(Enum.GetValues<PhraseKind>(), style.Tunes.Keys.Order());
        Assert.Equal(Enum.GetValues<SyllableRole>(), style.ZScores.Keys.Order());
    }

    [Fact]
    public void TheFileIsCheckedWhenItsPackCompiles()
    {
        using var folder = new TemporaryFolder();
        folder.Write("pack.txt", "tag = xx\nletters = a\nvowels = a");
        folder.Write("phones.txt", "[phones]\na a vowel");
        folder.Write("lexicon.txt", "a. a1");
        string path = folder.Write("tones.txt", "# A comment.\n[levels]\nH = 5 0");
        Assert.StartsWith(
            $"{path}:3: ",
            Assert.Throws<InputException>(() => LanguagePack.Load(folder.Root)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ADamagedFileIsRefusedOrGivesAFinitePlan() =>
        Mutations.AssertReadOrRefused(
            [DefaultTones.Text, .. PackSource.BuiltInTags.Select(tag => new PackSource(tag).Text(ProsodyFiles.Tones))],
            trials: 1000,
            file =>
            {
                ProsodyPlan plan = new ToneText("en", "One, two, is it in front of them?", file).Plan;
                Assert.True(
                    plan.Pitch.TrueForAll(point => float.IsFinite(point.Place + point.Semitones))
                        && plan.Milliseconds.All(float.IsFinite)
                );
            }
        );
}
