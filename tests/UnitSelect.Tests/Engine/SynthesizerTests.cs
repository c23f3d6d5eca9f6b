using System.Threading.Channels;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine;

[Collection(nameof(TestVoice))]
public sealed class SynthesizerTests(TestVoice test)
{
    private const string Text = "The farmer took five keys. Then he ran home.";

    private readonly Synthesizer _synthesizer = new(test.Voice);

    [Theory]
    [InlineData("")]
    [InlineData(" \n... ?")]
    public void TextWithNothingToSayGivesNoAudio(string text) => Assert.Empty(_synthesizer.Synthesize(text));

    [Fact]
    public void AnyTextEndsAndGivesTheSameAudioTwice()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 150; trial++)
        {
            string text = new(random.GetItems<char>("aeshmt  AZ019.,?!-'\"($%:/\n\0é́ж😀", random.Next(1, 40)));
            Assert.True(
                _synthesizer.Synthesize(text).AsSpan().SequenceEqual(new Synthesizer(test.Voice).Synthesize(text)),
                text
            );
        }
    }

    [Fact]
    public async Task StreamAsyncSpeaksASentenceBeforeTheRestArrives()
    {
        var pieces = Channel.CreateUnbounded<string>();
        pieces.Writer.TryWrite(Text[..^6]);
        List<short> samples = [];
        await foreach (ReadOnlyMemory<short> chunk in _synthesizer.StreamAsync(pieces.Reader.ReadAllAsync()))
        {
            Assert.InRange(chunk.Length, 1, 1600);
            samples.AddRange(chunk.Span);
            _ = pieces.Writer.TryWrite(Text[^6..]) && pieces.Writer.TryComplete();
        }

        Assert.Equal(_synthesizer.Synthesize(Text), samples);
    }

    [Fact]
    public async Task TheChunksOfStreamAsyncMayBeKept()
    {
        List<ReadOnlyMemory<short>> chunks = await _synthesizer.StreamAsync(Text).ToListAsync();
        Assert.True(chunks.Count > 1);
        Assert.Equal(_synthesizer.Synthesize(Text), chunks.SelectMany(chunk => chunk.ToArray()));
    }

    [Fact]
    public async Task CancellationStopsSynthesis()
    {
        using var source = new CancellationTokenSource();
        await using IAsyncEnumerator<ReadOnlyMemory<short>> chunks = _synthesizer
            .StreamAsync(Text, source.Token)
            .GetAsyncEnumerator();
        Assert.True(await chunks.MoveNextAsync());
        await source.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await chunks.MoveNextAsync());
        Assert.Throws<OperationCanceledException>(() => _synthesizer.Synthesize(Text, source.Token));
    }

    [Fact]
    public void ThreadsSharingAVoiceGetTheSameAudio()
    {
        short[][] alone = [.. test.UnseenSentences.Select(text => _synthesizer.Synthesize(text))];
        Parallel.For(0, 10 * alone.Length, new ParallelOptions { MaxDegreeOfParallelism = 4 }, i =>
            Assert.True(
                alone[i % alone.Length]
                    .AsSpan()
                    .SequenceEqual(_synthesizer.Synthesize(test.UnseenSentences[i % alone.Length]))
            )
        );
    }

    [Fact]
    public void AnOpenStreamOutlivesItsVoice()
    {
        var voice = Voice.Open(test.Path);
        var synthesizer = new Synthesizer(voice);
        using SpeechStream stream = synthesizer.Start(Text);
        voice.Dispose();
        voice.Dispose();
        Assert.Equal(_synthesizer.Synthesize(Text), Spoken.Drain(stream, 1000));
        Assert.Throws<ObjectDisposedException>(() => synthesizer.Start());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3999)]
    [InlineData(192_001)]
    public void AnImpossibleRateIsRefused(int rate) =>
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            new Synthesizer(test.Voice, new SynthesisOptions { SampleRate = rate })
        );
}
