using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using UnitSelect.Engine.Units;

namespace UnitSelect.Engine.Costs;

/// <summary>The start edges of some units, decoded into blocks of eight lanes with one row for each measurement.</summary>
internal sealed class EdgeTable(SpeakerScales scales, int capacity)
{
    /// <summary>Rows from 0 hold the LSFs, and rows from here their weights: 1 / the gap below + 1 / the gap above.</summary>
    public const int LsfWeight = Edge.LsfOrder;

    public const int Pitch = 2 * Edge.LsfOrder;
    public const int Power = Pitch + 1;
    public const int Voiced = Pitch + 2;

    /// <summary>The unit's number, as integer bits.</summary>
    public const int Number = Pitch + 3;

    public const int BlockLength = (Number + 1) * Width;
    public const int Width = 8;

    // Quantised neighbours can touch.
    private const float LeastGap = 0.01f;

    private readonly float[] _values = new float[Lanes.Pad(capacity) / Width * BlockLength];
    private readonly int[] _words = new int[Lanes.Pad(capacity) * Edge.Words];
    private readonly float _pitchStep = 1 / (Edge.CodesPerSemitone * scales.PitchDeviation);
    private readonly float _powerStep = 1 / (Edge.CodesPerDecibel * scales.PowerRange);

    public int Count { get; private set; }

    public float this[int entry, int row] => _values[(entry / Width * BlockLength) + (row * Width) + (entry % Width)];

    /// <summary>The entry's value in row 0. Each further row is <see cref="Width"/> floats on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Entry(int entry) => ref _values[((entry >> 3) * BlockLength) + (entry & 7)];

    /// <summary>Loads the start edge of each unit + <paramref name="offset"/>.</summary>
    public void Load(ReadOnlySpan<Unit> inventory, ReadOnlySpan<int> units, int offset)
    {
        Count = units.Length;
        for (int i = 0; i < units.Length; i++)
        {
            int number = units[i] + offset;
            ref int from = ref Unsafe.As<Unit, int>(ref Unsafe.AsRef(in inventory[number]));
            ref int to = ref _words[((i >> 3) * Edge.Words * Width) + (i & 7)];
            to = from;
            Unsafe.Add(ref to, Width) = Unsafe.Add(ref from, 1);
            Unsafe.Add(ref to, 2 * Width) = Unsafe.Add(ref from, 2);
            Unsafe.Add(ref to, 3 * Width) = Unsafe.Add(ref from, 3);
            Unsafe.Add(ref to, 4 * Width) = Unsafe.Add(ref from, 4);
            Unsafe.Add(ref Entry(i), Number * Width) = BitConverter.Int32BitsToSingle(number);
        }

        for (int i = 0; i < Count; i += Lanes.FitBlock ? Vector<int>.Count : 1)
        {
            if (Lanes.FitBlock)
            {
                DecodeVector(ref _words[((i >> 3) * Edge.Words * Width) + (i & 7)], ref Entry(i));
            }
            else
            {
                Decode(inventory[units[i] + offset].Start, MemoryMarshal.CreateSpan(ref Entry(i), (Number * Width) + 1));
            }
        }
    }

    private void Decode(in Edge edge, Span<float> column)
    {
        float below = 0, closeness = 0;
        for (int n = 0; n <= Edge.LsfOrder; n++)
        {
            float lsf = n < Edge.LsfOrder ? scales.LsfLow[n] + (edge.Lsf[n] * scales.LsfStep[n]) : MathF.PI;
            float next = 1 / Math.Max(lsf - below, LeastGap);
            if (n > 0)
            {
                column[(n - 1) * Width] = below;
                column[(LsfWeight + n - 1) * Width] = closeness + next;
            }

            (below, closeness) = (lsf, next);
        }

        column[Pitch * Width] = edge.Pitch * _pitchStep;
        column[Power * Width] = edge.Attenuation * _powerStep;
        column[Voiced * Width] = edge.Voiced;
    }

    private void DecodeVector(ref int words, ref float values)
    {
        ReadOnlySpan<float> low = scales.LsfLow.AsSpan(0, Edge.LsfOrder), step = scales.LsfStep.AsSpan(0, Edge.LsfOrder);
        Vector<int> word = default, lowByte = new(0xFF);
        Vector<float> below = default, closeness = default, leastGap = new(LeastGap);
        for (int n = 0; n < Edge.LsfOrder; n++)
        {
            word = (n & 3) == 0 ? Vector.LoadUnsafe(ref words, (nuint)(n / 4 * Width)) : word >>> 8;
            Vector<float> lsf = Vector.MultiplyAddEstimate(Vector.ConvertToSingle(word & lowByte), new Vector<float>(step[n]), new Vector<float>(low[n]));
            Vector<float> next = Vector<float>.One / Vector.MaxNative(lsf - below, leastGap);
            if (n > 0)
            {
                (closeness + next).StoreUnsafe(ref values, (nuint)((LsfWeight + n - 1) * Width));
            }

            lsf.StoreUnsafe(ref values, (nuint)(n * Width));
            (below, closeness) = (lsf, next);
        }

        (closeness + (Vector<float>.One / Vector.MaxNative(new Vector<float>(MathF.PI) - below, leastGap))).StoreUnsafe(ref values, (Pitch - 1) * Width);
        word = Vector.LoadUnsafe(ref words, 4 * Width);
        (Vector.ConvertToSingle((word << 16) >> 16) * _pitchStep).StoreUnsafe(ref values, Pitch * Width);
        (Vector.ConvertToSingle((word >>> 16) & lowByte) * _powerStep).StoreUnsafe(ref values, Power * Width);
        Vector.ConvertToSingle(word >>> 24).StoreUnsafe(ref values, Voiced * Width);
    }
}
