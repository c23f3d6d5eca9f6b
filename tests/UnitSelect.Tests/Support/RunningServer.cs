using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Text.Json;
using UnitSelect.Server;
using UnitSelect.Server.Settings;
using UnitSelect.Studio;

namespace UnitSelect.Tests.Support;

/// <summary>A server in this process, on free loopback ports, with one voice called "test".</summary>
internal sealed class RunningServer(SpeechServer server, ConcurrentQueue<string> log) : IAsyncDisposable
{
    public SpeechServer Server { get; } = server;

    public Uri Address { get; } = new($"http://{server.Http}");

    public HttpClient Client { get; } =
        new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 })
        {
            BaseAddress = new($"http://{server.Http}"),
        };

    public IEnumerable<string> Log => log;

    /// <summary>It waits for clients far longer than usual, since tests share a busy machine.</summary>
    public static async Task<RunningServer> StartAsync(
        string voicePath,
        Func<ServerSettings, ServerSettings>? change = null,
        StudioSite? studio = null
    )
    {
        var log = new ConcurrentQueue<string>();
        var settings = new ServerSettings
        {
            Voices = [new VoiceSource("test", voicePath)],
            Port = 0,
            WyomingPort = 0,
            ClientTimeout = Eventually.Deadline,
            Log = log.Enqueue,
        };
        return new RunningServer(
            await SpeechServer.StartAsync(
                change?.Invoke(settings) ?? settings,
                studio is null ? null : studio.AddRoutes
            ),
            log
        );
    }

    /// <summary>Asserts the status, and returns the message of the error.</summary>
    public static async Task<string> RefusalOf(Task<HttpResponseMessage> request, HttpStatusCode status)
    {
        using HttpResponseMessage response = await request;
        Assert.Equal(status, response.StatusCode);
        return JsonDocument
            .Parse(await response.Content.ReadAsStringAsync())
            .RootElement.GetProperty("error")
            .GetString()!;
    }

    /// <summary>The value of a series such as <c>name{label="value"}</c>; zero if it is not there yet.</summary>
    public async Task<double> MetricAsync(string series) =>
        (await Client.GetStringAsync("/metrics"))
            .Split('\n')
            .Where(line => line.StartsWith($"{series} ", StringComparison.Ordinal))
            .Sum(line => double.Parse(line[series.Length..], CultureInfo.InvariantCulture));

    public Task WaitForMetricAsync(string series, double value) =>
        Eventually.TrueAsync(async () => await MetricAsync(series) == value, $"{series} is {value}");

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Server.DisposeAsync();
    }
}
