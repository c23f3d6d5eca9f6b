using UnitSelect.Server;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server.Listening;

/// <summary>A Studio server on a ratings folder.</summary>
internal sealed class ListeningServer(RunningServer running) : ListeningClient(running.Client), IAsyncDisposable
{
    public RunningServer Running => running;

    public static async Task<ListeningServer> StartAsync(string voicePath, string folder, Func<ServerSettings, ServerSettings>? change = null) =>
        new(await RunningServer.StartAsync(voicePath, settings => (change?.Invoke(settings) ?? settings) with { Studio = true, RatingsFolder = folder }));

    public ValueTask DisposeAsync() => running.DisposeAsync();
}
