using System.Runtime.InteropServices;

namespace UnitSelect.Engine.Units;

/// <summary>
/// What the search needs of a unit. Units are numbered in recording order, two to a phone, so unit + 1 is the
/// natural successor and holds this unit's last edge.
/// </summary>
/// <param name="Start">The edge where it begins.</param>
/// <param name="Slot">
/// Its place in the blocks, or <see cref="NoSlot"/> if it cannot be chosen, as a pause cannot.
/// </param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Unit(Edge Start, int Slot)
{
    public const int NoSlot = -1;
}

/// <summary>
/// Where a unit begins: 36 bits of sample number, then 28 of period number. It ends at the next unit's cut.
/// </summary>
internal readonly record struct Cut(ulong Bits)
{
    private const int SampleBits = 36;
    private const int PeriodBits = 64 - SampleBits;

    public Cut(long sample, int firstPeriod)
        : this(Pack(sample, firstPeriod)) { }

    public long Sample => (long)(Bits & ((1UL << SampleBits) - 1));

    public int FirstPeriod => (int)(Bits >> SampleBits);

    private static ulong Pack(long sample, int firstPeriod)
    {
        if (sample >> SampleBits != 0 || firstPeriod >> PeriodBits != 0)
        {
            throw new InputException("a voice holds at most about 350 hours");
        }

        return (ulong)sample | ((ulong)firstPeriod << SampleBits);
    }
}

/// <summary>
/// The stretch from one pitch mark to the next: 15 bits of length in samples, and a top bit for voicing.
/// </summary>
internal readonly record struct Period(ushort Bits)
{
    private const int VoicedBit = 0x8000;

    public Period(int length, bool voiced)
        : this((ushort)(length | (voiced ? VoicedBit : 0))) { }

    public int Length => Bits & (VoicedBit - 1);

    public bool Voiced => Bits >= VoicedBit;
}

/// <summary>
/// The units of one half of one phone. They fill whole leaves of similar units, and each leaf has a lane
/// in the centroid blocks.
/// </summary>
internal readonly record struct UnitGroup(int FirstLeaf, int LeafCount, int FirstCentroidBlock, int UnitCount)
{
    public const int BlocksPerLeaf = 2;
    public const int LeafSize = BlocksPerLeaf * UnitBlock.Lanes;

    /// <summary>
    /// Past this many leaves, the centroid blocks are followed by blocks with a lane for each of them.
    /// </summary>
    public const int MostLeavesWithoutBranches = 256;

    /// <summary>The units whose leaves share one centroid block.</summary>
    public const int BranchSize = UnitBlock.Lanes * LeafSize;

    public bool HasBranches => LeafCount > MostLeavesWithoutBranches;

    public bool Holds(int slot) => (uint)(slot - (FirstLeaf * LeafSize)) < (uint)(LeafCount * LeafSize);
}

/// <summary>How often a diphone was recorded inside a syllable and across two.</summary>
internal readonly record struct DiphoneCount(int Within, int Between)
{
    public int Total => Within + Between;
}

/// <summary>A recording's phones, which begin and end with a pause, last until the next entry's.</summary>
/// <param name="Origin">Where the source file's first sample would lie in the voice's audio.</param>
/// <param name="FirstPhone">Half of its first unit's number.</param>
/// <param name="NameStart">Its id is the UTF-8 from here to the next entry's, in the names section.</param>
internal readonly record struct RecordingEntry(long Origin, int FirstPhone, int NameStart);
