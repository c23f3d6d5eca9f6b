using UnitSelect.Server.Settings;
using UnitSelect.Studio;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Studio.Listening;

/// <summary>A Studio server on a ratings folder.</summary>
internal sealed class ListeningServer(RunningServer running) : ListeningClient(running.Client), IAsyncDisposable
{
    public RunningServer Running => running;

    public static async Task<ListeningServer> StartAsync(
        string voicePath,
        string folder,
        Func<ServerSettings, ServerSettings>? change = null
    ) => new(await RunningServer.StartAsync(voicePath, change, new StudioSite(folder)));

    public ValueTask DisposeAsync() => running.DisposeAsync();
}
