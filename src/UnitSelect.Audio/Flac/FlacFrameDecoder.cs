using System.Numerics;
using UnitSelect.Audio.Samples;

namespace UnitSelect.Audio.Flac;

/// <summary>
/// Decodes FLAC frames in order. Each must have the stream's channels and <paramref name="depth"/> in bits.
/// </summary>
internal sealed class FlacFrameDecoder(FlacBits bits, int channels, int depth)
{
    private const int SyncCode = 0x7FFC;
    private const int ReservedBits = 1;
    private const int ChecksumBits = 8;

    // Lower layouts are that many independent channels, less one.
    private const int LeftAndSide = 8;
    private const int SideAndRight = 9;
    private const int MidAndSide = 10;

    // One channel after the other. The difference of two 32-bit channels needs 33 bits.
    private long[] _planes = [];
    private float[] _samples = [];

    // By their code in the header. 0 stands for the stream's depth, and -1 is reserved.
    private static ReadOnlySpan<int> Depths => [0, 8, 12, -1, 16, 20, 24, 32];

    /// <summary>Interleaved samples, valid until the next call.</summary>
    public Memory<float> Next()
    {
        (int length, int layout) = ReadHeader();
        if (_planes.Length < length * channels)
        {
            _planes = new long[length * channels];
            _samples = new float[length * channels];
        }

        for (int channel = 0; channel < channels; channel++)
        {
            bool isSide = (layout, channel) is (LeftAndSide or MidAndSide, 1) or (SideAndRight, 0);
            FlacSubframe.Read(bits, isSide ? depth + 1 : depth, _planes.AsSpan(channel * length, length));
        }

        if (!bits.EndFrame())
        {
            throw AudioFault.Damaged("a FLAC frame fails its checksum");
        }

        if (layout >= LeftAndSide)
        {
            RestoreStereo(layout, _planes.AsSpan(0, length), _planes.AsSpan(length, length));
        }

        return Interleave(length);
    }

    private Memory<float> Interleave(int length)
    {
        float scale = 1f / (1L << (depth - 1));
        for (int channel = 0; channel < channels; channel++)
        {
            for (int i = 0; i < length; i++)
            {
                _samples[(i * channels) + channel] = _planes[(channel * length) + i] * scale;
            }
        }

        return _samples.AsMemory(0, length * channels);
    }

    private (int Length, int Layout) ReadHeader()
    {
        bits.StartFrame();
        if (bits.Unsigned(16) >> 1 != SyncCode)
        {
            throw AudioFault.Damaged("a FLAC frame is missing");
        }

        int lengthCode = (int)bits.Unsigned(4);
        int rateCode = (int)bits.Unsigned(4);
        int layout = (int)bits.Unsigned(4);
        int ownDepth = Depths[(int)bits.Unsigned(3)];
        bits.Skip(ReservedBits);
        SkipFrameNumber();
        int length = ReadLength(lengthCode);
        bits.Skip(UnusualRateBits(rateCode) + ChecksumBits);

        bool fitsStream = ChannelsOf(layout) == channels && (ownDepth == 0 || ownDepth == depth);
        if (length == 0 || !fitsStream || !bits.IsHeaderIntact)
        {
            throw AudioFault.Damaged("a FLAC frame has a bad header");
        }

        return (length, layout);
    }

    // The number is coded like UTF-8: the leading ones count its bytes.
    private void SkipFrameNumber()
    {
        uint firstByte = (uint)bits.Unsigned(8);
        int bytes = BitOperations.LeadingZeroCount(~(firstByte << 24));
        bits.Skip(8 * Math.Max(0, bytes - 1));
    }

    // Returns the samples in each channel, or 0 for the reserved code.
    private int ReadLength(int code) =>
        code switch
        {
            0 => 0,
            1 => 192,
            <= 5 => 144 << code,
            6 => (int)bits.Unsigned(8) + 1,
            7 => (int)bits.Unsigned(16) + 1,
            _ => 1 << code,
        };

    // A rate that has no code of its own is spelt out before the checksum.
    private static int UnusualRateBits(int code) =>
        code switch
        {
            12 => 8,
            13 or 14 => 16,
            _ => 0,
        };

    // Returns 0 for a reserved layout.
    private static int ChannelsOf(int layout) =>
        layout switch
        {
            < LeftAndSide => layout + 1,
            <= MidAndSide => 2,
            _ => 0,
        };

    private static void RestoreStereo(int layout, Span<long> first, Span<long> second)
    {
        for (int i = 0; i < first.Length; i++)
        {
            long a = first[i];
            long b = second[i];

            // The bit that halving took from the mid channel is the lowest of the side channel.
            long sum = (a << 1) | (b & 1);
            (first[i], second[i]) = layout switch
            {
                LeftAndSide => (a, a - b),
                SideAndRight => (a + b, b),
                _ => ((sum + b) >> 1, (sum - b) >> 1),
            };
        }
    }
}
