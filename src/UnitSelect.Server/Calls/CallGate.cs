using System.Net;
using Microsoft.AspNetCore.Connections;
using UnitSelect.Server.Monitoring;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Calls;

/// <summary>
/// Admits a limited number of calls at a time, and refuses the rest at once rather than queue them. Thread-safe.
/// </summary>
internal sealed class CallGate(ServerSettings settings, ServerMetrics metrics)
{
    private readonly Lock _lock = new();
    private int _open;

    /// <summary>
    /// Runs <paramref name="work"/> as one call, and counts how it ends under <paramref name="protocol"/>.
    /// </summary>
    /// <exception cref="RefusalException">The server is full.</exception>
    public async Task RunAsync(
        ServedVoice voice,
        string protocol,
        Func<SpeechCall, Task> work,
        CancellationToken disconnected
    )
    {
        Enter(protocol);
        string outcome = "finished";
        try
        {
            using var call = new SpeechCall(
                voice,
                new Pacer(settings.ClientTimeout),
                metrics.FirstAudio.WithLabels(protocol),
                metrics.AudioSeconds.WithLabels(voice.Name),
                disconnected
            );
            await work(call);
        }
        catch (Exception failure)
        {
            outcome = OutcomeOf(failure);
            throw;
        }
        finally
        {
            metrics.Streams.WithLabels(protocol, outcome).Inc();
            Leave();
        }
    }

    private static string OutcomeOf(Exception failure) =>
        failure switch
        {
            RefusalException => "refused",
            SlowClientException => "too_slow",
            OperationCanceledException or ConnectionResetException => "disconnected",
            _ => "failed",
        };

    private void Enter(string protocol)
    {
        lock (_lock)
        {
            if (_open < settings.MaxStreams)
            {
                _open++;
                metrics.OpenStreams.Set(_open);
                return;
            }
        }

        metrics.Streams.WithLabels(protocol, "busy").Inc();
        throw new RefusalException(
            HttpStatusCode.ServiceUnavailable,
            $"the server is at its limit of {settings.MaxStreams} streams; try again shortly"
        );
    }

    private void Leave()
    {
        lock (_lock)
        {
            _open--;
            metrics.OpenStreams.Set(_open);
        }
    }
}
