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
        long start = SkipPadding(stream);
        var first = new Mp3Frame();
        if (!first.TryReadHeader(stream, start))
        {
            return null;
        }

        first.ReadBody(stream);
        XingHeader? xing = XingHeader.Parse(first.Payload);
        if (xing is not null)
        {
            start = stream.Position;
        }

        // Some encoders count the Xing header's own frame.
        long count = CountFrames(stream, start, first);
        if (count + 1 < xing?.Frames)
        {
            throw AudioFault.CutShort(xing.Frames, count, "frames");
        }

        if (first.SampleRate == MisreadRate)
        {
            return null;
        }

        long lead = xing?.Lead ?? 0;
        long tail = count == xing?.Frames ? xing.Tail : 0;
        long length = Math.Max(0, (count * first.SampleCount) - lead - tail);
        IEnumerable<Memory<float>> blocks = Blocks(stream, start, lead, length);
        return new AudioSource(first.SampleRate, first.Channels, length, IsLossless: false, blocks);
    }

    // Returns the position after the zeros that come next.
    private static long SkipPadding(Stream stream)
    {
        long position = stream.Position;
        long limit = position + MostPadding;
        while (position < limit && stream.ReadByte() == 0)
        {
            position++;
        }

        return position;
    }

    // Also checks that every frame has the format of the first.
    private static long CountFrames(Stream stream, long start, Mp3Frame first)
    {
        long count = 0;
        foreach (Mp3Frame frame in Frames(stream, start))
        {
            AudioLimits.CheckLength(count * first.SampleCount, first.SampleRate);
            if (frame.SampleRate != first.SampleRate || frame.Channels != first.Channels)
            {
                throw AudioFault.Damaged("its sample rate or its number of channels changes on the way");
            }

            count++;
        }

        return count;
    }

    private static IEnumerable<Memory<float>> Blocks(Stream stream, long start, long lead, long length)
    {
        var decoder = new MpegFrameDecoder();
        float[] samples = new float[2 * Mp3Frame.MostSamples];
        long position = -lead;
        foreach (Mp3Frame frame in Frames(stream, start))
        {
            // In a piece cut from a longer file, the first frames lack data and stand for silence.
            int decoded = AudioFault.Guard("MP3", () => decoder.DecodeFrame(frame, samples, 0));
            samples.AsSpan(decoded).Clear();
            int from = (int)Math.Clamp(-position, 0, frame.SampleCount);
            int to = (int)Math.Clamp(length - position, from, frame.SampleCount);
            yield return samples.AsMemory((from * frame.Channels)..(to * frame.Channels));
            position += frame.SampleCount;
        }
    }

    // One object holds each frame in turn. Files that were joined have tags between their frames.
    private static IEnumerable<Mp3Frame> Frames(Stream stream, long position)
    {
        var frame = new Mp3Frame();
        while (true)
        {
            if (!frame.TryReadHeader(stream, position))
            {
                position = Id3Tag.Skip(stream, position);
                if (!frame.TryReadHeader(stream, position))
                {
                    break;
                }
            }

            frame.ReadBody(stream);
            position = stream.Position;
            yield return frame;
        }

        RefuseLaterFrames(stream, position, frame);
    }

    // What is left may be any kind of tag, but not more audio.
    private static void RefuseLaterFrames(Stream stream, long position, Mp3Frame scratch)
    {
        long end = stream.Length;
        for (long at = position; at < end; at++)
        {
            if (StartsConvincingRun(stream, at, scratch))
            {
                throw AudioFault.Damaged($"bytes {position} to {at} are not MP3 frames");
            }
        }
    }

    private static bool StartsConvincingRun(Stream stream, long position, Mp3Frame scratch)
    {
        for (int i = 0; i < ConvincingFrames; i++)
        {
            if (!scratch.TryReadHeader(stream, position))
            {
                return false;
            }

            position += scratch.FrameLength;
        }

        return true;
    }
}
