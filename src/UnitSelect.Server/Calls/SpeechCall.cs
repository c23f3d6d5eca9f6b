using System.Buffers;
using System.Diagnostics;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using Prometheus;
using UnitSelect.Engine.Format;
using UnitSelect.Engine.Output;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Calls;

/// <summary>
/// Speaking for one client. It keeps one version of the voice throughout, and works in short turns so that a long text
/// cannot delay a new one. A turn throws <see cref="OperationCanceledException"/> once the client has gone. For one
/// thread at a time.
/// </summary>
internal sealed class SpeechCall(
    ServedVoice voice,
    Pacer pacer,
    IHistogram firstAudio,
    ICounter audioSeconds,
    CancellationToken disconnected
) : IDisposable
{
    private const int BlockSamples = SampleEncoder.MaxBlock;

    // Shorter turns would let a player run dry while the other calls have theirs. Longer ones would delay the first
    // audio of a new call, which waits for one turn of every other.
    private const int TurnsPerSecond = 4;

    // The limit on text does not bound the audio otherwise: a few characters ask for ten minutes of silence.
    private const int MostBreakMinutes = 60;

    private readonly LoadedVoice _version = voice.Hold();
    private readonly short[] _samples = ArrayPool<short>.Shared.Rent(BlockSamples);
    private long _askedAt = Stopwatch.GetTimestamp();

    /// <summary>The options that the server gives this voice.</summary>
    public SynthesisOptions Options => _version.Options;

    /// <summary>Usable until the call ends.</summary>
    public Synthesizer Synthesizer => _version.Synthesizer;

    /// <summary>Starts on a client's text. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="RefusalException">It is malformed.</exception>
    public static SpeechStream Start(Synthesizer synthesizer, string input, InputFormat format, string name)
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
        catch (InputException failure) when (IsFaultOfInput(failure, name))
        {
            throw RefusalException.BadRequest(failure.Message);
        }
    }

    /// <summary>Times the first audio from now, for a text that arrives in pieces.</summary>
    public void RestartClock() => _askedAt = Stopwatch.GetTimestamp();

    /// <summary>Passes all the audio to <paramref name="take"/>, and none to the client.</summary>
    public async Task ReadAsync(SpeechStream speech, Action<ReadOnlySpan<short>> take)
    {
        while (!speech.IsFinished)
        {
            WriteTurn(speech, take);
            await NextTurnAsync(isConnected: true);
        }
    }

    /// <summary>
    /// Passes all the audio of the text so far to <paramref name="write"/>, which puts it into
    /// <paramref name="output"/>. The last of it is left to be flushed once the call has ended, so that a client that
    /// asks again at once finds its place free.
    /// </summary>
    public async Task SendAsync(SpeechStream speech, PipeWriter output, Action<ReadOnlySpan<short>> write)
    {
        while (true)
        {
            double seconds = WriteTurn(speech, write);
            if (seconds == 0)
            {
                return;
            }

            CountAudio(seconds);
            if (!speech.IsFinished)
            {
                bool isConnected = await pacer.FlushAsync(output);
                await NextTurnAsync(isConnected);
            }
        }
    }

    public void Dispose()
    {
        ArrayPool<short>.Shared.Return(_samples);
        _version.Release();
    }

    // A fault in anything else, such as the voice or eSpeak NG, is the server's, and its message may hold a path.
    private static bool IsFaultOfInput(InputException failure, string name)
    {
        bool isVoiceDamaged = failure.InnerException is { } cause && VoiceFile.MayBeDamage(cause);
        return failure.Message.StartsWith($"{name}:", StringComparison.Ordinal) && !isVoiceDamaged;
    }

    private void CountAudio(double seconds)
    {
        if (pacer.Audio == TimeSpan.Zero)
        {
            firstAudio.Observe(Stopwatch.GetElapsedTime(_askedAt).TotalSeconds);
        }

        pacer.Audio += TimeSpan.FromSeconds(seconds);
        audioSeconds.Inc(seconds);
    }

    // Returns the seconds of audio, which are zero only if the text so far has run out.
    private double WriteTurn(SpeechStream speech, Action<ReadOnlySpan<short>> write)
    {
        int written = 0;
        while (written < speech.SampleRate / TurnsPerSecond)
        {
            int count = speech.Read(_samples.AsSpan(0, BlockSamples));
            if (count == 0)
            {
                break;
            }

            write(_samples.AsSpan(0, count));
            written += count;
        }

        return (double)written / speech.SampleRate;
    }

    private YieldAwaitable NextTurnAsync(bool isConnected)
    {
        if (!isConnected || disconnected.IsCancellationRequested)
        {
            throw new OperationCanceledException();
        }

        return Task.Yield();
    }
}
