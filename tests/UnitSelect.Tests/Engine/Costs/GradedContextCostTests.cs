using System.Text.Json.Nodes;
using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Synthesis;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Phones;
using UnitSelect.Tuning.Rehearsals;
using UnitSelect.Tuning.Search;

namespace UnitSelect.Tests.Engine.Costs;

[Collection(nameof(TestVoice))]
public sealed class GradedContextCostTests(TestVoice test)
{
    private const string Key = "target.graded_context";
    private const string Text = "Those heavy keys, my cook knows, found a quiet home.";

    private Inventory Inventory => test.Voice.Inventory;

    [Fact]
    public void ARecordedPhonesNeighboursAreThoseUpToThePauses()
    {
        byte[] phones =
        [
            .. Enumerable.Range(0, Inventory.Contexts.Length).Select(phone => Inventory.PhoneOf(2 * phone)),
        ];
        Assert.All(Enumerable.Range(0, phones.Length).Where(phone => phones[phone] != PhoneSet.Pause), phone =>
            Assert.Equal(Walk(phones, phone), Neighbours.Of(Inventory.Contexts, phone))
        );
    }

    [Fact]
    public void TheTraceShowsThePointsThatEachUnitMisses()
    {
        using var folder = new TemporaryFolder();
        CliRun.Ok(
            "speak",
            "-v",
            test.Path,
            Text,
            "-o",
            folder["a.wav"],
            "--trace",
            folder["t.json"],
            "--weights",
            folder.Write("w.toml", $"{Key} = 3\nvowel.{Key} = 2")
        );
        double[] traced =
        [
            .. JsonNode.Parse(File.ReadAllText(folder["t.json"]))!["units"]!
                .AsArray()
                .Select(unit => (double)unit!["target"]!["graded_context"]!),
        ];
        List<SpokenUnit> units = Spoken.By(test.Voice, Text, test.Voice.Weights.WithFile(folder["w.toml"])).Units;
        byte[] said =
        [
            PhoneSet.Pause,
            .. units
                .Where(unit => unit.Target.Half == 1)
                .SelectMany(unit =>
                    unit.Target.EndsPhrase ? [unit.Target.Phone, PhoneSet.Pause] : new[] { unit.Target.Phone }
                ),
        ];
        int[] places = [.. Enumerable.Range(0, said.Length).Where(place => said[place] != PhoneSet.Pause)];
        var score = new ContextScore(Inventory.Phones);
        Assert.All(units, (unit, i) =>
        {
            Neighbours wanted = Walk(said, places[i / 2]);
            double missed =
                score.Of(wanted, wanted) - score.Of(wanted, Neighbours.Of(Inventory.Contexts, unit.Unit / 2));
            Assert.Equal(
                (unit.Target.Class == PhoneClass.Vowel ? 3 : 1.5) * Math.Clamp(missed / 32, 0, 1),
                traced[i],
                1e-3
            );
        });
        Assert.Contains(traced, cost => cost > 0.5);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(20)]
    public void TheCandidatesAreTheCheapestOfAllUnits(double weight)
    {
        var preselector = new Preselector(
            Inventory,
            test.Voice.Weights.With(Key, weight)
                .With("search.scan", 0)
                .With("search.candidates", 5)
                .With("search.same_words", 0)
        );
        ILookup<(byte, int), int> units = Inventory
            .SlotUnits.ToArray()
            .Where(unit => unit >= 0)
            .ToLookup(unit => (Inventory.PhoneOf(unit), unit % 2));
        IEnumerable<Target> targets = Spoken.By(test.Voice, Text).Units.Select(unit => unit.Target);
        foreach (Target target in targets.Select(target => target with { WordUnits = default }))
        {
            float cheapest = units[(target.Phone, target.Half)]
                .Select(unit => preselector.Explain(target, unit, []))
                .Order()
                .Take(5)
                .Sum();
            preselector.Select(target, default, []);
            Assert.Equal(cheapest, preselector.Costs.ToArray().Sum(), 0.001 * cheapest);
        }
    }

    [Fact]
    public void TuningStartsAboveZeroAndCanRaiseTheWeight()
    {
        var space = new WeightSpace(test.Voice.Weights, []);
        Assert.Equal(0, test.Voice.Weights[Key]);
        Assert.InRange(space.At(space.Origin)[Key], 0.01, 0.1);
        Assert.InRange(
            space.At([.. space.Origin.Zip(space.Deviations, (origin, deviation) => origin + (5 * deviation))])[Key],
            0.5,
            5
        );
    }

    [Fact]
    public void ARehearsalHeedsTheWeight()
    {
        var rehearsal = new Rehearsal(Inventory, 0, test.Voice.Targets, new(Inventory, test.Voice.Weights));
        var score = new ContextScore(Inventory.Phones);
        double Points(double weight) =>
            rehearsal
                .Choose(
                    new(Inventory, test.Voice.Description.Scales, test.Voice.Weights.With(Key, weight)),
                    cached: true
                )
                .Zip(rehearsal.Originals, (unit, original) =>
                    score.Of(
                        Neighbours.Of(Inventory.Contexts, original / 2),
                        Neighbours.Of(Inventory.Contexts, unit / 2)
                    )
                )
                .Sum();
        Assert.True(Points(100) > Points(0));
    }

    private static Neighbours Walk(byte[] phones, int phone)
    {
        Side Towards(int step)
        {
            byte[] side =
            [
                .. Enumerable
                    .Range(1, 3)
                    .Select(distance => phones[phone + (step * distance)])
                    .TakeWhile(other => other != PhoneSet.Pause),
                0,
                0,
                0,
            ];
            return new Side(side[0], side[1], side[2]);
        }

        return new Neighbours(Towards(-1), Towards(1));
    }
}
