using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Targets;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Packing;
using UnitSelect.Indexer.Training;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tests.Support;
using UnitSelect.Text.Phones;

namespace UnitSelect.Tests.Engine;

public sealed class LargeGroupTests
{
    [Theory]
    [InlineData(2000, false)]
    [InlineData(9001, true)]
    public void TheNearestLeavesHoldTheUnitThatMatchesTheTarget(int phoneCount, bool hasBranches)
    {
        var random = new Random(1);
        var phones = new PhoneSet([new Phone("a", "a", PhoneFeatures.Vowel)]);
        var sounds = new UnitSounds(
            [.. Enumerable.Repeat(new PhoneContext { [ContextField.Phone] = 1 }, phoneCount)],
            [.. Enumerable.Range(0, 2 * phoneCount).Select(_ => Sound(random))]
        );
        using var folder = new TemporaryFolder();
        var writer = new VoiceFileWriter();
        int[] slots = BlockLayout.Add(writer, sounds, phones, BuildMonitor.Silent());
        Array.ForEach(
            [
                Section.Units,
                Section.Cuts,
                Section.Periods,
                Section.Contexts,
                Section.WordIndex,
                Section.Recordings,
                Section.Names,
            ],
            name => writer.Add<byte>(name, [])
        );
        writer.Save(folder["units.usv"]);

        using VoiceFile file = VoiceFile.Open(folder["units.usv"]);
        var inventory = new Inventory(file, phones);
        var preselector = new Preselector(inventory, Weights.Preset("default").With("search.scan", 256));
        int found = Enumerable
            .Range(0, 200)
            .Count(phone =>
            {
                var target = new Target { Phone = 1 };
                Array.ConvertAll(sounds.Features[2 * phone]!, code => (float)code).CopyTo(target.Mean);
                target.Precision[..].Fill(0.1f);
                return preselector.LeavesFor(target).Contains(slots[2 * phone] / UnitGroup.LeafSize);
            });
        Assert.Equal(hasBranches, inventory.Group(1, 0).HasBranches);
        Assert.InRange(found, 195, 200);
    }

    // Like speech, the features vary together along a few directions.
    private static byte[] Sound(Random random)
    {
        int[] causes = [.. Enumerable.Range(0, 4).Select(_ => random.Next(200))];
        return
        [
            .. Enumerable.Range(0, UnitFeatures.Count).Select(feature => (byte)(causes[feature % 4] + random.Next(10))),
        ];
    }
}
