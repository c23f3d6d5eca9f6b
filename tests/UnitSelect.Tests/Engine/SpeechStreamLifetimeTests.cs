using System.Runtime.CompilerServices;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Engine;

/// <summary>A stream keeps its voice mapped for as long as it can still be read, and no longer.</summary>
[Collection(nameof(TestVoice))]
public sealed class SpeechStreamLifetimeTests(TestVoice test) : IDisposable
{
    private const string Text = "The farmer took five keys ж. Then he ran home.";

    private readonly Voice _voice = Voice.Open(test.Path);

    private bool IsMapped => _voice.File.Mapping.IsMapped;

    public void Dispose() => _voice.Dispose();

    [Theory]
    [InlineData(16000)]
    [InlineData(8000)]
    public void AFinishedStreamLetsGoOfItsVoiceAndStillAnswers(int rate)
    {
        SpeechStream stream = new Synthesizer(_voice).With(rate).Start(Text);
        _voice.Dispose();
        stream.Read(new short[1000]);
        Assert.True(IsMapped);

        Spoken.Drain(stream, 1000);
        Assert.False(IsMapped);
        Assert.Equal(0, stream.Read(new short[1000]));
        Assert.Contains("ж", Assert.Single(stream.Warnings));
        stream.Complete();
        stream.Dispose();
    }

    [Fact]
    public void AStreamThatWaitsForTextKeepsItsVoice()
    {
        using SpeechStream stream = new Synthesizer(_voice).Start();
        _voice.Dispose();
        stream.Append(Text);
        List<short> samples = Spoken.Drain(stream, 1000);
        CollectGarbage();
        Assert.True(IsMapped);

        stream.Complete();
        samples.AddRange(Spoken.Drain(stream, 1000));
        Assert.Equal(new Synthesizer(test.Voice).Synthesize(Text), samples);
    }

    [Fact]
    public void AStreamLetsGoOnlyOnce()
    {
        var synthesizer = new Synthesizer(_voice);
        SpeechStream finished = synthesizer.Start(Text);
        SpeechStream open = synthesizer.Start(Text);
        Spoken.Drain(finished, 1000);
        finished.Dispose();
        finished.Dispose();
        _voice.Dispose();
        CollectGarbage();
        Assert.True(IsMapped);

        open.Dispose();
        Assert.False(IsMapped);
    }

    [Fact]
    public void AForgottenStreamLetsGoOfItsVoice()
    {
        var synthesizer = new Synthesizer(_voice);
        ReadAndForget(synthesizer, onWord: () => { });
        _voice.Dispose();
        CollectGarbage();
        Assert.False(IsMapped);
        GC.KeepAlive(synthesizer);
    }

    [Fact]
    public void AForgottenStreamDoesNotCloseAVoiceThatIsInUse()
    {
        var synthesizer = new Synthesizer(_voice);
        ReadAndForget(synthesizer, onWord: () => { });
        CollectGarbage();
        Assert.Equal(new Synthesizer(test.Voice).Synthesize(Text), synthesizer.Synthesize(Text));
    }

    [Fact]
    public void AStreamThatIsForgottenDuringAReadKeepsItsVoiceUntilTheReadEnds()
    {
        List<bool> wasMapped = [];
        ReadAndForget(new Synthesizer(_voice), onWord: () =>
        {
            _voice.Dispose();
            CollectGarbage();
            wasMapped.Add(IsMapped);
        });
        Assert.NotEmpty(wasMapped);
        Assert.DoesNotContain(false, wasMapped);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ReadAndForget(Synthesizer synthesizer, Action onWord)
    {
        SpeechStream stream = synthesizer.Start(Text);
        stream.WordSpoken += (_, _) => onWord();
        stream.Read(new short[16_000]);
    }

    private static void CollectGarbage()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }
}
