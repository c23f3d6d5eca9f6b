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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Fold(int value) => (uint)((value << 1) ^ (value >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Unfold(uint folded) => (int)(folded >> 1) ^ -(int)(folded & 1);

    public struct Writer(List<byte> bytes)
    {
        private ulong _bits;
        private int _count;

        public void Write(int value, int k)
        {
            uint folded = Fold(value);
            bool escapes = folded >> k >= Escape;
            int zeros = escapes ? Escape : (int)(folded >> k);
            int width = escapes ? PlainBits : k;
            ulong lowBits = folded & ((1UL << width) - 1);
            _bits |= ((lowBits << 1) | 1) << (_count + zeros);
            _count += zeros + 1 + width;
            while (_count >= 8)
            {
                bytes.Add((byte)_bits);
                _bits >>= 8;
                _count -= 8;
            }
        }

        /// <summary>Writes the last byte, filled up with zeros.</summary>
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
            int zeros = BitOperations.TrailingZeroCount(bits | (1UL << Escape));
            int width = zeros < Escape ? k : PlainBits;
            uint lowBits = (uint)(bits >> (zeros + 1)) & ((1u << width) - 1);

            // The remainder is 0 for an escape, whose plain bits are the whole value.
            uint highBits = (uint)(zeros % Escape) << k;
            _position += zeros + 1 + width;
            return Unfold(highBits | lowBits);
        }
    }
}
