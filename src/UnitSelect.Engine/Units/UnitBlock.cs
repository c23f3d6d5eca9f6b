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
    public const int FeatureRows = UnitFeatures.Count / 4;
    public const int Rows = FeatureRows + 1;

    private uint _first;

    public static int Needed(int lanes) => (lanes + Lanes - 1) / Lanes;

    public readonly uint Traits(int lane) => this[(FeatureRows * Lanes) + lane];

    public readonly byte Feature(int lane, int feature) =>
        (byte)(this[(feature / 4 * Lanes) + lane] >> (8 * (feature % 4)));

    public void Set(int lane, ReadOnlySpan<byte> features, uint traits)
    {
        for (int row = 0; row < FeatureRows; row++)
        {
            this[(row * Lanes) + lane] = BitConverter.ToUInt32(features[(4 * row)..]);
        }

        this[(FeatureRows * Lanes) + lane] = traits;
    }

    public void CopyLane(int lane, in UnitBlock source, int sourceLane)
    {
        lane &= Lanes - 1;
        sourceLane &= Lanes - 1;
        ref uint to = ref Unsafe.Add(ref _first, lane);
        ref uint from = ref Unsafe.Add(ref Unsafe.AsRef(in source._first), sourceLane);
        for (int word = 0; word < Rows * Lanes; word += Lanes)
        {
            Unsafe.Add(ref to, word) = Unsafe.Add(ref from, word);
        }
    }
}
