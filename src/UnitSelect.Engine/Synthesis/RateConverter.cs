using UnitSelect.Dsp;

namespace UnitSelect.Engine.Synthesis;

/// <summary>Resamples 16-bit audio block by block, and holds the result until it is read. Not thread-safe.</summary>
internal sealed class RateConverter
{
    private const int BlockLength = 512;

    private readonly ResamplingStream _stream;
    private readonly short[] _input = new short[BlockLength];
    private readonly float[] _floats = new float[BlockLength];
    private readonly float[] _converted;
    private (int Start, int End) _unread;
    private bool _isFlushed;

    public RateConverter(Resampler resampler)
    {
        Resampler = resampler;
        _stream = new ResamplingStream(resampler);
        _converted = new float[_stream.MaxOutput(BlockLength)];
    }

    public Resampler Resampler { get; }

    public Span<short> Input => _input;

    public void Reset()
    {
        _stream.Reset();
        (_unread, _isFlushed) = (default, false);
    }

    /// <summary>Takes the first samples of <see cref="Input"/>. The block before must have been read.</summary>
    public void Convert(int count, bool isLast)
    {
        Pcm16.ToFloat(_input.AsSpan(0, count), _floats);
        _unread = (0, _stream.Process(_floats.AsSpan(0, count), _converted));
        if (isLast && !_isFlushed)
        {
            _unread.End += _stream.Flush(_converted.AsSpan(_unread.End));
            _isFlushed = true;
        }
    }

    public int Read(Span<short> output)
    {
        int count = Math.Min(output.Length, _unread.End - _unread.Start);
        Pcm16.FromFloat(_converted.AsSpan(_unread.Start, count), output);
        _unread.Start += count;
        return count;
    }
}
