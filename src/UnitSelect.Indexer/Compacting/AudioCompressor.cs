using UnitSelect.Dsp;
using UnitSelect.Engine.Audio;
using UnitSelect.Engine.Format;
using UnitSelect.Indexer.Monitoring;
using UnitSelect.Indexer.VoiceFiles;

namespace UnitSelect.Indexer.Compacting;

/// <summary>Codes a voice's audio at one coarseness that gives a set bit rate.</summary>
internal sealed class AudioCompressor
{
    private const int Hop = FrameCodec.Hop;
    private const int GroupLength = FrameGroup.Frames * Hop;
    private const double BitsPerSampleAt16kHz = 2.85;

    // Speech has little above 8 kHz, so the bits for each sample fall with this power of the rate.
    private const double RateExponent = 0.3;

    // The coarseness is found by bisection between these limits, on about this many groups.
    private const float Finest = 1 / 64f;
    private const float Coarsest = 2;
    private const int Bisections = 9;
    private const int SampledGroups = 100;

    private readonly ReadOnlyMemory<short>[] _pieces;

    // Where each piece starts, in samples, and then where the last one ends.
    private readonly long[] _starts;

    /// <param name="pieces">The audio, end to end.</param>
    public AudioCompressor(IEnumerable<ReadOnlyMemory<short>> pieces)
    {
        _pieces = [.. pieces];
        _starts = new long[_pieces.Length + 1];
        for (int piece = 0; piece < _pieces.Length; piece++)
        {
            _starts[piece + 1] = _starts[piece] + _pieces[piece].Length;
        }
    }

    private long SampleCount => _starts[^1];

    public void AddTo(VoiceFileWriter file, int sampleRate, BuildMonitor monitor)
    {
        // One more group holds the remainder, and another the frame that overlaps the end.
        int[] groups = [.. Enumerable.Range(0, (int)(SampleCount / GroupLength) + 2)];
        int stride = (groups.Length / SampledGroups) + 1;
        double bitsPerSample = BitsPerSampleAt16kHz / Math.Pow(sampleRate / 16000.0, RateExponent);
        float coarseness = FindCoarseness(Array.FindAll(groups, group => group % stride == 0), bitsPerSample, monitor);

        CodedGroup[] coded = monitor.Map("Compressing audio", groups, group => Encode(group, coarseness));
        file.Add<FrameGroup>(Section.FrameIndex, IndexOf(coded));
        file.Add(
            Section.Frames,
            [.. coded.Select(group => new ReadOnlyMemory<byte>(group.Bytes)), new byte[CompactCursor.Padding]]
        );
    }

    private static FrameGroup[] IndexOf(CodedGroup[] coded)
    {
        var index = new FrameGroup[coded.Length];
        long offset = 0;
        for (int group = 0; group < coded.Length; group++)
        {
            index[group] = coded[group].Entry with { Offset = offset };
            offset += coded[group].Bytes.Length;
        }

        return index;
    }

    private float FindCoarseness(int[] groups, double bitsPerSample, BuildMonitor monitor)
    {
        long samples = groups.Sum(group => Math.Clamp(SampleCount - ((long)group * GroupLength), 0, GroupLength));
        double allowedBytes = samples * bitsPerSample / 8;
        float fine = Finest;
        float coarse = Coarsest;
        for (int round = 0; round < Bisections; round++)
        {
            float middle = MathF.Sqrt(fine * coarse);
            int bytes = monitor.Map(null, groups, group => Encode(group, middle).Bytes.Length).Sum();
            if (bytes > allowedBytes)
            {
                fine = middle;
            }
            else
            {
                coarse = middle;
            }
        }

        return coarse;
    }

    private CodedGroup Encode(int group, float coarseness)
    {
        // A frame is two hops long, and the first one starts a hop before its group.
        float[] signal = Read(((long)group * GroupLength) - Hop, GroupLength + Hop);
        var codec = new FrameCodec();
        List<byte> bytes = [];
        FrameGroup entry = default;
        for (int member = 0; member < FrameGroup.Frames; member++)
        {
            // A silent frame takes no bytes.
            Span<float> frame = signal.AsSpan(member * Hop, 2 * Hop);
            if (frame.ContainsAnyExcept(0))
            {
                codec.Encode(frame, coarseness, bytes);
            }

            entry.Ends[member] = checked((ushort)bytes.Count);
        }

        return new CodedGroup([.. bytes], entry);
    }

    /// <summary>What lies outside the audio is silence.</summary>
    private float[] Read(long start, int length)
    {
        float[] signal = new float[length];
        long end = start + length;
        int found = Array.BinarySearch(_starts, start);
        int firstPiece = found >= 0 ? found : Math.Max(0, ~found - 1);
        for (int piece = firstPiece; piece < _pieces.Length && _starts[piece] < end; piece++)
        {
            long from = Math.Max(start, _starts[piece]);
            long to = Math.Min(end, _starts[piece + 1]);
            ReadOnlySpan<short> overlap = _pieces[piece].Span.Slice((int)(from - _starts[piece]), (int)(to - from));
            Pcm16.ToFloat(overlap, signal.AsSpan((int)(from - start)));
        }

        return signal;
    }

    /// <summary>The bytes of a group, and its entry in the index, which has no offset yet.</summary>
    private sealed record CodedGroup(byte[] Bytes, FrameGroup Entry);
}
