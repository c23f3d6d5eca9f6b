using UnitSelect.Engine.Output;

namespace UnitSelect;

/// <summary>
/// Writes mono samples to a stream, as a WAV file or with no header. It leaves the stream open. Not thread-safe.
/// </summary>
public sealed class AudioWriter
{
    private readonly Stream _output;
    private readonly SampleEncoder _encoder;
    private readonly AudioEncoding _encoding;
    private readonly int? _wavRate;
    private readonly long _start;
    private long _length;
    private bool _isFinished;

    private AudioWriter(Stream output, AudioEncoding encoding, int? wavRate)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)encoding, (uint)AudioEncoding.G722, nameof(encoding));
        (_output, _encoder, _encoding, _wavRate) = (output, new SampleEncoder(encoding), encoding, wavRate);
        _start = output.CanSeek ? output.Position : 0;
    }

    /// <summary>Writes the header at once. If the stream cannot seek, the header leaves the length open.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The rate, in hertz, is not positive, or is not 16,000 for G.722.
    /// </exception>
    public static AudioWriter Wav(Stream output, int sampleRate, AudioEncoding encoding = AudioEncoding.Pcm16)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sampleRate);
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            sampleRate,
            encoding == AudioEncoding.G722 ? SampleEncoder.G722Rate : sampleRate
        );
        var writer = new AudioWriter(output, encoding, sampleRate);
        WavHeader.Write(output, sampleRate, encoding, null);
        return writer;
    }

    /// <summary>Writes the samples alone.</summary>
    public static AudioWriter Raw(Stream output, AudioEncoding encoding = AudioEncoding.Pcm16) =>
        new(output, encoding, null);

    /// <summary>Codes and writes the next samples, which must have the output's rate: it does not resample.</summary>
    /// <exception cref="InvalidOperationException"><see cref="Finish"/> has been called.</exception>
    public void Write(ReadOnlySpan<short> samples)
    {
        if (_isFinished)
        {
            throw new InvalidOperationException("The audio is already finished.");
        }

        for (
            int block = _encoding == AudioEncoding.Pcm16 ? int.MaxValue / 2 : SampleEncoder.MaxBlock;
            !samples.IsEmpty;

        )
        {
            int count = Math.Min(block, samples.Length);
            WriteBytes(_encoder.Encode(samples[..count]));
            samples = samples[count..];
        }
    }

    /// <summary>Call it after the last samples: completes the header and flushes. A second call does nothing.</summary>
    public void Finish()
    {
        if (_isFinished)
        {
            return;
        }

        _isFinished = true;
        WriteBytes(_encoder.Flush());
        if (_wavRate is { } sampleRate && _output.CanSeek)
        {
            // Chunks have an even length.
            _output.Write(new byte[_length % 2]);
            long end = _output.Position;
            _output.Position = _start;
            WavHeader.Write(_output, sampleRate, _encoding, _length);
            _output.Position = end;
        }

        _output.Flush();
    }

    private void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        _output.Write(bytes);
        _length += bytes.Length;
    }
}
