using System.Runtime.CompilerServices;

namespace UnitSelect.Engine.Units;

/// <summary>
/// Eight units side by side, one to a vector lane: eight rows of 32-bit words that hold four features each,
/// lowest byte first, then a row of traits.
/// </summary>
[InlineArray(Rows * Lanes)]
internal struct UnitBlock
{
    public const int Lanes = 8;
    public const int FeaturesPerWord = sizeof(uint);
    public const int FeatureRows = UnitFeatures.Count / FeaturesPerWord;
    public const int TraitRow = FeatureRows;
    public const int Rows = FeatureRows + 1;

    private const int LaneBits = 3;

    private uint _first;

    /// <summary>How many blocks hold so many lanes.</summary>
    public static int Needed(int lanes) => (lanes + Lanes - 1) / Lanes;

    /// <summary>The block of a slot. Slots count the lanes of a run of blocks.</summary>
    public static int BlockOf(int slot) => slot >> LaneBits;

    public static int LaneOf(int slot) => slot & (Lanes - 1);

    public readonly uint Traits(int lane) => this[(TraitRow * Lanes) + lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly byte Feature(int lane, int feature)
    {
        uint word = this[(feature / FeaturesPerWord * Lanes) + lane];
        return (byte)(word >> (8 * (feature % FeaturesPerWord)));
    }

    public void Set(int lane, ReadOnlySpan<byte> features, uint traits)
    {
        for (int row = 0; row < FeatureRows; row++)
        {
            this[(row * Lanes) + lane] = BitConverter.ToUInt32(features[(FeaturesPerWord * row)..]);
        }

        this[(TraitRow * Lanes) + lane] = traits;
    }

    /// <summary>Copies one unit from another block. Either lane may be given as a slot.</summary>
    public void CopyLane(int lane, in UnitBlock source, int sourceLane)
    {
        ref uint to = ref Unsafe.Add(ref _first, LaneOf(lane));
        ref uint from = ref Unsafe.Add(ref Unsafe.AsRef(in source._first), LaneOf(sourceLane));
        for (int word = 0; word < Rows * Lanes; word += Lanes)
        {
            Unsafe.Add(ref to, word) = Unsafe.Add(ref from, word);
        }
    }
}
