using System.Buffers.Binary;

namespace UnitSelect.Audio.Mp3;

/// <summary>
/// What an encoder notes in a silent first frame: how many frames follow, and the samples it added before and after the
/// audio.
/// </summary>
internal sealed record XingHeader(long Frames, int Lead, int Tail)
{
    // Samples by which every decoder's filter bank lags.
    private const int DecoderDelay = 529;

    // The name and the flags are followed by the fields that the flags announce.
    private const int FlagsAt = 7;
    private const int FieldsAt = 8;
    private const int HasFrameCount = 1;

    // LAME's extension starts with the encoder's name. The 32 bits at this place in it end in two 12-bit counts.
    private const int GapsAt = 20;

    // The sizes of the frame count, the byte count, the seek table and the quality, in the order of their flags.
    private static ReadOnlySpan<int> FieldBytes => [4, 4, 100, 4];

    /// <summary>Null for a frame of audio. A number that is not stated is zero.</summary>
    public static XingHeader? Parse(ReadOnlySpan<byte> payload)
    {
        bool isNamed = payload.StartsWith("Xing"u8) || payload.StartsWith("Info"u8);
        if (!isNamed || payload.Length < FieldsAt + sizeof(uint))
        {
            return null;
        }

        int flags = payload[FlagsAt];
        long frames = (flags & HasFrameCount) != 0 ? BinaryPrimitives.ReadUInt32BigEndian(payload[FieldsAt..]) : 0;
        int extension = EndOfFields(flags);
        if (payload.Length < extension + GapsAt + sizeof(int) || !char.IsAsciiLetter((char)payload[extension]))
        {
            return new XingHeader(frames, Lead: 0, Tail: 0);
        }

        int gaps = BinaryPrimitives.ReadInt32BigEndian(payload[(extension + GapsAt)..]);
        int encoderDelay = (gaps >> 12) & 0xFFF;
        int padding = gaps & 0xFFF;
        return new XingHeader(frames, encoderDelay + DecoderDelay, Math.Max(0, padding - DecoderDelay));
    }

    private static int EndOfFields(int flags)
    {
        int end = FieldsAt;
        for (int field = 0; field < FieldBytes.Length; field++)
        {
            if ((flags & (1 << field)) != 0)
            {
                end += FieldBytes[field];
            }
        }

        return end;
    }
}
