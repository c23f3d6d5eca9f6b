using System.Collections.Concurrent;
using Microsoft.Playwright;
using UnitSelect.Server.Settings;
using UnitSelect.Studio;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Studio;

/// <summary>
/// The workbench in Chromium, on a server of its own. It notes what the page plays, logs and fetches.
/// </summary>
internal sealed class Workbench(IPage page, RunningServer server) : IAsyncDisposable
{
    private const string Listener = """
        window.played = [];
        const start = AudioBufferSourceNode.prototype.start;
        AudioBufferSourceNode.prototype.start = function () { played.push(this.buffer); start.call(this); };
        """;

    private readonly ConcurrentQueue<string> _faults = [];

    public IPage Page => page;

    public RunningServer Server => server;

    /// <summary>Script errors, console errors and requests to anywhere but the server.</summary>
    public IEnumerable<string> Faults => _faults;

    public ILocator Notice => page.GetByRole(AriaRole.Alert);

    public ILocator Selected => page.Locator("[role=option][aria-selected=true]");

    public static async Task<Workbench> OpenAsync(
        Chromium chromium,
        string voicePath,
        int width = 1280,
        Func<ServerSettings, ServerSettings>? change = null
    )
    {
        IPage page = await chromium.NewPageAsync(width);
        var bench = new Workbench(page, await RunningServer.StartAsync(voicePath, change, new StudioSite()));
        page.PageError += (_, error) => bench._faults.Enqueue(error);
        page.Console += (_, message) => bench.NoteIf(message.Type == "error", message.Text);
        page.Request += (_, request) =>
            bench.NoteIf(
                !request
                    .Url.Replace("blob:", "", StringComparison.Ordinal)
                    .StartsWith(bench.Server.Address.AbsoluteUri, StringComparison.Ordinal),
                request.Url
            );
        await page.AddInitScriptAsync(Listener);
        await page.GotoAsync(new Uri(bench.Server.Address, "/studio").AbsoluteUri);
        await bench.SettleAsync();
        return bench;
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    /// <summary>Waits until the timeline shows the work as it is now.</summary>
    public Task SettleAsync() =>
        Assertions.Expect(page.Locator("#timeline")).ToHaveAttributeAsync("aria-busy", "false");

    public Task SpeakAsync(string text) =>
        HearAsync(async () =>
        {
            await page.GetByLabel("Text or SSML").FillAsync(text);
            await page.Keyboard.PressAsync("Control+Enter");
        });

    /// <summary>The samples that the page plays next, once <paramref name="action"/> has run.</summary>
    public async Task<short[]> HearAsync(Func<Task> action)
    {
        int count = await page.EvaluateAsync<int>("played.length");
        await action();
        await Eventually.TrueAsync(
            async () => await page.EvaluateAsync<int>("played.length") > count,
            "the page plays something"
        );
        string samples = await page.EvaluateAsync<string>(
            """
            () => {
              const samples = Int16Array.from(played.at(-1).getChannelData(0), sample => sample * 32768);
              return btoa(Array.from(new Uint8Array(samples.buffer), byte => String.fromCharCode(byte)).join(''));
            }
            """
        );
        return Spoken.FromBytes(Convert.FromBase64String(samples));
    }

    /// <summary>Saves the file under the name that the page gives it, and returns its path.</summary>
    public async Task<string> DownloadAsync(string what, TemporaryFolder folder)
    {
        IDownload download = await page.RunAndWaitForDownloadAsync(() => Button($"Download {what}").ClickAsync());
        await download.SaveAsAsync(folder[download.SuggestedFilename]);
        return folder[download.SuggestedFilename];
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        await server.DisposeAsync();
    }

    private void NoteIf(bool isFault, string fault)
    {
        if (isFault)
        {
            _faults.Enqueue(fault);
        }
    }
}
