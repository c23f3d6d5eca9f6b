using System.Net;
using UnitSelect.Server.Api;
using UnitSelect.Server.Calls;
using UnitSelect.Server.Http;
using UnitSelect.Server.Monitoring;
using UnitSelect.Server.Settings;
using UnitSelect.Server.Voices;
using UnitSelect.Server.Wyoming;

namespace UnitSelect.Server;

/// <summary>Adds routes of its own to a server, as Studio does.</summary>
internal delegate void RouteSet(Router router, VoiceCatalog voices, CallGate gate, ServerSettings settings);

/// <summary>
/// Voices behind the HTTP API, the MaryTTS routes and Wyoming. Disposing it lets open streams finish.
/// </summary>
internal sealed class SpeechServer : IAsyncDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly ServerSettings _settings;
    private readonly VoiceCatalog _voices;
    private readonly Listeners _listeners;
    private Task _reloading = Task.CompletedTask;

    private SpeechServer(ServerSettings settings, VoiceCatalog voices, ServerMetrics metrics, RouteSet? moreRoutes)
    {
        _settings = settings;
        _voices = voices;

        var gate = new CallGate(settings, metrics);
        new SpeechRoutes(voices, gate, settings).AddTo(Router);
        new MaryRoutes(voices, gate, settings).AddTo(Router);
        new StatusRoutes(voices, metrics).AddTo(Router);
        moreRoutes?.Invoke(Router, voices, gate, settings);

        var http = new HttpApplication(Router, settings, metrics);
        _listeners = new Listeners(settings, http, connection =>
            new WyomingConnection(connection, voices, gate, settings).RunAsync()
        );
    }

    public Router Router { get; } = new();

    public IPEndPoint Http => _listeners.Http;

    /// <summary>Null unless it was asked for.</summary>
    public IPEndPoint? Wyoming => _listeners.Wyoming;

    /// <exception cref="InputException">A voice cannot be served, or a port cannot be opened.</exception>
    public static async Task<SpeechServer> StartAsync(ServerSettings settings, RouteSet? moreRoutes = null)
    {
        var metrics = new ServerMetrics();
        var voices = new VoiceCatalog(settings.Voices, settings.Aliases);
        SpeechServer? server = null;
        try
        {
            server = new SpeechServer(settings, voices, metrics, moreRoutes);
            await server._listeners.StartAsync();
            var reloader = new VoiceReloader(voices, metrics, settings.Log);
            server._reloading = reloader.RunAsync(settings.ReloadInterval, server._stopping.Token);
            return server;
        }
        catch
        {
            server?._listeners.Dispose();
            voices.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_stopping.IsCancellationRequested)
        {
            return;
        }

        await _stopping.CancelAsync();
        await _listeners.StopAsync(_settings.ShutdownTime);
        await _reloading;
        _listeners.Dispose();
        _voices.Dispose();
    }
}
