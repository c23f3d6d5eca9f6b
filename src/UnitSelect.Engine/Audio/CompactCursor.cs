using System.Numerics.Tensors;
using UnitSelect.Dsp;
using UnitSelect.Engine.Format;

namespace UnitSelect.Engine.Audio;

/// <summary>Decodes <see cref="FrameCodec"/> frames as they are read, and keeps the latest.</summary>
internal sealed class CompactCursor(MappedFile file, Section frames, Table<FrameGroup> index, int longestRead)
    : AudioCursor
{
    /// <summary>The section ends with this many spare bytes, which the decoder may look at.</summary>
    public const int Padding = 8;

    private const int Hop = FrameCodec.Hop;
    private const int FrameLength = 2 * Hop;
    private const int CachedFrames = 32;
    private const long NoFrame = -1;

    private readonly FrameCodec _codec = new();
    private readonly float[] _cache = new float[CachedFrames * FrameLength];
    private readonly long[] _cachedNumbers = [.. Enumerable.Repeat(NoFrame, CachedFrames)];
    private readonly float[] _sum = new float[longestRead];

    // Two buffers take turns, because the samples of a read must outlive the next one.
    private short[] _latest = new short[longestRead];
    private short[] _earlier = new short[longestRead];

    public override ReadOnlySpan<short> Read(long start, int length)
    {
        int done = 0;
        while (done < length)
        {
            // Each hop of audio is the sum of the second half of one frame and the first half of the next.
            (long hop, long offset) = Math.DivRem(start + done, Hop);
            int count = Math.Min(length - done, Hop - (int)offset);
            ReadOnlySpan<float> falling = Frame(hop).Slice(Hop + (int)offset, count);
            ReadOnlySpan<float> rising = Frame(hop + 1).Slice((int)offset, count);
            TensorPrimitives.Add(falling, rising, _sum.AsSpan(done));
            done += count;
        }

        (_latest, _earlier) = (_earlier, _latest);
        Pcm16.FromFloat(_sum.AsSpan(0, length), _latest);
        return _latest.AsSpan(0, length);
    }

    private ReadOnlySpan<float> Frame(long number)
    {
        int place = (int)(number % CachedFrames);
        Span<float> frame = _cache.AsSpan(place * FrameLength, FrameLength);
        if (_cachedNumbers[place] != number)
        {
            Decode(number, frame);
            _cachedNumbers[place] = number;
        }

        return frame;
    }

    private void Decode(long number, Span<float> frame)
    {
        ref readonly FrameGroup group = ref index.Span[checked((int)(number / FrameGroup.Frames))];
        int member = (int)(number % FrameGroup.Frames);
        int start = member == 0 ? 0 : group.Ends[member - 1];
        int byteCount = group.Ends[member] - start;
        if (byteCount == 0)
        {
            frame.Clear();
            return;
        }

        _codec.Decode(file.Slice(frames.Offset + group.Offset + start, byteCount + Padding), frame);
    }
}
