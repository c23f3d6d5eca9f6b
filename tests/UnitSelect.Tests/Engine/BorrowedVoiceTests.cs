using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Borrowing;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Engine;

[Collection(nameof(TestVoice))]
public sealed class BorrowedVoiceTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("fi", "Hyvää päivää, kello on 12.", "hyvää päivää kello on kaksitoista", "hh iy v ae p ae iy v ae")]
    [InlineData("sv", "Sju sjuka män, 21 år.", "sju sjuka män tjugoett år", "sh uw sh uw k aa m eh n")]
    [InlineData("is", "Það er gott veður í dag.", "það er gott veður í dag", "th aa")]
    [InlineData("fy", "Yn 'e tún, jûns.", "yn 'e tún jûns", "iy n ax t iy n")]
    public void EachLanguageSpeaksThroughAnEnglishVoice(string language, string text, string words, string opening)
    {
        var spoken = Spoken.With(test.Voice, text, new SynthesisOptions { Language = language });
        Assert.Equal(
            words.Replace(" ", "").Replace("'", ""),
            string.Concat(spoken.Words.Select(word => word.Word)).Replace("'", "")
        );
        Assert.StartsWith(opening, PhonesOf(spoken), StringComparison.Ordinal);
        Assert.InRange((double)spoken.Samples.Length / test.Voice.SampleRate, 1, 4);
        Assert.InRange(Spoken.Decibels(spoken.Samples), 50, 85);
    }

    [Theory]
    [InlineData("fi")]
    [InlineData("sv")]
    [InlineData("is")]
    [InlineData("fy")]
    public void EveryPhoneOfAPackIsOnTheChartAndItsTableReadsBack(string language)
    {
        PhoneSet phones = LanguagePack.Load(language).Phones;
        Assert.All(Enumerable.Range(1, phones.Count - 1).Select(id => phones[id]), phone =>
            Assert.Equal(
                (phone.Name, phone.Is(PhoneFeatures.Vowel), true),
                (
                    phone.Name,
                    IpaChart.Split(phone.Ipa)[0].IsVowel,
                    IpaChart.Split(phone.Ipa).All(sound => sound.Features != 0)
                )
            )
        );
        string table = CliRun.Ok("info", test.Path, "--show-map", language).Output;
        Assert.Equal(
            table,
            new PhoneMap(phones, English.Pack.Phones, _ => true, _folder.Write("map.txt", table)).ToTable()
        );
    }

    [Theory]
    [InlineData("iə", "iy ax *0.75")]
    [InlineData("ũː", "uw n")]
    [InlineData("tʃ", "ch")]
    [InlineData("kː", "k *1.7")]
    [InlineData("r", "r")]
    [InlineData("x", "hh")]
    [InlineData("au", "aw")]
    public void APhoneMapsToTheNearestOneOrSeveral(string ipa, string standIn)
    {
        var map = new PhoneMap(new PhoneSet([new Phone("p", ipa, IpaChart.FeaturesOf(ipa))]), English.Pack.Phones, _ =>
            true
        );
        Assert.Equal(standIn, map.ToTable().Split('\n')[1].Split('=', ';')[1].Trim());
    }

    [Fact]
    public void ATableReplacesTheChoiceAndQuantityIsHeard()
    {
        string table = _folder.Write("map.txt", "\uFEFF# mine\r\nk = t s *1,5\r\n");
        Assert.Equal(
            "t s aa",
            PhonesOf(Spoken.With(test.Voice, "ka", new SynthesisOptions { Language = "fi", PhoneMap = table }))
        );
        int Length(string word) =>
            Spoken.With(test.Voice, word, new SynthesisOptions { Language = "fi" }).Samples.Length;
        Assert.True(Length("tuli") < Length("tulli") && Length("tuli") < Length("tuuli"));
    }

    [Theory]
    [InlineData("k t", "map.txt:1: expected a phone")]
    [InlineData("\nqq = t", "map.txt:2: 'qq' is not a phone of the language")]
    [InlineData("k = q", "map.txt:1: 'q' is not a phone of the voice")]
    [InlineData("k = t *9", "map.txt:1: '*9' must be a factor")]
    public void ABadTableNamesItsLine(string table, string message) =>
        CliRun
            .Of(
                "speak",
                "-v",
                test.Path,
                "--language",
                "fi",
                "--phone-map",
                _folder.Write("map.txt", table),
                "ka",
                "-o",
                "-"
            )
            .AssertRefused(message);

    private string PhonesOf(Spoken spoken) =>
        string.Join(
            ' ',
            spoken
                .Units.Where(unit => unit.Target.Half == 0)
                .Select(unit => test.Voice.Inventory.Phones[unit.Target.WantedPhone].Name)
        );
}
