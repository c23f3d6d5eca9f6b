using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;

namespace UnitSelect.Server;

/// <summary>
/// The ports, on Kestrel. It runs without the generic host, which would read settings from the environment and add
/// to the size and start-up time of every command.
/// </summary>
internal sealed class Listeners : IDisposable
{
    // The kernel would otherwise take megabytes of audio for a client that reads none.
    private const int SendBufferBytes = 128 << 10;

    // What may wait in the process beyond that. It is kept small, because it lives long enough to survive garbage
    // collections.
    private const int UnsentBytes = 12 << 10;

    private const int ConnectionsPerStream = 4;
    private const int FewestConnections = 256;

    private readonly KestrelServer _kestrel;
    private readonly HttpApplication _application;
    private readonly Func<IPEndPoint> _http;
    private readonly Func<IPEndPoint>? _wyoming;

    public Listeners(ServerSettings settings, HttpApplication application, Func<ConnectionContext, Task> wyoming)
    {
        _application = application;
        KestrelServerOptions options = CreateOptions(settings);
        _http = Listen(options, settings.Address, settings.Port, listener => listener.Protocols = HttpProtocols.Http1);
        if (settings.WyomingPort is { } port)
        {
            _wyoming = Listen(options, settings.WyomingAddress, port, listener => listener.Run(wyoming));
        }

        _kestrel = CreateKestrel(options);
    }

    public IPEndPoint Http => _http();

    public IPEndPoint? Wyoming => _wyoming?.Invoke();

    /// <exception cref="InputException">A port cannot be opened.</exception>
    public async Task StartAsync()
    {
        try
        {
            await _kestrel.StartAsync(_application, CancellationToken.None);
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            string ports = Wyoming is null ? $"{Http}" : $"{Http} and {Wyoming}";
            throw new InputException($"cannot listen on {ports}: {failure.GetBaseException().Message}", failure);
        }
    }

    /// <summary>Takes no more connections, and cuts those that are still busy after <paramref name="time"/>.</summary>
    public async Task StopAsync(TimeSpan time)
    {
        using var deadline = new CancellationTokenSource(time);
        await _kestrel.StopAsync(deadline.Token);
    }

    public void Dispose() => _kestrel.Dispose();

    private static KestrelServerOptions CreateOptions(ServerSettings settings)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        LimitRequests(options.Limits, settings);
        LimitConnections(options, Math.Max(FewestConnections, ConnectionsPerStream * settings.MaxStreams));
        return options;
    }

    private static void LimitRequests(KestrelServerLimits limits, ServerSettings settings)
    {
        limits.MaxRequestBufferSize = Math.Max(settings.MaxRequestBytes, limits.MaxRequestBufferSize!.Value);
        limits.MaxRequestLineSize = settings.MaxRequestBytes;
        limits.MaxRequestBodySize = settings.MaxRequestBytes;
        limits.RequestHeadersTimeout = settings.ClientTimeout;

        // A body has a deadline of its own. Kestrel's least rate would end a slow one after five seconds, however long
        // that deadline is.
        limits.MinRequestBodyDataRate = null;
    }

    private static void LimitConnections(KestrelServerOptions options, int connections)
    {
        // Connections that were asked to close count until they have, so the hard limit leaves room for them.
        options.Limits.MaxConcurrentConnections = 2 * connections;
        options.ConfigureEndpointDefaults(listener =>
        {
            var roster = new ConnectionRoster(connections);
            listener.Use(serve => connection => roster.RunAsync(connection, serve));
        });
    }

    private static KestrelServer CreateKestrel(KestrelServerOptions options)
    {
        var sockets = new SocketTransportOptions
        {
            MaxReadBufferSize = options.Limits.MaxRequestBufferSize,
            MaxWriteBufferSize = UnsentBytes,
            CreateBoundListenSocket = Bind,
        };
        var transport = new SocketTransportFactory(Options.Create(sockets), NullLoggerFactory.Instance);
        return new KestrelServer(Options.Create(options), transport, NullLoggerFactory.Instance);
    }

    // The result gives the port that was taken, once the server has started.
    private static Func<IPEndPoint> Listen(
        KestrelServerOptions options,
        IPAddress? address,
        int port,
        Action<ListenOptions> configure
    )
    {
        // Both loopback addresses can be had only with a fixed port.
        if (address is null && port != 0)
        {
            options.ListenLocalhost(port, configure);
            return () => new IPEndPoint(IPAddress.Loopback, port);
        }

        ListenOptions? bound = null;
        options.Listen(address ?? IPAddress.Loopback, port, listener =>
        {
            bound = listener;
            configure(listener);
        });
        return () => bound!.IPEndPoint!;
    }

    // Accepted sockets inherit the buffer's size.
    private static Socket Bind(EndPoint endpoint)
    {
        Socket socket = SocketTransportOptions.CreateDefaultBoundListenSocket(endpoint);
        socket.SendBufferSize = SendBufferBytes;
        return socket;
    }
}
