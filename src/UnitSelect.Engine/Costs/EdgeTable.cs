using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>
/// The start edges of some units, decoded to floats. They lie in blocks, which have a lane for each unit and a row of
/// one vector for each measurement.
/// </summary>
/// <param name="scales">Of the voice.</param>
/// <param name="capacity">The most units.</param>
/// <param name="withLsfs">Whether to fill the rows of the LSFs, which take the longest.</param>
internal sealed class EdgeTable(SpeakerScales scales, int capacity, bool withLsfs)
{
    /// <summary>The row of the pitch, in semitones. The rows before it hold the <see cref="Junction"/> codes.</summary>
    public const int Pitch = Junction.Length;

    /// <summary>As a share of the voice's range.</summary>
    public const int Power = Pitch + 1;

    /// <summary>1 or 0.</summary>
    public const int Voiced = Power + 1;

    /// <summary>The unit's number, as integer bits.</summary>
    public const int Number = Voiced + 1;

    /// <summary>The first of the LSFs, in radians.</summary>
    public const int Lsf = Number + 1;

    /// <summary>For each LSF, 1 / the gap below + 1 / the gap above.</summary>
    public const int LsfWeight = Lsf + Edge.LsfOrder;

    private const int Rows = LsfWeight + Edge.LsfOrder;

    // Before they are decoded, a block's units have a row for each 32-bit word of their edges and junctions.
    private const int JunctionWords = Junction.Length / sizeof(int);
    private const int WordRows = Edge.Words + JunctionWords;

    // The last word of an edge holds 16 bits of pitch, and then these two bytes.
    private const int PitchWord = Edge.Words - 1;
    private const int AttenuationByte = 2;
    private const int VoicedByte = 3;

    // Radians. Quantised neighbours can touch.
    private const float LeastGap = 0.01f;

    private readonly float[] _values = new float[Lanes.PadToVectors(capacity) * Rows];
    private readonly int[] _words = new int[Lanes.PadToVectors(capacity) * WordRows];
    private readonly float _powerStep = 1 / (Edge.CodesPerDecibel * scales.PowerRange);

    /// <summary>The floats from one block to the next.</summary>
    public static int BlockLength => Rows * Width;

    public int Count { get; private set; }

    private static int Width => Vector<float>.Count;

    /// <summary>The entry's value in row 0. Each further row is one vector on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Entry(int entry) => ref _values[Place(entry, Rows)];

    /// <summary>Loads the start of each unit + <paramref name="offset"/>. A voice may have no junctions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<Unit> edges, ReadOnlySpan<Junction> junctions, ReadOnlySpan<int> units, int offset)
    {
        Count = units.Length;
        for (int i = 0; i < units.Length; i++)
        {
            int number = units[i] + offset;
            Junction junction = junctions.IsEmpty ? default : junctions[number];
            Unsafe.Add(ref Entry(i), Number * Width) = BitConverter.Int32BitsToSingle(number);
            if (Lanes.HasVectors)
            {
                Gather(edges[number], junction, ref Words(i));
            }
            else
            {
                Decode(edges[number].Start, junction, MemoryMarshal.CreateSpan(ref Entry(i), BlockLength - Width + 1));
            }
        }

        if (Lanes.HasVectors)
        {
            for (int first = 0; first < units.Length; first += Width)
            {
                DecodeBlock(ref Words(first), ref Entry(first));
            }
        }
    }

    // Where an entry starts, in blocks of so many rows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(int entry, int rows)
    {
        int lane = entry & (Vector<float>.Count - 1);
        return ((entry - lane) * rows) + lane;
    }

    // One byte of each unit, counted through the rows of words.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Code(ref int words, int index)
    {
        Vector<int> word = Vector.LoadUnsafe(ref words, (nuint)((index >> 2) * Width));
        return Vector.ConvertToSingle((word >>> (8 * (index & 3))) & new Vector<int>(0xFF));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> values, ref float block, int row) =>
        values.StoreUnsafe(ref block, (nuint)(row * Width));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Closeness(Vector<float> below, Vector<float> above) =>
        Vector<float>.One / Vector.MaxNative(above - below, new Vector<float>(LeastGap));

    private static float Closeness(float below, float above) => 1 / Math.Max(above - below, LeastGap);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Words(int entry) => ref _words[Place(entry, WordRows)];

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
        if (withLsfs)
        {
            DecodeLsfs(edge, column);
        }
    }

    private void DecodeLsfs(in Edge edge, Span<float> column)
    {
        float lsf = LsfOrPi(edge, 0);
        float closenessBelow = Closeness(0, lsf);
        for (int n = 0; n < Edge.LsfOrder; n++)
        {
            float next = LsfOrPi(edge, n + 1);
            float closenessAbove = Closeness(lsf, next);
            column[(Lsf + n) * Width] = lsf;
            column[(LsfWeight + n) * Width] = closenessBelow + closenessAbove;
            lsf = next;
            closenessBelow = closenessAbove;
        }
    }

    private float LsfOrPi(in Edge edge, int n) =>
        n < Edge.LsfOrder ? scales.LsfLow[n] + (edge.Lsf[n] * scales.LsfStep[n]) : MathF.PI;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DecodeBlock(ref int words, ref float block)
    {
        ref int junctionWords = ref Unsafe.Add(ref words, Edge.Words * Width);
        for (int n = 0; n < Junction.Length; n++)
        {
            Store(Code(ref junctionWords, n), ref block, n);
        }

        ref int pitchWord = ref Unsafe.Add(ref words, PitchWord * Width);
        Vector<int> signedPitch = (Vector.LoadUnsafe(ref pitchWord) << 16) >> 16;
        Store(Vector.ConvertToSingle(signedPitch) * (1 / Edge.CodesPerSemitone), ref block, Pitch);
        Store(Code(ref pitchWord, AttenuationByte) * _powerStep, ref block, Power);
        Store(Code(ref pitchWord, VoicedByte), ref block, Voiced);
        if (withLsfs)
        {
            DecodeLsfs(ref words, ref block);
        }
    }

    private void DecodeLsfs(ref int words, ref float block)
    {
        Vector<float> lsf = LsfOrPi(ref words, 0);
        Vector<float> closenessBelow = Closeness(Vector<float>.Zero, lsf);
        for (int n = 0; n < Edge.LsfOrder; n++)
        {
            Vector<float> next = LsfOrPi(ref words, n + 1);
            Vector<float> closenessAbove = Closeness(lsf, next);
            Store(lsf, ref block, Lsf + n);
            Store(closenessBelow + closenessAbove, ref block, LsfWeight + n);
            lsf = next;
            closenessBelow = closenessAbove;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> LsfOrPi(ref int words, int n) =>
        n < Edge.LsfOrder
            ? Vector.MultiplyAddEstimate(Code(ref words, n), new(scales.LsfStep[n]), new(scales.LsfLow[n]))
            : new Vector<float>(MathF.PI);
}
