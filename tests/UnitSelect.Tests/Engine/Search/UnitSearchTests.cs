using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;
using UnitSelect.Tests.Support;
using UnitSelect.Tests.Text;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Engine.Search;

[Collection(nameof(TestVoice))]
public sealed class UnitSearchTests(TestVoice test)
{
    private const string Strange =
        "The boy enjoys a measure of beige oil, though twelve strengths vex him. Is it yours?";

    private Inventory Inventory => test.Voice.Inventory;

    [Theory]
    [InlineData("default")]
    [InlineData("tut")]
    public void ACorpusSentenceChoosesMostlyItsOwnRecording(string preset) =>
        Assert.InRange(
            Enumerable
                .Range(0, 20)
                .Average(i =>
                    Spoken
                        .By(test.Voice, test.Sentences[i], Weights.Preset(preset))
                        .Units.Average(unit => Inventory.RecordingOf(unit.Unit) == i ? 1.0 : 0)
                ),
            0.6,
            1
        );

    [Fact]
    public void TutUsesWholeDiphonesWhereTheyExist()
    {
        List<SpokenUnit> units = Spoken
            .By(test.Voice, $"{string.Join(' ', test.UnseenSentences)} {Strange}", Weights.Preset("tut"))
            .Units;
        var recorded = Enumerable
            .Range(1, Inventory.Contexts.Length - 1)
            .Select(i => (Inventory.PhoneOf((2 * i) - 1), Inventory.PhoneOf(2 * i)))
            .ToHashSet();
        ILookup<bool, SpokenUnit> boundaries = units
            .Where(unit => unit.Target.Half == 0 && unit.Previous >= 0)
            .ToLookup(unit => recorded.Contains((Inventory.PhoneOf(unit.Previous), unit.Target.Phone)));
        Assert.All(boundaries[true], unit => Assert.False(unit.IsJoined));
        Assert.All(boundaries[false], unit => Assert.True(unit.IsJoined && unit.Target.BacksOff));
        Assert.NotEmpty(boundaries[false]);
        Assert.Contains(units, unit => unit.Target.Half == 1 && unit.IsJoined);
    }

    [Theory]
    [InlineData("oy", PhoneFeatures.Vowel | PhoneFeatures.Rounded)]
    [InlineData("zh", PhoneFeatures.Fricative)]
    internal void AMissingPhoneBacksOffToOneLikeIt(string name, PhoneFeatures shared)
    {
        SpokenUnit[] units =
        [
            .. Spoken
                .By(test.Voice, Strange)
                .Units.Where(unit => Inventory.Phones[unit.Target.WantedPhone].Name == name),
        ];
        Assert.NotEmpty(units);
        Assert.All(units, unit =>
            Assert.True(unit.Target.BacksOff && Inventory.Phones[Inventory.PhoneOf(unit.Unit)].Features.HasFlag(shared))
        );
    }

    [Fact]
    public void AnyAllowedWeightsSayEveryPhoneInOrder()
    {
        var random = new Random(1);
        byte[] phones =
        [
            .. English.Pack.Read(utterance => utterance.Phones.ToArray(), Strange).SelectMany(sentence => sentence),
        ];
        for (int trial = 0; trial < 40; trial++)
        {
            double ValueOf(WeightKey key) =>
                trial switch
                {
                    0 => key.Min,
                    1 => key.Max,
                    _ => random.GetItems([key.Min, key.Max, key.Neutral, Math.Max(key.Min, 1)], 1)[0],
                };

            Weights weights = Weights.Restore([.. WeightCatalog.Keys.Select(key => (key.Name, ValueOf(key)))]);
            List<SpokenUnit> units = Spoken.By(test.Voice, Strange, weights).Units;
            Assert.Equal(
                phones.SelectMany(phone =>
                    new[] { (Inventory.Substitute(phone), 0), (Inventory.Substitute(phone), 1) }
                ),
                units.Select(unit => (Inventory.PhoneOf(unit.Unit), unit.Unit % 2))
            );
        }
    }
}
