using NLayer;
using UnitSelect.Audio.Containers;
using UnitSelect.Audio.Samples;

namespace UnitSelect.Audio.Mp3;

/// <summary>
/// MP3 through NLayer. The frames are found here, because its own reader passes over bad or missing ones in silence.
/// </summary>
internal static class Mp3File
{
    // So many headers in a row do not occur by chance in a picture or a tag.
    private const int ConvincingFrames = 4;

    // Some taggers pad beyond the size that they declare.
    private const int MostPadding = 1 << 16;

    // NLayer 3.0.1 decodes some frames at this rate as loud noise.
    private const int MisreadRate = 8_000;

    /// <summary>
    /// Null if no Layer III frame is at the stream's position, or if the file is whole but must go to ffmpeg.
    /// </summary>
    public static AudioSource? Open(Stream stream)
    {
        long start = stream.Position;
        for (long limit = start + MostPadding; start < limit && stream.ReadByte() == 0; )
        {
            start++;
        }

        var first = new Mp3Frame();
        if (!first.TryReadHeader(stream, start))
        {
            return null;
        }

        first.ReadBody(stream);
        XingHeader? xing = XingHeader.Parse(first.Payload);
        start = xing is null ? start : stream.Position;
        long count = 0;
        foreach (Mp3Frame frame in Frames(stream, start))
        {
            AudioLimits.CheckLength(count++ * first.SampleCount, first.SampleRate);
            if ((frame.SampleRate, frame.Channels) != (first.SampleRate, first.Channels))
            {
                throw AudioFault.Damaged("its sample rate or its number of channels changes on the way");
            }
        }

        // Some encoders count the Xing header's own frame.
        if (count + 1 < xing?.Frames)
        {
            throw AudioFault.CutShort(xing.Frames, count, "frames");
        }

        long lead = xing?.Lead ?? 0,
            length = Math.Max(0, (count * first.SampleCount) - lead - (count == xing?.Frames ? xing.Tail : 0));
        return first.SampleRate == MisreadRate
            ? null
            : new AudioSource(
                first.SampleRate,
                first.Channels,
                length,
                IsLossless: false,
                Blocks(stream, start, lead, length)
            );
    }

    private static IEnumerable<Memory<float>> Blocks(Stream stream, long start, long lead, long length)
    {
        var decoder = new MpegFrameDecoder();
        float[] samples = new float[2 * 1152];
        long position = -lead;
        foreach (Mp3Frame frame in Frames(stream, start))
        {
            // In a piece cut from a longer file, the first frames lack data and stand for silence.
            samples.AsSpan(AudioFault.Guard("MP3", () => decoder.DecodeFrame(frame, samples, 0))).Clear();
            int from = (int)Math.Clamp(-position, 0, frame.SampleCount),
                to = (int)Math.Clamp(length - position, from, frame.SampleCount);
            yield return samples.AsMemory((from * frame.Channels)..(to * frame.Channels));
            position += frame.SampleCount;
        }
    }

    private static IEnumerable<Mp3Frame> Frames(Stream stream, long position)
    {
        var frame = new Mp3Frame();
        while (
            frame.TryReadHeader(stream, position)
            || frame.TryReadHeader(stream, position = Id3Tag.Skip(stream, position))
        )
        {
            frame.ReadBody(stream);
            position = stream.Position;
            yield return frame;
        }

        // What is left may be any kind of tag, but not more audio.
        for (long at = position, end = stream.Length; at < end; at++)
        {
            int run = 0;
            for (long next = at; run < ConvincingFrames && frame.TryReadHeader(stream, next); next += frame.FrameLength)
            {
                run++;
            }

            if (run == ConvincingFrames)
            {
                throw AudioFault.Damaged($"bytes {position} to {at} are not MP3 frames");
            }
        }
    }
}
