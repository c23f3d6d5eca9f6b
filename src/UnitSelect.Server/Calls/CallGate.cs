using System.Net;
using UnitSelect.Server.Voices;

namespace UnitSelect.Server.Calls;

/// <summary>Admits a limited number of calls at a time, and refuses the rest at once rather than queue them. Thread-safe.</summary>
internal sealed class CallGate(ServerSettings settings, ServerMetrics metrics)
{
    private readonly Lock _lock = new();
    private int _open;

    /// <summary>Metrics list the call under <paramref name="protocol"/>.</summary>
    /// <exception cref="RefusalException">The server is full.</exception>
    public SpeechCall Admit(ServedVoice voice, string protocol)
    {
        lock (_lock)
        {
            if (_open < settings.MaxStreams)
            {
                var call = new SpeechCall(voice, protocol, settings.Patience, metrics, Leave);
                metrics.OpenStreams.Set(++_open);
                return call;
            }
        }

        metrics.Streams.WithLabels(protocol, "busy").Inc();
        throw new RefusalException(HttpStatusCode.ServiceUnavailable, $"the server is at its limit of {settings.MaxStreams} streams; try again shortly");
    }

    private void Leave()
    {
        lock (_lock)
        {
            metrics.OpenStreams.Set(--_open);
        }
    }
}
