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
    private int _convertedCount;
    private int _readCount;
    private bool _isFlushed;

    public RateConverter(Resampler resampler)
    {
        Resampler = resampler;
        _stream = new ResamplingStream(resampler);
        _converted = new float[_stream.MaxOutput(BlockLength)];
    }

    public Resampler Resampler { get; }

    /// <summary>Where to put the next block.</summary>
    public Span<short> Input => _input;

    public void Reset()
    {
        _stream.Reset();
        _convertedCount = 0;
        _readCount = 0;
        _isFlushed = false;
    }

    /// <summary>Converts the first samples of <see cref="Input"/>. The block before must have been read.</summary>
    public void Convert(int count, bool isLast)
    {
        Pcm16.ToFloat(_input.AsSpan(0, count), _floats);
        _convertedCount = _stream.Process(_floats.AsSpan(0, count), _converted);
        _readCount = 0;
        if (isLast && !_isFlushed)
        {
            _convertedCount += _stream.Flush(_converted.AsSpan(_convertedCount));
            _isFlushed = true;
        }
    }

    /// <summary>Returns how many samples it wrote: fewer than fit only if it needs another block.</summary>
    public int Read(Span<short> output)
    {
        int count = Math.Min(output.Length, _convertedCount - _readCount);
        Pcm16.FromFloat(_converted.AsSpan(_readCount, count), output);
        _readCount += count;
        return count;
    }
}
