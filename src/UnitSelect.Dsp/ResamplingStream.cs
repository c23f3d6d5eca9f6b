namespace UnitSelect.Dsp;

/// <summary>
/// Resamples a signal that arrives in chunks. However it is cut, the output equals <see cref="Resampler.Convert"/>
/// bit for bit. Allocates only when made; not thread-safe.
/// </summary>
internal sealed class ResamplingStream
{
    private const int BlockLength = 4096;

    private readonly Resampler _resampler;

    // Inputs that are still needed, from the first tap of the next output on.
    private readonly float[] _pending;
    private int _count;

    // The next output lies this many parts in Up of a sample after an input.
    private int _phase;

    public ResamplingStream(Resampler resampler)
    {
        _resampler = resampler;
        _pending = new float[resampler.Taps + Math.Max(BlockLength, LookAhead)];
        Reset();
    }

    private int LookAhead => _resampler.Taps / 2;

    private bool RatesAreEqual => _resampler.Up == _resampler.Down;

    /// <summary>
    /// Room enough for <see cref="Process"/> of that many samples and a <see cref="Flush"/>, together or apart.
    /// </summary>
    public int MaxOutput(int inputCount) => _resampler.OutputCount((long)inputCount + LookAhead);

    /// <summary>
    /// Takes all of <paramref name="input"/> and returns how many samples it wrote. The spans must not overlap.
    /// </summary>
    public int Process(ReadOnlySpan<float> input, Span<float> output)
    {
        if (RatesAreEqual)
        {
            input.CopyTo(output);
            return input.Length;
        }

        int written = 0;
        while (!input.IsEmpty)
        {
            int taken = Math.Min(input.Length, _pending.Length - _count);
            input[..taken].CopyTo(_pending.AsSpan(_count));
            input = input[taken..];
            _count += taken;
            written += Drain(output[written..]);
        }

        return written;
    }

    /// <summary>
    /// Ends the signal: writes the samples that were waiting for later input, returns their count, and resets.
    /// </summary>
    public int Flush(Span<float> output)
    {
        int written = 0;
        if (!RatesAreEqual)
        {
            _pending.AsSpan(_count, LookAhead).Clear();
            _count += LookAhead;
            written = Drain(output);
        }

        Reset();
        return written;
    }

    /// <summary>Forgets the signal so far.</summary>
    public void Reset()
    {
        _count = LookAhead - 1;
        _phase = 0;
        _pending.AsSpan(0, _count).Clear();
    }

    // Writes every output whose inputs have all arrived, and drops the inputs that are no longer needed.
    private int Drain(Span<float> output)
    {
        int up = _resampler.Up;
        int last = _count - _resampler.Taps;
        int first = 0;
        int written = 0;
        (int step, int phaseStep) = Math.DivRem(_resampler.Down, up);
        while (first <= last)
        {
            output[written] = _resampler.Interpolate(_pending.AsSpan(first), _phase);
            written++;
            first += step;
            _phase += phaseStep;
            if (_phase >= up)
            {
                _phase -= up;
                first++;
            }
        }

        _pending.AsSpan(first.._count).CopyTo(_pending);
        _count -= first;
        return written;
    }
}
