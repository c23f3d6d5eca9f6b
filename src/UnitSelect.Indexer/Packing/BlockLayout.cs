using UnitSelect.Engine.Contexts;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Units;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.Training;
using UnitSelect.Indexer.VoiceFiles;
using UnitSelect.Text.Phones;

namespace UnitSelect.Indexer.Packing;

/// <summary>
/// The sections that pre-selection scans: the units of each half-phone side by side, in leaves, with their centroids.
/// </summary>
internal sealed class BlockLayout
{
    // This fills the slots that a group's last leaf has to spare.
    private const int NoUnit = -1;

    private readonly UnitSounds _sounds;
    private readonly PhoneSet _phones;
    private readonly List<UnitGroup> _groups = [];
    private readonly List<UnitBlock> _blocks = [];
    private readonly List<UnitBlock> _centroids = [];
    private readonly List<int> _slotUnits = [];

    private BlockLayout(UnitSounds sounds, PhoneSet phones)
    {
        _sounds = sounds;
        _phones = phones;
    }

    /// <summary>Returns each unit's slot.</summary>
    public static int[] Add(VoiceFileWriter file, UnitSounds sounds, PhoneSet phones, BuildMonitor monitor)
    {
        var layout = new BlockLayout(sounds, phones);
        foreach (int[] units in monitor.Map(null, layout.Groups(), group => LeafSplitter.Order(group, sounds.Features)))
        {
            layout.AddGroup(units);
        }

        file.Add<DiphoneCount>(Section.Diphones, layout.CountDiphones());
        file.Add<UnitGroup>(Section.Groups, [.. layout._groups]);
        file.Add<UnitBlock>(Section.Centroids, [.. layout._centroids]);
        file.Add<UnitBlock>(Section.Blocks, [.. layout._blocks]);
        file.Add<int>(Section.SlotUnits, [.. layout._slotUnits]);
        return layout.SlotOfEachUnit();
    }

    private static UnitBlock[] Pack(Lane[] lanes, int blockCount)
    {
        var empty = new Lane(new byte[UnitFeatures.Count], UnitTraits.Empty);
        var blocks = new UnitBlock[blockCount];
        for (int i = 0; i < blockCount * UnitBlock.Lanes; i++)
        {
            Lane lane = i < lanes.Length ? lanes[i] : empty;
            blocks[i / UnitBlock.Lanes].Set(i % UnitBlock.Lanes, lane.Features, lane.Traits);
        }

        return blocks;
    }

    private int PhoneAt(int index) => _sounds.Contexts[index][ContextField.Phone];

    /// <summary>The units of each half of each phone. A unit without features is in no group.</summary>
    private int[][] Groups()
    {
        ILookup<int, int> members = Enumerable
            .Range(0, _sounds.Features.Length)
            .Where(unit => _sounds.Features[unit] is not null)
            .ToLookup(unit => (2 * PhoneAt(unit / 2)) + (unit % 2));
        return [.. Enumerable.Range(0, 2 * _phones.Count).Select(group => members[group].ToArray())];
    }

    private void AddGroup(int[] units)
    {
        int[][] leaves = [.. units.Chunk(UnitGroup.LeafSize)];
        int firstLeaf = _slotUnits.Count / UnitGroup.LeafSize;
        var group = new UnitGroup(firstLeaf, leaves.Length, _centroids.Count, units.Length);
        _groups.Add(group);

        int spareSlots = (leaves.Length * UnitGroup.LeafSize) - units.Length;
        _slotUnits.AddRange(units);
        _slotUnits.AddRange(Enumerable.Repeat(NoUnit, spareSlots));
        _blocks.AddRange(Pack(Array.ConvertAll(units, LaneOf), leaves.Length * UnitGroup.BlocksPerLeaf));

        AddCentroids(leaves);
        if (group.HasBranches)
        {
            AddCentroids([.. units.Chunk(UnitGroup.BranchSize)]);
        }
    }

    private void AddCentroids(int[][] clusters) =>
        _centroids.AddRange(Pack(Array.ConvertAll(clusters, CentroidOf), UnitBlock.Needed(clusters.Length)));

    private Lane LaneOf(int unit) =>
        new(_sounds.Features[unit]!, UnitTraits.Of(_sounds.Contexts[unit / 2], unit % 2, _phones));

    private Lane CentroidOf(int[] cluster)
    {
        byte Mean(int feature) => UnitFeatures.Code((float)cluster.Average(unit => _sounds.Features[unit]![feature]));
        return new Lane([.. Enumerable.Range(0, UnitFeatures.Count).Select(Mean)], Traits: 0);
    }

    private int[] SlotOfEachUnit()
    {
        int[] slots = [.. Enumerable.Repeat(Unit.NoSlot, _sounds.Features.Length)];
        foreach ((int slot, int unit) in _slotUnits.Index().Where(each => each.Item != NoUnit))
        {
            slots[unit] = slot;
        }

        return slots;
    }

    private DiphoneCount[] CountDiphones()
    {
        bool IsPresent(int unit) => _sounds.Contexts[unit / 2].IsPause || _sounds.Features[unit] is not null;

        var counts = new DiphoneCount[_phones.Count * _phones.Count];
        for (int second = 1; second < _sounds.Contexts.Length; second++)
        {
            if (!IsPresent((2 * second) - 1) || !IsPresent(2 * second))
            {
                continue;
            }

            ref DiphoneCount count = ref counts[(PhoneAt(second - 1) * _phones.Count) + PhoneAt(second)];
            uint traits = UnitTraits.Of(_sounds.Contexts[second], 0, _phones);
            if ((traits & UnitTraits.BetweenSyllables) != 0)
            {
                count = count with { Between = count.Between + 1 };
            }
            else
            {
                count = count with { Within = count.Within + 1 };
            }
        }

        return counts;
    }

    /// <summary>What one lane of a block holds: a unit, or the centroid of several.</summary>
    private readonly record struct Lane(byte[] Features, uint Traits);
}
