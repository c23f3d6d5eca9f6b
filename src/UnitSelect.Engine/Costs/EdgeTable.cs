using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// The start edges of some units, decoded into blocks of eight lanes with a row for each measurement.
/// </summary>
/// <param name="scales">Of the voice.</param>
/// <param name="capacity">The most units.</param>
/// <param name="withLsfs">Whether to fill the rows of the LSFs, which take the longest.</param>
internal sealed class EdgeTable(SpeakerScales scales, int capacity, bool withLsfs)
{
    /// <summary>The rows from 0 hold the codes of the <see cref="Junction"/>, and this one semitones.</summary>
    public const int Pitch = Junction.Length;

    /// <summary>As a share of the voice's range.</summary>
    public const int Power = Pitch + 1;

    public const int Voiced = Pitch + 2;

    /// <summary>The unit's number, as integer bits.</summary>
    public const int Number = Pitch + 3;

    public const int Lsf = Number + 1;

    /// <summary>For each LSF, 1 / the gap below + 1 / the gap above.</summary>
    public const int LsfWeight = Lsf + Edge.LsfOrder;

    public const int Width = 8;

    private const int BlockLength = (LsfWeight + Edge.LsfOrder) * Width;

    // Before they are decoded, a block's units have a row for each 32-bit word of their edges and junctions.
    private const int JunctionWords = Junction.Length / sizeof(int);
    private const int WordRows = Edge.Words + JunctionWords;
    private const int PitchWord = Edge.Words - 1;

    // Quantised neighbours can touch.
    private const float LeastGap = 0.01f;

    private readonly float[] _values = new float[Lanes.Pad(capacity) / Width * BlockLength];
    private readonly int[] _words = new int[Lanes.Pad(capacity) * WordRows];
    private readonly float _powerStep = 1 / (Edge.CodesPerDecibel * scales.PowerRange);

    public int Count { get; private set; }

    public float this[int entry, int row] => Unsafe.Add(ref Entry(entry), row * Width);

    /// <summary>The entry's value in row 0. Each further row is <see cref="Width"/> floats on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Entry(int entry) => ref _values[((entry >> 3) * BlockLength) + (entry & 7)];

    /// <summary>Loads the start of each unit + <paramref name="offset"/>. A voice may have no junctions.</summary>
    public void Load(ReadOnlySpan<Unit> edges, ReadOnlySpan<Junction> junctions, ReadOnlySpan<int> units, int offset)
    {
        Count = units.Length;
        for (int i = 0; i < units.Length; i++)
        {
            int number = units[i] + offset;
            Unsafe.Add(ref Entry(i), Number * Width) = BitConverter.Int32BitsToSingle(number);
            if (Lanes.FitBlock)
            {
                Gather(edges[number], junctions.IsEmpty ? default : junctions[number], ref Words(i));
            }
            else
            {
                Span<float> column = MemoryMarshal.CreateSpan(ref Entry(i), BlockLength - Width + 1);
                Decode(edges[number].Start, junctions.IsEmpty ? default : junctions[number], column);
            }
        }

        for (int i = 0; Lanes.FitBlock && i < Count; i += Vector<int>.Count)
        {
            DecodeVector(ref Words(i), ref Entry(i));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Code(ref int words, int index)
    {
        Vector<int> word = Vector.LoadUnsafe(ref words, (nuint)((index >> 2) * Width));
        return Vector.ConvertToSingle((word >>> (8 * (index & 3))) & new Vector<int>(0xFF));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Words(int entry) => ref _words[((entry >> 3) * WordRows * Width) + (entry & 7)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(in Unit unit, Junction junction, ref int words)
    {
        ref int edge = ref Unsafe.As<Unit, int>(ref Unsafe.AsRef(in unit));
        for (int word = withLsfs ? 0 : PitchWord; word < Edge.Words; word++)
        {
            Unsafe.Add(ref words, word * Width) = Unsafe.Add(ref edge, word);
        }

        ref int codes = ref Unsafe.As<Junction, int>(ref junction);
        for (int word = 0; word < JunctionWords; word++)
        {
            Unsafe.Add(ref words, (Edge.Words + word) * Width) = Unsafe.Add(ref codes, word);
        }
    }

    private void Decode(in Edge edge, Junction junction, Span<float> column)
    {
        for (int n = 0; n < Junction.Length; n++)
        {
            column[n * Width] = junction[n];
        }

        column[Pitch * Width] = edge.Semitones;
        column[Power * Width] = edge.Attenuation * _powerStep;
        column[Voiced * Width] = edge.Voiced;

        float below = 0,
            closeness = 0;
        for (int n = 0; withLsfs && n <= Edge.LsfOrder; n++)
        {
            float lsf = n < Edge.LsfOrder ? scales.LsfLow[n] + (edge.Lsf[n] * scales.LsfStep[n]) : MathF.PI;
            float next = 1 / Math.Max(lsf - below, LeastGap);
            if (n > 0)
            {
                column[(Lsf + n - 1) * Width] = below;
                column[(LsfWeight + n - 1) * Width] = closeness + next;
            }

            below = lsf;
            closeness = next;
        }
    }

    private void DecodeVector(ref int words, ref float values)
    {
        for (int n = 0; n < Junction.Length; n++)
        {
            Code(ref Unsafe.Add(ref words, Edge.Words * Width), n).StoreUnsafe(ref values, (nuint)(n * Width));
        }

        ref int last = ref Unsafe.Add(ref words, PitchWord * Width);
        Vector<float> pitch = Vector.ConvertToSingle((Vector.LoadUnsafe(ref last) << 16) >> 16);
        (pitch * (1 / Edge.CodesPerSemitone)).StoreUnsafe(ref values, Pitch * Width);
        (Code(ref last, 2) * _powerStep).StoreUnsafe(ref values, Power * Width);
        Code(ref last, 3).StoreUnsafe(ref values, Voiced * Width);

        Vector<float> below = default,
            closeness = default;
        for (int n = 0; withLsfs && n <= Edge.LsfOrder; n++)
        {
            Vector<float> lsf =
                n < Edge.LsfOrder
                    ? Vector.MultiplyAddEstimate(Code(ref words, n), new(scales.LsfStep[n]), new(scales.LsfLow[n]))
                    : new Vector<float>(MathF.PI);
            Vector<float> next = Vector<float>.One / Vector.MaxNative(lsf - below, new Vector<float>(LeastGap));
            if (n > 0)
            {
                below.StoreUnsafe(ref values, (nuint)((Lsf + n - 1) * Width));
                (closeness + next).StoreUnsafe(ref values, (nuint)((LsfWeight + n - 1) * Width));
            }

            below = lsf;
            closeness = next;
        }
    }
}
