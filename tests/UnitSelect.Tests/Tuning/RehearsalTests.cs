using UnitSelect.Engine.Format;
using UnitSelect.Engine.Search;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Tests.Support;
using UnitSelect.Tuning.Rehearsals;

namespace UnitSelect.Tests.Tuning;

[Collection(nameof(TestVoice))]
public sealed class RehearsalTests(TestVoice test)
{
    [Fact]
    public void TheyNeverUseTheirOwnUnits()
    {
        // In so small a voice, some recordings are the only source of a phone.
        using Voice voice = Voice.Open(test.SmallPath);
        for (int seed = 0; seed < 8; seed++)
        {
            RehearsalSet set = Rehearse(voice, seed);
            Assert.Empty(
                set.Tuning.Select(rehearsal => rehearsal.Id).Intersect(set.Check.Select(rehearsal => rehearsal.Id))
            );
            foreach (Rehearsal rehearsal in set.Tuning.Concat(set.Check))
            {
                Assert.Empty(Choose(voice, rehearsal, voice.Weights).Intersect(rehearsal.Originals));
                Assert.Empty(Choose(voice, rehearsal, Weights.Preset("tut")).Intersect(rehearsal.Originals));
            }
        }
    }

    [Fact]
    public void ThePredictorHasNotSeenThem()
    {
        RehearsalSet set = Rehearse(test.Voice, 0);
        Assert.Equal(set.Score(test.Voice.Weights, cached: false), set.Score(test.Voice.Weights, cached: true));

        // Both sets search the same units, so they differ only if the altered sounds have shaped the targets.
        using var folder = new TemporaryFolder();
        using Voice altered = WithOtherSounds(
            [.. set.Tuning.Concat(set.Check).SelectMany(rehearsal => rehearsal.Originals)],
            folder["altered.usv"]
        );
        int[][] Choices(RehearsalSet from) =>
            [.. from.Tuning.Concat(from.Check).Select(rehearsal => Choose(test.Voice, rehearsal, test.Voice.Weights))];
        Assert.Equal(Choices(set), Choices(Rehearse(altered, 0)));
    }

    private static RehearsalSet Rehearse(Voice voice, int seed) =>
        new(voice, voice.Weights, seed, BuildMonitor.Silent(2));

    private static int[] Choose(Voice voice, Rehearsal rehearsal, Weights weights) =>
        rehearsal.Choose(new UnitSearch(voice.Inventory, voice.Description.Scales, weights), cached: false);

    // Each of the units gets the features of the first.
    private Voice WithOtherSounds(int[] units, string path)
    {
        Inventory inventory = test.Voice.Inventory;
        UnitBlock[] blocks = [.. inventory.Blocks];
        int source = inventory.Units[units[0]].Slot;
        foreach (int slot in units.Select(unit => inventory.Units[unit].Slot))
        {
            blocks[slot / UnitBlock.Lanes].CopyLane(slot, inventory.Blocks[source / UnitBlock.Lanes], source);
        }

        var writer = new VoiceFileWriter();
        foreach (Section section in test.Voice.File.Sections.Where(section => section.Name != Section.Blocks))
        {
            writer.Add(section.Name, test.Voice.File.Chunks(section));
        }

        writer.Add<UnitBlock>(Section.Blocks, blocks);
        writer.Save(path);
        return Voice.Open(path);
    }
}
