using System.Globalization;
using System.Reflection;
using NAudio.Wave;
using UnitSelect.Engine.Costs;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Repairing;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Engine.Weighting;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Sources;

namespace UnitSelect.Tests.Engine.Format;

/// <summary>
/// The voices, weights and repairs of each release open whole. <see cref="PackFixtureTests"/> covers their language.
/// </summary>
public abstract class FormatFixtureTests(string release, int weightCount, bool prunes) : IDisposable
{
    private readonly FixtureFolder _stored = new(Path.Combine(FixtureFolder.Parent, release));

    public void Dispose()
    {
        _stored.Dispose();
        GC.SuppressFinalize(this);
    }

    [Theory]
    [InlineData("full", "qaa", 2)]
    [InlineData("compact", "qaa", 2)]
    [InlineData("branched", "none", 0)]
    public void AVoiceVerifiesAndHoldsWhatItDid(string name, string language, int networks)
    {
        CliRun.Ok("verify", _stored.VoicePath(name));
        using Voice voice = _stored.Open(name);
        Assert.Equal((language, networks), (voice.Language, voice.Predictor.NetworkCount));
        Reading.AssertAll(File.ReadLines(_stored[$"expected/{name}.txt"]), VoiceReadings.Of(voice));
    }

    [Theory]
    [InlineData("full")]
    [InlineData("compact")]
    public void AVoiceSoundsAsItDid(string name)
    {
        using Voice voice = _stored.Open(name);
        short[] samples = Spoken.By(voice, VoiceReadings.Sentence).Samples;

        using var wav = new WaveFileReader(_stored[$"expected/{name}.wav"]);
        byte[] bytes = new byte[wav.Length];
        wav.ReadExactly(bytes);
        short[] expected = Spoken.FromBytes(bytes);
        Assert.Equal(expected.Length, samples.Length);
        Assert.InRange(Spoken.Decibels(expected), 50, 85);
        Assert.InRange(expected.Zip(samples, (x, y) => Math.Abs(x - y)).Max(), 0, 8);
    }

    [Fact]
    public void TheCompactVoiceDecodesTheUnitsThatItHas()
    {
        using Voice full = _stored.Open("full"),
            compact = _stored.Open("compact");
        int[] Choosable(Voice voice) => [.. voice.Inventory.SlotUnits.ToArray().Where(unit => unit >= 0).Order()];
        Assert.Subset(Choosable(full).ToHashSet(), Choosable(compact).ToHashSet());
        Assert.Equal(prunes, Choosable(compact).Length < Choosable(full).Length);

        short[] Audio(Voice voice) =>
            [
                .. Choosable(compact)
                    .SelectMany(unit =>
                        VoiceReadings.Samples(
                            voice,
                            voice.Inventory.Cuts[unit].Sample,
                            voice.Inventory.Cuts[unit + 1].Sample
                        )
                    ),
            ];
        Assert.InRange(
            Spoken.Decibels(Audio(full))
                - Spoken.Decibels(Audio(full).Zip(Audio(compact), (exact, decoded) => (short)(exact - decoded))),
            15,
            60
        );
    }

    [Fact]
    public void TodaysDefaultWeightsSpeakWithItAndWeighTheSpectrumAtJoins()
    {
        using Voice voice = _stored.Open("full");
        Weights weights = Weights.Preset("default");
        var spoken = Spoken.By(voice, "Mikas lopo tamisa ni.", weights);
        Assert.InRange(Spoken.Decibels(spoken.Samples), 50, 85);

        var search = new UnitSearch(voice.Inventory, voice.Description.Scales, weights);
        float[][] joins = [.. spoken.Units.Select(unit => search.Explain(unit.Target, unit.Previous, unit.Unit).Join)];
        Assert.Contains(joins, terms => terms[JoinSpectrum.Subcost.Index] + terms[JoinLsf.Subcost.Index] > 0);
    }

    [Fact]
    public void BranchesLeadToEveryLeaf()
    {
        using Voice voice = _stored.Open("branched");
        Inventory inventory = voice.Inventory;
        var preselector = new Preselector(inventory, voice.Weights.With("search.scan", 2 * UnitGroup.LeafSize));
        Assert.True(inventory.Group(1, 0).HasBranches);
        Assert.All(Enumerable.Range(0, inventory.Group(1, 0).LeafCount), leaf =>
        {
            byte[] features = new byte[UnitFeatures.Count];
            inventory.ReadFeatures(inventory.SlotUnits[leaf * UnitGroup.LeafSize], features);
            var target = new Target { Phone = 1 };
            Array.ConvertAll(features, code => (float)code).CopyTo(target.Mean);
            target.Precision[..].Fill(1);
            Assert.Contains(leaf, preselector.LeavesFor(target));
        });
        Assert.InRange(Spoken.Decibels(Spoken.With(voice, "a 200", format: InputFormat.Pho).Samples), 50, 85);
    }

    [Fact]
    public void EveryWeightIsReadFromItsFileAndFromTheVoiceThatStoresIt()
    {
        using Voice voice = _stored.Open("full");
        Weights read = Weights.Preset("tut").WithFile(_stored["weights.toml"]);
        (string Key, double Value)[] written = [.. WeightsIn(_stored["weights.toml"])];
        Assert.Equal(weightCount, written.Length);
        Assert.All(written, weight =>
            Assert.Equal((weight.Value, weight.Value), (read[weight.Key], voice.Weights[weight.Key]))
        );
    }

    [Fact]
    public void EveryKindOfRepairIsReadAndFitsTheVoice()
    {
        var repairs = Repairs.Load(_stored["repairs.toml"]);
        static string Describe(Excerpt? excerpt) =>
            excerpt is null
                ? "free"
                : FormattableString.Invariant(
                    $"{excerpt.Recording},{excerpt.Start},{excerpt.End},{excerpt.Phone},{excerpt.Half}"
                );
        Assert.Equal(
            ["rö/3,,,,", "take_2,0,0.3,,", "take_1,0.24,0.28,o,2", "take_1,0.44,,r,"],
            repairs.Bans.Select(Describe)
        );
        Assert.Equal(
            ["mikas ta: rö/3,,,,", "Lopo: take_2,0.12,0.44,,", "ni: free take_2,0.48,,n,2 take_2,0.52,0.56,i,1 free"],
            repairs.Pins.Select(pin =>
                $"{pin.Words}: {string.Join(' ', (pin.Stretch is null ? pin.Units : [pin.Stretch]).Select(Describe))}"
            )
        );

        using Voice voice = _stored.Open("full");
        var options = new SynthesisOptions { Repairs = repairs };
        string[] Sources(string text) =>
            [.. Spoken.With(voice, text, options).Units.Select(unit => Excerpt.Of(voice, unit.Unit).Recording)];
        Assert.Empty(new Synthesizer(voice, options).Warnings);
        Assert.Equal(["rö/3"], Sources("Mikas ta.").Distinct());
        Assert.Equal(["take_2"], Sources("Lopo.").Distinct());
        Assert.DoesNotContain("rö/3", Sources("Mikas."));
    }

    /// <summary>A new section, weight or file of a pack fails here until it has a fixture.</summary>
    [Fact]
    public void TheFixturesOfAllVersionsTogetherHoldEverything()
    {
        (HashSet<string> sections, HashSet<string> weights, HashSet<string> packFiles) = ([], [], []);
        foreach (string root in Directory.GetDirectories(FixtureFolder.Parent))
        {
            using var folder = new FixtureFolder(root);
            using Voice full = folder.Open("full"),
                compact = folder.Open("compact");
            sections.UnionWith(full.File.Sections.Concat(compact.File.Sections).Select(section => section.Name));
            weights.UnionWith(WeightsIn(folder["weights.toml"]).Select(weight => weight.Key));
            packFiles.UnionWith(new PackSource(folder["pack"]).Names);
        }

        Assert.Superset(
            typeof(Section)
                .GetFields(BindingFlags.Public | BindingFlags.Static)
                .Select(field => field.GetValue(null))
                .OfType<string>()
                .ToHashSet(),
            sections
        );
        Assert.Superset(Weights.Keys.ToHashSet(), weights);
        Assert.Superset(
            PackSource.BuiltInTags.SelectMany(tag => new PackSource(tag).Names).Where(Path.HasExtension).ToHashSet(),
            packFiles
        );
    }

    // Without the reader under test.
    private static IEnumerable<(string Key, double Value)> WeightsIn(string path) =>
        from line in SourceLine.Parse(File.ReadAllText(path), path)
        select ($"{line.Section}.{line.Fields[0]}", ValueOf(line.Fields[2]));

    private static double ValueOf(string text) =>
        text switch
        {
            "true" => 1,
            "false" => 0,
            _ => double.Parse(text, CultureInfo.InvariantCulture),
        };
}

public sealed class Release10FixtureTests() : FormatFixtureTests("1", weightCount: 145, prunes: true);

public sealed class Release11FixtureTests() : FormatFixtureTests("1.1", weightCount: 180, prunes: false);
