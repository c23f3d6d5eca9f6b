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
    private const int SampledGroups = 100;

    private readonly ReadOnlyMemory<short>[] _pieces;
    private readonly long[] _starts;

    /// <param name="pieces">The audio, end to end.</param>
    public AudioCompressor(IEnumerable<ReadOnlyMemory<short>> pieces)
    {
        long total = 0;
        _pieces = [.. pieces];
        _starts = [0, .. _pieces.Select(piece => total += piece.Length)];
    }

    public void AddTo(VoiceFileWriter file, int sampleRate, BuildMonitor monitor)
    {
        int[] groups = [.. Enumerable.Range(0, (int)(_starts[^1] / GroupLength) + 2)];

        // Speech has little above 8 kHz, so a higher rate needs fewer bits for each sample.
        float coarseness = FindCoarseness(
            [.. groups.Where(group => group % ((groups.Length / SampledGroups) + 1) == 0)],
            BitsPerSampleAt16kHz / Math.Pow(sampleRate / 16000.0, 0.3),
            monitor
        );
        (byte[] Bytes, FrameGroup Entry)[] coded = monitor.Map("Compressing audio", groups, group =>
            Encode(group, coarseness)
        );
        long end = 0;
        file.Add<FrameGroup>(
            Section.FrameIndex,
            [.. coded.Select(group => group.Entry with { Offset = (end += group.Bytes.Length) - group.Bytes.Length })]
        );
        file.Add(
            Section.Frames,
            [.. coded.Select(group => new ReadOnlyMemory<byte>(group.Bytes)), new byte[CompactCursor.Padding]]
        );
    }

    private float FindCoarseness(int[] sample, double bitsPerSample, BuildMonitor monitor)
    {
        long samples = sample.Sum(group => Math.Clamp(_starts[^1] - ((long)group * GroupLength), 0, GroupLength));
        double budget = samples * bitsPerSample / 8;
        (float fine, float coarse) = (1 / 64f, 2);
        for (int round = 0; round < 9; round++)
        {
            float middle = MathF.Sqrt(fine * coarse);
            (fine, coarse) =
                monitor.Map(null, sample, group => Encode(group, middle).Bytes.Length).Sum() > budget
                    ? (middle, coarse)
                    : (fine, middle);
        }

        return coarse;
    }

    private (byte[] Bytes, FrameGroup Entry) Encode(int group, float coarseness)
    {
        float[] signal = Read(((long)group * FrameGroup.Frames * Hop) - Hop, (FrameGroup.Frames + 1) * Hop);
        var codec = new FrameCodec();
        List<byte> bytes = [];
        FrameGroup entry = default;
        for (int member = 0; member < FrameGroup.Frames; member++)
        {
            if (signal.AsSpan(member * Hop, 2 * Hop).ContainsAnyExcept(0))
            {
                codec.Encode(signal.AsSpan(member * Hop, 2 * Hop), coarseness, bytes);
            }

            entry.Ends[member] = checked((ushort)bytes.Count);
        }

        return ([.. bytes], entry);
    }

    private float[] Read(long start, int length)
    {
        float[] signal = new float[length];
        int found = Array.BinarySearch(_starts, start);
        for (
            int piece = found >= 0 ? found : Math.Max(0, ~found - 1);
            piece < _pieces.Length && _starts[piece] < start + length;
            piece++
        )
        {
            (long from, long to) = (Math.Max(start, _starts[piece]), Math.Min(start + length, _starts[piece + 1]));
            Pcm16.ToFloat(
                _pieces[piece].Span.Slice((int)(from - _starts[piece]), (int)(to - from)),
                signal.AsSpan((int)(from - start))
            );
        }

        return signal;
    }
}
