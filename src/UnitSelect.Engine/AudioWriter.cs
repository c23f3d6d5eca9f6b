using System.Buffers;
using UnitSelect.Engine.Output;

namespace UnitSelect;

/// <summary>
/// Writes mono samples to a stream, as a WAV file or with no header. It leaves the stream open. Not thread-safe.
/// </summary>
/// <remarks>
/// For a stream that forbids synchronous writes, such as the body of an ASP.NET Core response, start with
/// <see cref="WavAsync"/> or <see cref="Raw"/>, and use <see cref="WriteAsync"/> and <see cref="FinishAsync"/>. Await
/// each call before the next. A call that fails or is cancelled on the way may leave a part of its bytes unwritten.
/// </remarks>
public sealed class AudioWriter
{
    private readonly Stream _output;
    private readonly OutputEncoding _encoding;
    private readonly SampleEncoder _encoder;
    private readonly ArrayBufferWriter<byte> _asyncBytes = new();

    // It is null if there is no header.
    private readonly int? _wavRate;
    private readonly long _headerPosition;
    private long _dataLength;
    private bool _isFinished;

    private AudioWriter(Stream output, AudioEncoding encoding, int? wavRate)
    {
        ArgumentNullException.ThrowIfNull(output);
        _output = output;
        _encoding = OutputEncodings.Of(encoding);
        _encoder = _encoding.NewEncoder();
        _wavRate = wavRate;
        _headerPosition = output.CanSeek ? output.Position : 0;
    }

    private bool CanCompleteHeader => _wavRate is not null && _output.CanSeek;

    /// <summary>Writes the header at once. If the stream cannot seek, the header leaves the length open.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The rate, in hertz, is not positive, or is not 16,000 for G.722.
    /// </exception>
    public static AudioWriter Wav(Stream output, int sampleRate, AudioEncoding encoding = AudioEncoding.Pcm16)
    {
        AudioWriter writer = ForWav(output, sampleRate, encoding);
        output.Write(writer.Header(dataLength: null));
        return writer;
    }

    /// <summary>Does what <see cref="Wav"/> does, with no synchronous write.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The rate, in hertz, is not positive, or is not 16,000 for G.722.
    /// </exception>
    public static Task<AudioWriter> WavAsync(
        Stream output,
        int sampleRate,
        AudioEncoding encoding = AudioEncoding.Pcm16,
        CancellationToken cancellationToken = default
    ) => ForWav(output, sampleRate, encoding).WriteHeaderAsync(cancellationToken);

    /// <summary>
    /// A writer of the samples alone. It writes nothing yet, so it suits the asynchronous methods as well.
    /// </summary>
    public static AudioWriter Raw(Stream output, AudioEncoding encoding = AudioEncoding.Pcm16) =>
        new(output, encoding, wavRate: null);

    /// <summary>Codes and writes the next samples, which must have the output's rate: it does not resample.</summary>
    /// <exception cref="InvalidOperationException">The audio has been finished.</exception>
    public void Write(ReadOnlySpan<short> samples)
    {
        ThrowIfFinished();
        while (!samples.IsEmpty)
        {
            int count = Math.Min(_encoder.LongestBlock, samples.Length);
            WriteData(_encoder.Encode(samples[..count]));
            samples = samples[count..];
        }
    }

    /// <summary>Does what <see cref="Write"/> does, with no synchronous write.</summary>
    /// <exception cref="InvalidOperationException">The audio has been finished.</exception>
    public async Task WriteAsync(ReadOnlyMemory<short> samples, CancellationToken cancellationToken = default)
    {
        ThrowIfFinished();
        while (!samples.IsEmpty)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int count = Math.Min(SampleEncoder.MaxBlock, samples.Length);
            await WriteDataAsync(_encoder.Encode(samples.Span[..count]), cancellationToken).ConfigureAwait(false);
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
        WriteData(_encoder.Flush());
        if (CanCompleteHeader)
        {
            CompleteHeader();
        }

        _output.Flush();
    }

    /// <summary>Does what <see cref="Finish"/> does, with no synchronous write or flush.</summary>
    public async Task FinishAsync(CancellationToken cancellationToken = default)
    {
        if (_isFinished)
        {
            return;
        }

        cancellationToken.ThrowIfCancellationRequested();
        _isFinished = true;
        await WriteDataAsync(_encoder.Flush(), cancellationToken).ConfigureAwait(false);
        if (CanCompleteHeader)
        {
            await CompleteHeaderAsync(cancellationToken).ConfigureAwait(false);
        }

        await _output.FlushAsync(cancellationToken).ConfigureAwait(false);
    }

    private static AudioWriter ForWav(Stream output, int sampleRate, AudioEncoding encoding)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sampleRate);
        if (OutputEncodings.Of(encoding).RequiredRate is { } required)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(sampleRate, required);
        }

        return new AudioWriter(output, encoding, sampleRate);
    }

    private void ThrowIfFinished()
    {
        if (_isFinished)
        {
            throw new InvalidOperationException("The audio is already finished.");
        }
    }

    private byte[] Header(long? dataLength) => WavHeader.Encode(_encoding, _wavRate!.Value, dataLength);

    private async Task<AudioWriter> WriteHeaderAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        await _output.WriteAsync(Header(dataLength: null), cancellationToken).ConfigureAwait(false);
        return this;
    }

    private void WriteData(ReadOnlySpan<byte> bytes)
    {
        _output.Write(bytes);
        _dataLength += bytes.Length;
    }

    // The bytes are copied, because a span cannot outlive the call.
    private ValueTask WriteDataAsync(ReadOnlySpan<byte> bytes, CancellationToken cancellationToken)
    {
        _asyncBytes.ResetWrittenCount();
        _asyncBytes.Write(bytes);
        _dataLength += bytes.Length;
        return _output.WriteAsync(_asyncBytes.WrittenMemory, cancellationToken);
    }

    private void CompleteHeader()
    {
        _output.Write(WavHeader.Padding(_dataLength));
        long end = _output.Position;
        _output.Position = _headerPosition;
        _output.Write(Header(_dataLength));
        _output.Position = end;
    }

    private async Task CompleteHeaderAsync(CancellationToken cancellationToken)
    {
        await _output.WriteAsync(WavHeader.Padding(_dataLength), cancellationToken).ConfigureAwait(false);
        long end = _output.Position;
        await SeekAsync(_headerPosition, cancellationToken).ConfigureAwait(false);
        await _output.WriteAsync(Header(_dataLength), cancellationToken).ConfigureAwait(false);
        await SeekAsync(end, cancellationToken).ConfigureAwait(false);
    }

    // A buffered stream would write its buffer synchronously when its position is set, so it is flushed first.
    private async Task SeekAsync(long position, CancellationToken cancellationToken)
    {
        await _output.FlushAsync(cancellationToken).ConfigureAwait(false);
        _output.Position = position;
    }
}
