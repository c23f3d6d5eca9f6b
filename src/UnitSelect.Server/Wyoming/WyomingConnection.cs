using System.Diagnostics;
using System.IO.Pipelines;
using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Wyoming;

/// <summary>
/// One client of the Wyoming protocol. An error ends the connection, since Home Assistant would otherwise go on waiting
/// for audio. That also stops a web page, whose request line is no event.
/// </summary>
internal sealed class WyomingConnection(
    ConnectionContext connection,
    VoiceCatalog voices,
    CallGate gate,
    ServerSettings settings
)
{
    // Streamed text may come from a language model, which can think for long, and a player may have much audio in hand.
    private const int ClientTimeoutsWhileIdle = 30;

    private readonly PipeWriter _output = connection.Transport.Output;
    private readonly WyomingReader _reader = new(connection.Transport.Input, settings);
    private readonly WyomingWriter _writer = new(connection.Transport.Output);

    private TimeSpan IdleTimeout => ClientTimeoutsWhileIdle * settings.ClientTimeout;

    /// <summary>Once the connection is asked to close, it finishes what it is saying and takes nothing new.</summary>
    public async Task RunAsync()
    {
        try
        {
            var lifetime = connection.Features.GetRequiredFeature<IConnectionLifetimeNotificationFeature>();
            await ServeAsync(lifetime.ConnectionClosedRequested);

            // This sends what is left, and would wait for ever on a client that has closed its own side and reads
            // nothing.
            await connection.DisposeAsync().AsTask().WaitAsync(IdleTimeout);
        }
        catch (Exception failure) when (IsConnectionLost(failure))
        {
            connection.Abort();
        }
    }

    private static bool IsConnectionLost(Exception failure) =>
        failure is OperationCanceledException or IOException or TimeoutException;

    private async Task ServeAsync(CancellationToken stopping)
    {
        try
        {
            while (await ReadAsync(IdleTimeout, stopping) is { } request)
            {
                await AnswerAsync(request);
            }
        }
        catch (RefusalException refusal)
        {
            _writer.Error(refusal);
        }
        catch (Exception failure) when (!IsConnectionLost(failure))
        {
            settings.Log($"warning: a Wyoming request failed: {failure.Message}");
            _writer.Error(RefusalException.ServerFailure());
        }
    }

    // Null if the client has no more to send, or the connection is to close.
    private async Task<WyomingEvent?> ReadAsync(TimeSpan limit, CancellationToken stopping)
    {
        if (stopping.IsCancellationRequested)
        {
            return null;
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(limit > TimeSpan.Zero ? limit : TimeSpan.Zero);
        try
        {
            return await _reader.ReadAsync(deadline.Token);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            return null;
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            throw new RefusalException(HttpStatusCode.RequestTimeout, "the next event took too long to arrive");
        }
    }

    // Events that are not for a synthesizer are ignored, as the protocol asks.
    private async Task AnswerAsync(WyomingEvent request)
    {
        switch (request.Type)
        {
            case "describe":
                _writer.Info(voices.All);
                break;
            case "ping":
                _writer.Pong(WyomingEvent.StringAt(request.Data, "text"));
                break;
            case "synthesize" or "synthesize-start":
                // A client may close its own side and still listen, so only a failed write shows that it has gone.
                await gate.RunAsync(
                    voices.Choose(request.VoiceName, request.VoiceLanguage),
                    "wyoming",
                    call => SpeakAsync(call, request),
                    CancellationToken.None
                );
                break;
        }

        await _output.FlushAsync().AsTask().WaitAsync(IdleTimeout);
    }

    private async Task SpeakAsync(SpeechCall call, WyomingEvent request)
    {
        bool isStreamed = request.Type == "synthesize-start";
        string text = isStreamed ? "" : request.Text;
        settings.CheckTextLength(text.Length);
        using SpeechStream speech = call.Synthesizer.Start();
        _writer.AudioStart(speech.SampleRate);
        speech.Append(text);
        if (isStreamed)
        {
            await FollowTextAsync(call, speech);
        }

        speech.Complete();
        await SendAsync(call, speech);
        _writer.AudioStop();
        if (isStreamed)
        {
            _writer.SynthesizeStopped();
        }
    }

    // The whole text comes once more as "synthesize", for servers that cannot stream, and is skipped.
    private async Task FollowTextAsync(SpeechCall call, SpeechStream speech)
    {
        TimeSpan allowance = IdleTimeout;
        long textLength = 0;
        while (true)
        {
            long start = Stopwatch.GetTimestamp();
            WyomingEvent next = await ReadAsync(allowance, CancellationToken.None)
                ?? throw new OperationCanceledException("The client has gone.");
            allowance -= Stopwatch.GetElapsedTime(start);
            call.RestartClock();
            switch (next.Type)
            {
                case "synthesize-chunk":
                    textLength += next.Text.Length;
                    settings.CheckTextLength(textLength);
                    speech.Append(next.Text);
                    await SendAsync(call, speech);
                    break;
                case "describe" or "ping":
                    await AnswerAsync(next);
                    break;
                case "synthesize-stop":
                    return;
            }
        }
    }

    private Task SendAsync(SpeechCall call, SpeechStream speech) =>
        call.SendAsync(speech, _output, samples => _writer.AudioChunk(speech.SampleRate, samples));
}
