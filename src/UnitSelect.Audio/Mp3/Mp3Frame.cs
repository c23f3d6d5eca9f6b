using System.Buffers.Binary;
using NLayer;

namespace UnitSelect.Audio.Mp3;

/// <summary>The MPEG Layer III frame that was read last, as NLayer's decoder takes it.</summary>
internal sealed class Mp3Frame : IMpegFrame
{
    /// <summary>The samples in each channel of an MPEG-1 frame. The later versions have half as many.</summary>
    public const int MostSamples = 1152;

    private const int HeaderBytes = 4;
    private const int CrcBytes = 2;
    private const int LargestFrame = 1441;

    private readonly byte[] _bytes = new byte[LargestFrame];
    private uint _header;
    private int _bit;

    public MpegVersion Version =>
        Field(19, 2) switch
        {
            3 => MpegVersion.Version1,
            2 => MpegVersion.Version2,
            0 => MpegVersion.Version25,
            _ => MpegVersion.Unknown,
        };

    public MpegLayer Layer => MpegLayer.LayerIII;

    public bool HasCrc => Field(16, 1) == 0;

    public int BitRateIndex => Field(12, 4);

    public int BitRate => 1000 * (IsVersion1 ? Version1Kilobits : Version2Kilobits)[BitRateIndex];

    public int SampleRateIndex => Field(10, 2);

    public int SampleRate =>
        Version switch
        {
            MpegVersion.Version1 => Version1Rates[SampleRateIndex],
            MpegVersion.Version2 => Version1Rates[SampleRateIndex] / 2,
            _ => Version1Rates[SampleRateIndex] / 4,
        };

    public MpegChannelMode ChannelMode => (MpegChannelMode)Field(6, 2);

    public int ChannelModeExtension => Field(4, 2);

    public bool IsCopyrighted => Field(3, 1) == 1;

    public bool IsCorrupted => false;

    public int SampleCount => IsVersion1 ? MostSamples : MostSamples / 2;

    public int FrameLength => (SampleCount / 8 * BitRate / SampleRate) + PaddingBytes;

    public int Channels => ChannelMode == MpegChannelMode.Mono ? 1 : 2;

    /// <summary>
    /// What follows the side information, where an encoder puts its Xing header. A CRC does not move that.
    /// </summary>
    public ReadOnlySpan<byte> Payload => _bytes.AsSpan((HeaderBytes + SideInformationBytes)..FrameLength);

    private int SideInformationBytes =>
        (Version, Channels) switch
        {
            (MpegVersion.Version1, 1) => 17,
            (MpegVersion.Version1, _) => 32,
            (_, 1) => 9,
            _ => 17,
        };

    private int PaddingBytes => Field(9, 1);

    private bool HasSync => Field(21, 11) == 0x7FF;

    private bool IsLayer3 => Field(17, 2) == 1;

    private bool IsVersion1 => Version == MpegVersion.Version1;

    private static ReadOnlySpan<int> Version1Rates => [44_100, 48_000, 32_000];

    private static ReadOnlySpan<int> Version1Kilobits =>
        [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];

    private static ReadOnlySpan<int> Version2Kilobits => [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

    /// <summary>Whether a frame of a standard bit rate starts at <paramref name="position"/>.</summary>
    public bool TryReadHeader(Stream stream, long position)
    {
        stream.Position = position;
        int count = stream.ReadAtLeast(_bytes.AsSpan(0, HeaderBytes), HeaderBytes, throwOnEndOfStream: false);
        _header = BinaryPrimitives.ReadUInt32BigEndian(_bytes);
        return count == HeaderBytes
            && HasSync
            && Version != MpegVersion.Unknown
            && IsLayer3
            && BitRateIndex is > 0 and < 15
            && SampleRateIndex < 3;
    }

    public void ReadBody(Stream stream) => stream.ReadExactly(_bytes, HeaderBytes, FrameLength - HeaderBytes);

    public void Reset() => _bit = 8 * (HeaderBytes + (HasCrc ? CrcBytes : 0));

    /// <summary>Returns -1 beyond the end of the frame.</summary>
    public int ReadBits(int bitCount)
    {
        if (_bit + bitCount > 8 * FrameLength)
        {
            return -1;
        }

        int value = 0;
        for (int end = _bit + bitCount; _bit < end; _bit++)
        {
            value = (value << 1) | ((_bytes[_bit >> 3] >> (7 - (_bit & 7))) & 1);
        }

        return value;
    }

    private int Field(int lowestBit, int width) => (int)(_header >> lowestBit) & ((1 << width) - 1);
}
