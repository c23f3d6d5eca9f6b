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
internal static class BlockLayout
{
    /// <summary>Returns each unit's slot.</summary>
    public static int[] Add(VoiceFileWriter file, UnitSounds sounds, PhoneSet phones, BuildMonitor monitor)
    {
        ILookup<int, int> members = Enumerable
            .Range(0, sounds.Features.Length)
            .Where(unit => sounds.Features[unit] is not null)
            .ToLookup(unit => (2 * sounds.Contexts[unit / 2][ContextField.Phone]) + (unit % 2));
        int[][] ordered = monitor.Map(null, [.. Enumerable.Range(0, 2 * phones.Count)], group =>
            LeafSplitter.Order([.. members[group]], sounds.Features)
        );

        List<UnitGroup> groups = [];
        List<UnitBlock> blocks = [],
            centroids = [];
        List<int> slotUnits = [];
        foreach (int[] units in ordered)
        {
            int[][] leaves = [.. units.Chunk(UnitGroup.LeafSize)];
            groups.Add(
                new UnitGroup(slotUnits.Count / UnitGroup.LeafSize, leaves.Length, centroids.Count, units.Length)
            );
            slotUnits.AddRange([
                .. units,
                .. Enumerable.Repeat(-1, (leaves.Length * UnitGroup.LeafSize) - units.Length),
            ]);
            blocks.AddRange(
                Pack(
                    [
                        .. units.Select(unit =>
                            (sounds.Features[unit]!, UnitTraits.Of(sounds.Contexts[unit / 2], unit % 2, phones))
                        ),
                    ],
                    leaves.Length * UnitGroup.BlocksPerLeaf
                )
            );
            centroids.AddRange(Centroids(leaves, sounds));
            centroids.AddRange(groups[^1].HasBranches ? Centroids([.. units.Chunk(UnitGroup.BranchSize)], sounds) : []);
        }

        file.Add<DiphoneCount>(Section.Diphones, CountDiphones(sounds, phones));
        file.Add<UnitGroup>(Section.Groups, [.. groups]);
        file.Add<UnitBlock>(Section.Centroids, [.. centroids]);
        file.Add<UnitBlock>(Section.Blocks, [.. blocks]);
        file.Add<int>(Section.SlotUnits, [.. slotUnits]);

        int[] slots = [.. Enumerable.Repeat(Unit.NoSlot, sounds.Features.Length)];
        foreach ((int slot, int unit) in slotUnits.Index().Where(pair => pair.Item >= 0))
        {
            slots[unit] = slot;
        }

        return slots;
    }

    private static UnitBlock[] Centroids(int[][] clusters, UnitSounds sounds) =>
        Pack([.. clusters.Select(cluster => (Centroid(cluster, sounds), 0u))], UnitBlock.Needed(clusters.Length));

    private static byte[] Centroid(int[] cluster, UnitSounds sounds) =>
        [
            .. Enumerable
                .Range(0, UnitFeatures.Count)
                .Select(feature => UnitFeatures.Code((float)cluster.Average(unit => sounds.Features[unit]![feature]))),
        ];

    private static UnitBlock[] Pack((byte[] Features, uint Traits)[] lanes, int blockCount)
    {
        var blocks = new UnitBlock[blockCount];
        for (int i = 0; i < blockCount * UnitBlock.Lanes; i++)
        {
            (byte[] features, uint traits) =
                i < lanes.Length ? lanes[i] : (new byte[UnitFeatures.Count], UnitTraits.Empty);
            blocks[i / UnitBlock.Lanes].Set(i % UnitBlock.Lanes, features, traits);
        }

        return blocks;
    }

    private static DiphoneCount[] CountDiphones(UnitSounds sounds, PhoneSet phones)
    {
        var counts = new DiphoneCount[phones.Count * phones.Count];
        bool IsPresent(int unit) => sounds.Contexts[unit / 2].IsPause || sounds.Features[unit] is not null;
        for (int second = 1; second < sounds.Contexts.Length; second++)
        {
            if (IsPresent((2 * second) - 1) && IsPresent(2 * second))
            {
                ref DiphoneCount count = ref counts[
                    (sounds.Contexts[second - 1][ContextField.Phone] * phones.Count)
                        + sounds.Contexts[second][ContextField.Phone]
                ];
                bool isBetween = (UnitTraits.Of(sounds.Contexts[second], 0, phones) & UnitTraits.BetweenSyllables) != 0;
                count = isBetween
                    ? count with
                    {
                        Between = count.Between + 1,
                    }
                    : count with
                    {
                        Within = count.Within + 1,
                    };
            }
        }

        return counts;
    }
}
