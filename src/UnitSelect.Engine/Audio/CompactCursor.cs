using System.Numerics.Tensors;
using UnitSelect.Dsp;
using UnitSelect.Engine.Format;

namespace UnitSelect.Engine.Audio;

/// <summary>
/// Where 32 coded frames lie in their section: the first one's offset, and each one's end from there. An empty frame is
/// silence.
/// </summary>
internal struct FrameGroup
{
    public const int Frames = 32;

    public long Offset;
    public FrameEnds Ends;

    [System.Runtime.CompilerServices.InlineArray(Frames)]
    public struct FrameEnds
    {
        private ushort _first;
    }
}

/// <summary>Decodes <see cref="FrameCodec"/> frames as they are read, and keeps the latest.</summary>
internal sealed class CompactCursor(MappedFile file, Section frames, Table<FrameGroup> index, int longestRead)
    : AudioCursor
{
    /// <summary>The section ends with this many spare bytes, which the decoder may look at.</summary>
    public const int Padding = 8;

    private const int Hop = FrameCodec.Hop;
    private const int CachedFrames = 32;

    private readonly FrameCodec _codec = new();
    private readonly float[] _cache = new float[CachedFrames * 2 * Hop];
    private readonly long[] _cached = [.. Enumerable.Repeat(-1L, CachedFrames)];
    private readonly float[] _sum = new float[longestRead];
    private short[] _latest = new short[longestRead];
    private short[] _earlier = new short[longestRead];

    public override ReadOnlySpan<short> Read(long start, int length)
    {
        for (int done = 0, count; done < length; done += count)
        {
            (long hop, long offset) = Math.DivRem(start + done, Hop);
            count = Math.Min(length - done, Hop - (int)offset);
            TensorPrimitives.Add(
                Frame(hop).Slice(Hop + (int)offset, count),
                Frame(hop + 1).Slice((int)offset, count),
                _sum.AsSpan(done)
            );
        }

        (_latest, _earlier) = (_earlier, _latest);
        Pcm16.FromFloat(_sum.AsSpan(0, length), _latest);
        return _latest.AsSpan(0, length);
    }

    private ReadOnlySpan<float> Frame(long number)
    {
        int place = (int)(number % CachedFrames);
        Span<float> frame = _cache.AsSpan(place * 2 * Hop, 2 * Hop);
        if (_cached[place] != number)
        {
            ref readonly FrameGroup group = ref index.Span[checked((int)(number / FrameGroup.Frames))];
            int member = (int)(number % FrameGroup.Frames),
                first = member == 0 ? 0 : group.Ends[member - 1];
            if (group.Ends[member] == first)
            {
                frame.Clear();
            }
            else
            {
                _codec.Decode(
                    file.Slice(frames.Offset + group.Offset + first, group.Ends[member] - first + Padding),
                    frame
                );
            }

            _cached[place] = number;
        }

        return frame;
    }
}
