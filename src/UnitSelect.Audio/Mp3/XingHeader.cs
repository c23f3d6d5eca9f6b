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

    // Where the two 12-bit counts lie in LAME's extension, which starts with the encoder's name.
    private const int GapsOffset = 21;

    /// <summary>Null for a frame of audio. A number that is not stated is zero.</summary>
    public static XingHeader? Parse(ReadOnlySpan<byte> payload)
    {
        if (payload.Length < 12 || !(payload.StartsWith("Xing"u8) || payload.StartsWith("Info"u8)))
        {
            return null;
        }

        // The optional fields are the frame count, the byte count, a seek table and a quality.
        int Size(int flags, int bit, int bytes) => ((flags >> bit) & 1) * bytes;
        int flags = payload[7],
            extension = 8 + Size(flags, 0, 4) + Size(flags, 1, 4) + Size(flags, 2, 100) + Size(flags, 3, 4);
        long frames = (flags & 1) == 1 ? BinaryPrimitives.ReadUInt32BigEndian(payload[8..]) : 0;
        if (payload.Length < extension + GapsOffset + 3 || !char.IsAsciiLetter((char)payload[extension]))
        {
            return new XingHeader(frames, 0, 0);
        }

        int gaps = BinaryPrimitives.ReadInt32BigEndian(payload[(extension + GapsOffset - 1)..]);
        return new XingHeader(
            frames,
            ((gaps >> 12) & 0xFFF) + DecoderDelay,
            Math.Max(0, (gaps & 0xFFF) - DecoderDelay)
        );
    }
}
