using System.Buffers;
using System.Diagnostics;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Output;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Calls;

/// <summary>
/// One text being spoken to a client. It keeps one version of the voice throughout, and works in short turns so that
/// a long text cannot delay a new one. For one thread at a time.
/// </summary>
internal sealed class SpeechCall(ServedVoice voice, string protocol, TimeSpan patience, ServerMetrics metrics, Action leave) : IDisposable
{
    private const int TurnSamples = SampleEncoder.MaxBlock;
    private const int FirstTurnsPerSecond = 10;

    // The limit on text does not bound the audio otherwise: a few characters ask for ten minutes of silence.
    private const int MostBreakMinutes = 60;

    private readonly LoadedVoice _version = voice.Hold();
    private readonly short[] _samples = ArrayPool<short>.Shared.Rent(TurnSamples);
    private long _asked = Stopwatch.GetTimestamp();
    private TimeSpan _sent;
    private TimeSpan _waited;
    private string _outcome = "failed";

    /// <summary>The options that the server gives this voice.</summary>
    public SynthesisOptions Options => _version.Options;

    /// <summary>Usable until the call is disposed.</summary>
    public Synthesizer Synthesizer => _version.Synthesizer;

    /// <summary>Reads a client's text with a synthesizer of this call's voice. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="RefusalException">It is malformed.</exception>
    public SpeechStream Start(Synthesizer synthesizer, string input, InputFormat format, string name)
    {
        try
        {
            SpeechStream speech = synthesizer.Start(input, format, name);
            if (speech.Pipeline.Script?.Breaks.TotalMinutes > MostBreakMinutes)
            {
                speech.Dispose();
                throw InputException.In(name, $"its breaks add up to more than {MostBreakMinutes} minutes");
            }

            return speech;
        }
        catch (InputException failure) when (failure.InnerException is not { } cause || !VoiceFile.IsDamage(cause))
        {
            _outcome = "malformed";
            throw RefusalException.BadRequest(failure.Message);
        }
    }

    /// <summary>Times the first audio from now, for a text that arrives in pieces.</summary>
    public void NoteText() => _asked = Stopwatch.GetTimestamp();

    /// <summary>Speaks the text to no one, and returns how many samples it gave.</summary>
    public async Task<long> MeasureAsync(SpeechStream speech, CancellationToken disconnected)
    {
        const int BlocksPerTurn = 16;
        long length = 0;
        for (int block = 1; !speech.IsFinished; block++)
        {
            length += speech.Read(_samples.AsSpan(0, TurnSamples));
            if (block % BlocksPerTurn == 0)
            {
                await NextTurnAsync(disconnected.IsCancellationRequested);
            }
        }

        return length;
    }

    /// <summary>Passes all the audio of the text so far to <paramref name="write"/>, which puts it into <paramref name="output"/>.</summary>
    /// <exception cref="OperationCanceledException">The client has gone, or is too slow.</exception>
    public async Task SendAsync(SpeechStream speech, PipeWriter output, Action<ReadOnlySpan<short>> write, CancellationToken disconnected)
    {
        while (speech.Read(_samples.AsSpan(0, _sent == default ? Math.Min(TurnSamples, speech.SampleRate / FirstTurnsPerSecond) : TurnSamples)) is > 0 and int count)
        {
            write(_samples.AsSpan(0, count));
            if (_sent == default)
            {
                metrics.FirstAudio.WithLabels(protocol).Observe(Stopwatch.GetElapsedTime(_asked).TotalSeconds);
            }

            _sent += TimeSpan.FromSeconds((double)count / speech.SampleRate);
            await FlushAsync(output, disconnected);
        }
    }

    /// <summary>Sends the last bytes, and counts the call as finished.</summary>
    public async Task FinishAsync(PipeWriter output)
    {
        if (output.UnflushedBytes > 0)
        {
            await FlushAsync(output, CancellationToken.None);
        }

        Finish();
    }

    public void Finish() => _outcome = "finished";

    /// <summary>Counts the call as one that its client left, and returns the exception that ends it.</summary>
    public OperationCanceledException Abandon()
    {
        _outcome = "disconnected";
        return new OperationCanceledException("The client has gone.");
    }

    public void Dispose()
    {
        ArrayPool<short>.Shared.Return(_samples);
        _version.Release();
        metrics.AudioSeconds.WithLabels(voice.Name).Inc(_sent.TotalSeconds);
        metrics.Streams.WithLabels(protocol, _outcome).Inc();
        leave();
    }

    // A client may keep the server waiting for as long as the audio so far takes to play, and a little more. A fixed
    // time for each write would cut off players, which fill a large buffer and then read nothing for a while.
    private async ValueTask FlushAsync(PipeWriter output, CancellationToken disconnected)
    {
        ValueTask<FlushResult> flush = output.FlushAsync(CancellationToken.None);
        FlushResult result;
        if (flush.IsCompleted)
        {
            result = await flush;
        }
        else
        {
            long start = Stopwatch.GetTimestamp();
            try
            {
                result = await flush.AsTask().WaitAsync(TimeSpan.FromSeconds(Math.Clamp((patience + _sent - _waited).TotalSeconds, 0, TimeSpan.SecondsPerDay)), CancellationToken.None);
            }
            catch (TimeoutException)
            {
                _outcome = "too_slow";
                throw new OperationCanceledException("The client is too slow.");
            }

            _waited += Stopwatch.GetElapsedTime(start);
        }

        await NextTurnAsync(result.IsCompleted || result.IsCanceled || disconnected.IsCancellationRequested);
    }

    private YieldAwaitable NextTurnAsync(bool clientHasGone) => clientHasGone ? throw Abandon() : Task.Yield();
}
