using UnitSelect.Text;
using UnitSelect.Text.Packs;
using UnitSelect.Text.Prosody;
using UnitSelect.Text.Prosody.Tones;
using UnitSelect.Text.Sources;
using UnitSelect.Text.Structure;

namespace UnitSelect.Tests.Text.Tones;

public sealed class ToneRulesTests
{
    public static TheoryData<string> Tags => [.. PackSource.BuiltInTags];

    // The thesis gives 140 180 130 180 and 135 170 125 170 for the first two phrases of its example 2.23.
    [Theory]
    [InlineData(
        "Franski ökuþórinn Sebastian Loeb, sem ekur bíl, sigraði í morgun.",
        "140 180 130 180 135 170 125 170 130 160 120 75"
    )]
    [InlineData("Þetta er gamall maður.", "140 180 130 75")]
    [InlineData("Er Dísa komin?", "140 130 180 75")]
    [InlineData("Jón fór.", "140 180 130 170 125 75")]
    [InlineData("Já.", "140 180 130 75")]
    [InlineData("Einn, tveir, þrír,", "140 130 180 140 130 180 140 130 180")]
    [InlineData("Einn, tveir, þrír.", "140 130 180 135 125 170 130 160 120 75")]
    public void IcelandicHasThePitchOfTheThesis(string text, string hertz) =>
        Assert.Equal(hertz, new ToneText("is", text).Melody);

    [Fact]
    public void DownstepIsResetOnceTheInitialPitchWouldPass110Hertz() =>
        Assert.Equal(
            "140 180 130 170 125 160 120 150 115 140 110 130 105 120 100 180 130 75",
            new ToneText("is", "Jón og Páll og Anna og Dísa og Sigga og Pétur og Helga og Gunnar.").Melody
        );

    [Fact]
    public void FocusResetsDownstep() =>
        Assert.Equal(
            "140 180 130 180 130 170 125 75",
            new ToneText("is", "Jón og Páll og Anna.").With(2, new WordCue { IsFocus = true }).Melody
        );

    // %L is 102 and falls by 1, H 120 by 4 and L 98 by 2; L% is 80 and H% 135.
    [Theory]
    [InlineData("De jonge rint nei it rút, en docht it iepen.", "102 120 98 116 96 112 99 108 92 80")]
    [InlineData("De jonge draaft op syn mem ta, want hy kriget in suertsje.", "102 120 98 116 96 94 112 99 108 92 80")]
    [InlineData("Giest nei hûs?", "102 120 98 135")]
    public void FrisianHasTheTunesOfFryss(string text, string hertz) =>
        Assert.Equal(hertz, new ToneText("fy", text).Melody);

    [Theory]
    [InlineData("en", "Is it raining?", "102 98 116 135")]
    [InlineData("en", "Where is the station?", "102 116 98 80")]
    [InlineData("fi", "Onko se totta?", "128 120 98")]
    [InlineData("sv", "Är det sant?", "102 98 120 135")]
    public void EachLanguageAsksInItsOwnWay(string tag, string text, string hertz) =>
        Assert.Equal(hertz, new ToneText(tag, text).Melody);

    // Phones: dh ax | m ah n iy, dh ax | m eh l ax d iy, and m eh n t.
    [Theory]
    [InlineData("The money.", "", new[] { 0, 3.3f, 4.65f, 6 })]
    [InlineData("The melody.", "", new[] { 0, 3.3f, 5.3f, 8 })]
    [InlineData("The melody.", "[settings]\napproach = sudden", new[] { 0, 1.5f, 3.3f, 5.3f, 8 })]
    [InlineData("The melody?", "", new[] { 0, 3.3f, 5.3f, 7, 8 })]
    [InlineData("Meant.", "", new[] { 0, 1.3f, 2.15f, 3, 4 })]
    public void TonesTakeTheirSyllablesOrShareWhatThereIs(string text, string file, float[] places)
    {
        const string EqualLengths =
            "\n[z-scores]\nfunction = 0\nunstressed = 0\nstressed = 0\naccented = 0\nfinal = 0\nalone = 0";
        Assert.Equal(
            places,
            new ToneText("en", text, file + EqualLengths).Plan.Pitch.Select(point => MathF.Round(point.Place, 2))
        );
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(200, 3)]
    [InlineData(141.42f, 1.5f)]
    [InlineData(80, -2)]
    [InlineData(64, -4)]
    [InlineData(20, -4)]
    public void LevelsAreScaledToEachHalfOfTheVoicesRange(float hertz, float semitones) =>
        Assert.Equal(
            semitones,
            new ToneScale(80, 100, 200).Semitones(
                new ToneLevel(hertz, 0),
                0,
                new SpeakerNorms(English.Pack.Phones, [], -2, 3)
            ),
            0.001
        );

    // For 100 ± 50 ms, σ² = ln 1.25 and exp μ = 89.44.
    [Theory]
    [InlineData(0, 89.44)]
    [InlineData(1, 143.45)]
    [InlineData(-1, 55.77)]
    [InlineData(-3, 30)]
    public void ALengthIsLogNormalAndNoShorterThanTheVoiceMakesIt(float zScore, double milliseconds) =>
        Assert.Equal(milliseconds, ZScoreDurations.Milliseconds(new PhoneLength(100, 50, 30, 110), zScore), 0.01);

    // Phones: d aa g z | ih n | b ih g | y eh . l ow | hh aw . s ax z.
    [Fact]
    public void ASyllableAddsTheZScoresOfItsRoles()
    {
        var text = new ToneText(
            "en",
            "Dogs in big yellow houses.",
            "[z-scores]\nfunction = -1\nunstressed = -0.5\nstressed = 0.1\naccented = 0.5\n"
                + "minor-final = 0.2\nfinal = 1.5\nalone = 0.4"
        );
        Assert.Equal(
            [0.5, 1.1, 1.1, 1.1, -1, -1, 0.5, 0.5, 0.5, 0.1, 0.1, -0.5, -0.5, 0.5, 0.5, -0.5, 1, 1],
            text.Plan.Milliseconds.Select(length => Math.Round(Math.Log(length / 89.44) / 0.4724, 2))
        );
    }

    [Fact]
    public void OnlyTheBreaksThatThePackTimesGetAPause()
    {
        const string Text = "Cats and dogs, and mice.";
        Assert.All(new ToneText("en", Text).Plan.Pauses, pause => Assert.Null(pause));
        Assert.Equal(
            [40, null, 150, null, 600],
            new ToneText("en", Text, "[pauses]\nminor = 40\nphrase = 150\nsentence = 600").Plan.Pauses
        );
    }

    [Theory]
    [MemberData(nameof(Tags))]
    public void AnyTextGetsAFiniteOrderedPlanInRange(string tag)
    {
        LanguagePack pack = BuiltInPacks.Find(tag)!;
        var random = new Random(1);
        string[] pieces =
        [
            .. "a i og eins en de the of in ja se on är hûs þá pst hmm strand banana".Split(' '),
            .. "21 1.204 3% , , . ? ! ; ( ) — 😀 BBC".Split(' '),
        ];
        var norms = new SpeakerNorms(
            pack.Phones,
            [
                .. Enumerable
                    .Range(0, pack.Phones.Count)
                    .Select(_ => new PhoneLength(random.Next(300), random.Next(200), 0, 0)),
            ],
            -3,
            4
        );
        ToneRules[] rules =
        [
            new(ToneStyleReader.Read(pack.Prosody.Lines(ProsodyFiles.Tones)), norms),
            new(ToneText.Style(""), norms),
        ];
        string Piece() =>
            random.Next(4) > 0
                ? pieces[random.Next(pieces.Length)]
                : new string(random.GetItems<char>("aeioubdklmnrst", random.Next(1, 12)));
        List<Utterance> utterances = UtteranceReader.ReadAll(
            string.Join(' ', Enumerable.Range(0, 2000).Select(_ => Piece())),
            pack
        );
        Assert.True(utterances.Count > 50);
        foreach (Utterance utterance in utterances)
        {
            utterance.Delivery = new Delivery(utterance);
            utterance.Delivery.Words[random.Next(utterance.Words.Length)] = new WordCue
            {
                IsFocus = random.Next(2) == 0,
                Break = random.Next(2) * 100,
            };
            foreach (ProsodyPlan plan in rules.Select(each => each.Plan(utterance)))
            {
                Assert.All(plan.Milliseconds, length => Assert.InRange(length, 10, 1000));
                Assert.All(plan.Pitch, point => Assert.InRange(point.Semitones, -6, 8));
                Assert.Equal(plan.Pitch.OrderBy(point => point.Place), plan.Pitch);
                Assert.Equal((0, utterance.Phones.Length), (plan.Pitch[0].Place, plan.Pitch[^1].Place));
            }
        }
    }
}
