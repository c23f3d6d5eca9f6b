using System.Numerics;
using UnitSelect.Audio.Containers;

namespace UnitSelect.Audio.Flac;

/// <summary>
/// Reads bits, highest first, and keeps a frame's two checksums. It never reads a byte before it needs it.
/// </summary>
internal sealed class FlacBits(Stream stream)
{
    private static readonly Crc HeaderCrc = new(bits: 8, polynomial: 0x07);
    private static readonly Crc FrameCrc = new(bits: 16, polynomial: 0x8005);

    // The lowest _count bits are unread, and the rest are zero.
    private ulong _bits;
    private int _count;
    private uint _headerCheck;
    private uint _frameCheck;

    /// <summary>To be asked just after the header's checksum has been read.</summary>
    public bool IsHeaderIntact => _headerCheck == 0;

    public void StartFrame()
    {
        _headerCheck = 0;
        _frameCheck = 0;
    }

    /// <summary>Reads the padding and the checksum, and tells whether the frame matches it.</summary>
    public bool EndFrame()
    {
        Skip(_count + 16);
        return _frameCheck == 0;
    }

    /// <summary>Passes over up to 56 bits, which still count in the checksums.</summary>
    public void Skip(int width) => Unsigned(width);

    public bool Flag() => Unsigned(1) == 1;

    /// <summary>Reads up to 56 bits.</summary>
    public long Unsigned(int width)
    {
        while (_count < width)
        {
            Load();
        }

        _count -= width;
        ulong value = _bits >> _count;
        _bits &= (1UL << _count) - 1;
        return (long)value;
    }

    public long Signed(int width) => Unsigned(width) << (64 - width) >> (64 - width);

    /// <summary>The number of zeros before the next one.</summary>
    public long Unary()
    {
        long zeros = 0;
        while (_bits == 0)
        {
            zeros += _count;
            _count = 0;
            Load();
        }

        int rest = BitOperations.Log2(_bits);
        zeros += _count - rest - 1;
        _count = rest;
        _bits ^= 1UL << rest;
        return zeros;
    }

    private void Load()
    {
        int read = stream.ReadByte();
        if (read < 0)
        {
            throw new EndOfStreamException();
        }

        byte next = (byte)read;
        _headerCheck = HeaderCrc.Add(_headerCheck, next);
        _frameCheck = FrameCrc.Add(_frameCheck, next);
        _bits = (_bits << 8) | next;
        _count += 8;
    }
}
