using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace UnitSelect.Dsp;

/// <summary>
/// Signed integers as 0, −1, 1, −2... → 0, 1, 2, 3..., each written lowest bit first as (value >> k) zeros, a one, and
/// its k low bits. A value that would need <see cref="Escape"/> zeros or more has that many, a one, and 24 plain bits.
/// </summary>
internal static class RiceCode
{
    private const int Escape = 16;
    private const int PlainBits = 24;

    public struct Writer(List<byte> bytes)
    {
        private ulong _bits;
        private int _count;

        public void Write(int value, int k)
        {
            uint folded = (uint)((value << 1) ^ (value >> 31));
            (int zeros, int width) = folded >> k < Escape ? ((int)(folded >> k), k) : (Escape, PlainBits);
            _bits |= ((((ulong)folded & ((1UL << width) - 1)) << 1) | 1) << (_count + zeros);
            for (_count += zeros + 1 + width; _count >= 8; _count -= 8, _bits >>= 8)
            {
                bytes.Add((byte)_bits);
            }
        }

        public readonly void Finish()
        {
            if (_count > 0)
            {
                bytes.Add((byte)_bits);
            }
        }
    }

    /// <summary>The bytes go on for at least 8 past the last code.</summary>
    public ref struct Reader(ReadOnlySpan<byte> bytes)
    {
        private readonly ReadOnlySpan<byte> _bytes = bytes;
        private int _position;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Read(int k)
        {
            ulong bits = BinaryPrimitives.ReadUInt64LittleEndian(_bytes[(_position >> 3)..]) >> (_position & 7);
            int zeros = BitOperations.TrailingZeroCount(bits | (1UL << Escape)),
                width = zeros < Escape ? k : PlainBits;
            uint folded = ((uint)(bits >> (zeros + 1)) & ((1u << width) - 1)) | ((uint)(zeros % Escape) << k);
            _position += zeros + 1 + width;
            return (int)(folded >> 1) ^ -(int)(folded & 1);
        }
    }
}
