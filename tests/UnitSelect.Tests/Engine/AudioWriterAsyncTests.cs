namespace UnitSelect.Tests.Engine;

public sealed class AudioWriterAsyncTests
{
    private const int Rate = 16000;

    // The length is odd, and more than one block of an encoder.
    private readonly short[] _samples = [.. Enumerable.Range(0, 10_001).Select(n => (short)(9000 * Math.Sin(0.1 * n)))];

    public static TheoryData<AudioEncoding> Encodings => [.. Enum.GetValues<AudioEncoding>()];

    [Theory]
    [MemberData(nameof(Encodings))]
    public async Task AWavFileNeedsNoSynchronousWrite(AudioEncoding encoding)
    {
        foreach (bool canSeek in (bool[])[false, true])
        {
            using var body = new Sink(canSeek, allowsSynchronous: false);
            await WriteAllAsync(await AudioWriter.WavAsync(body, Rate, encoding));
            Assert.Equal(WrittenSynchronously(canSeek, file => AudioWriter.Wav(file, Rate, encoding)), body.Bytes);
            Assert.True(body.IsFlushed);
        }
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public async Task RawSamplesNeedNoSynchronousWrite(AudioEncoding encoding)
    {
        using var body = new Sink(canSeek: false, allowsSynchronous: false);
        await WriteAllAsync(AudioWriter.Raw(body, encoding));
        Assert.Equal(WrittenSynchronously(canSeek: false, file => AudioWriter.Raw(file, encoding)), body.Bytes);
    }

    [Fact]
    public async Task CompletingTheHeaderDoesNotMakeABufferWriteSynchronously()
    {
        using var file = new Sink(canSeek: true, allowsSynchronous: false);
        await using var buffered = new BufferedStream(file, bufferSize: 100_000);
        await WriteAllAsync(await AudioWriter.WavAsync(buffered, Rate));
        Assert.Equal(WrittenSynchronously(canSeek: true, plain => AudioWriter.Wav(plain, Rate)), file.Bytes);
    }

    [Fact]
    public async Task ACancelledCallWritesNothing()
    {
        var cancelled = new CancellationToken(canceled: true);
        using var body = new Sink(canSeek: false, allowsSynchronous: false);
        AudioWriter writer = AudioWriter.Raw(body);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            AudioWriter.WavAsync(body, Rate, cancellationToken: cancelled)
        );
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => writer.WriteAsync(_samples, cancelled));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => writer.FinishAsync(cancelled));
        Assert.Empty(body.Bytes);
    }

    [Fact]
    public async Task CancellationEndsAWriteThatNobodyReads()
    {
        using var source = new CancellationTokenSource();
        var pipe = new System.IO.Pipelines.Pipe();
        Task writing = AudioWriter.Raw(pipe.Writer.AsStream()).WriteAsync(new short[1_000_000], source.Token);
        Assert.False(writing.IsCompleted);
        await source.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => writing);
    }

    [Fact]
    public async Task AFinishedFileStaysAsItIs()
    {
        using var file = new Sink(canSeek: true, allowsSynchronous: false);
        AudioWriter writer = await AudioWriter.WavAsync(file, Rate, AudioEncoding.MuLaw);
        await WriteAllAsync(writer);
        byte[] finished = file.Bytes;
        await writer.FinishAsync();
        await Assert.ThrowsAsync<InvalidOperationException>(() => writer.WriteAsync(_samples));
        Assert.Equal(finished, file.Bytes);
    }

    private async Task WriteAllAsync(AudioWriter writer)
    {
        await writer.WriteAsync(_samples.AsMemory(..333));
        await writer.WriteAsync(_samples.AsMemory(333..));
        await writer.FinishAsync();
    }

    private byte[] WrittenSynchronously(bool canSeek, Func<Stream, AudioWriter> open)
    {
        using var file = new Sink(canSeek, allowsSynchronous: true);
        AudioWriter writer = open(file);
        writer.Write(_samples);
        writer.Finish();
        return file.Bytes;
    }

    /// <summary>Keeps what is written. It can refuse synchronous calls, as an ASP.NET response body does.</summary>
    private sealed class Sink(bool canSeek, bool allowsSynchronous) : Stream
    {
        private readonly MemoryStream _memory = new();

        public byte[] Bytes => _memory.ToArray();

        public bool IsFlushed { get; private set; }

        public override bool CanRead => false;

        public override bool CanSeek => canSeek;

        public override bool CanWrite => true;

        public override long Length => Seekable.Length;

        public override long Position
        {
            get => Seekable.Position;
            set => Seekable.Position = value;
        }

        private MemoryStream Seekable => canSeek ? _memory : throw new NotSupportedException();

        private MemoryStream Synchronous =>
            allowsSynchronous ? _memory : throw new InvalidOperationException("Synchronous operations are disallowed.");

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => Seekable.Seek(offset, origin);

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => Synchronous.Write(buffer, offset, count);

        public override void Flush() => Synchronous.Flush();

        public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken)
        {
            await Task.Yield();
            _memory.Write(buffer.Span);
            IsFlushed = false;
        }

        public override Task FlushAsync(CancellationToken cancellationToken)
        {
            IsFlushed = true;
            return Task.CompletedTask;
        }
    }
}
