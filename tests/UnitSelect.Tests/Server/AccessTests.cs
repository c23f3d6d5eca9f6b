using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;
using UnitSelect.Cli.Serving;
using UnitSelect.Server.Http;
using UnitSelect.Server.Settings;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

[Collection(nameof(TestVoice))]
public sealed class AccessTests(TestVoice test, Chromium chromium) : IClassFixture<Chromium>
{
    private const string Speech = "/v1/speech?text=Sheep&stream=false";

    [Theory]
    [InlineData(Speech, "Host: localhost:1", 200)]
    [InlineData(Speech, "Host: [::1]:1", 200)]
    [InlineData(Speech, "Host: TTS.example.org.", 200)]
    [InlineData(Speech, "Host: rebound.example", 403)]
    [InlineData(Speech, "Host: localhost.example", 403)]
    [InlineData(Speech, "Host: 127.0.0.1.example", 403)]
    [InlineData(Speech, "Host: nas", 403)]
    [InlineData("/process?INPUT_TEXT=a", "Host: rebound.example", 403)]
    [InlineData("/health", "Host: rebound.example", 200)]
    [InlineData(Speech, "Host: localhost:1|Origin: http://localhost:1|Sec-Fetch-Site: same-origin", 200)]
    [InlineData(Speech, "Host: localhost:1|Origin: http://localhost:2", 403)]
    [InlineData(Speech, "Host: localhost:1|Origin: null", 403)]
    [InlineData(Speech, "Host: localhost:1|Origin: https://app.example.org.example", 403)]
    [InlineData(Speech, "Host: localhost:1|Referer: https://other.example/page", 403)]
    [InlineData(Speech, "Host: localhost:1|Sec-Fetch-Site: cross-site", 403)]
    [InlineData(Speech, "Host: localhost:1|Sec-Fetch-Site: none", 200)]
    [InlineData(Speech, "Host: localhost:1|Sec-Fetch-Site: cross-site|Referer: https://app.example.org/page", 200)]
    [InlineData("/openapi.json", "Host: localhost:1|Sec-Fetch-Site: cross-site", 200)]
    public async Task HostAndOriginAreChecked(string path, string headers, int status)
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                AllowedHosts = ["tts.example.org"],
                AllowedOrigins = ["https://app.example.org"],
            }
        );

        Assert.StartsWith($"HTTP/1.1 {status}", await HeadOfAsync(server, $"GET {path}", headers));
    }

    [Theory]
    [InlineData("Host: xn--bcher-kva.example", 200)]
    [InlineData("Host: xn--bcher-kva.example|Origin: https://xn--bcher-kva.example", 200)]
    [InlineData("Host: localhost|Origin: https://xn--caf-dma.example:8443", 200)]
    [InlineData("Host: localhost|Referer: https://xn--caf-dma.example:8443/page", 200)]
    [InlineData("Host: localhost|Origin: http://[::1]:8080", 200)]
    [InlineData("Host: localhost|Origin: moz-extension://abc", 200)]
    [InlineData("Host: xn--", 403)]
    public async Task AllowedNamesMatchAsBrowsersSendThem(string headers, int status)
    {
        string[] origins = ["https://café.example:8443/", "http://[::1]:8080", "moz-extension://abc"];
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                AllowedHosts = [ServeArguments.HostName("bücher.example")],
                AllowedOrigins = [.. origins.Select(ServeArguments.Origin)],
            }
        );

        Assert.StartsWith($"HTTP/1.1 {status}", await HeadOfAsync(server, "GET /version", headers));
    }

    [Theory]
    [InlineData("nas", true)]
    [InlineData("nas.local", true)]
    [InlineData("host.docker.internal", true)]
    [InlineData("rebound.example", false)]
    public void OnANetworkNamesThatNoSiteCanOwnAreAllowed(string host, bool isAllowed)
    {
        var guard = new BrowserGuard(new ServerSettings { Voices = [], Address = IPAddress.Any });
        var context = new DefaultHttpContext { Request = { Host = new(host) } };

        Assert.Equal(
            isAllowed,
            Record.Exception(() => guard.Check(context, isLinkable: false)) is not RefusalException
        );
    }

    [Theory]
    [InlineData(Speech, "Accept: */*", 401)]
    [InlineData(Speech, "Authorization: Bearer s3:cret", 200)]
    [InlineData(Speech, "Authorization: bearer s3:cre", 401)]
    [InlineData(Speech, "Authorization: Bearer", 401)]
    [InlineData(Speech, "Authorization: Basic YW55OnMzOmNyZXQ=", 200)]
    [InlineData(Speech, "Authorization: Basic ???", 401)]
    [InlineData(Speech, "X-Api-Key: s3:cret", 200)]
    [InlineData(Speech, "X-Api-Key: S3:CRET", 401)]
    [InlineData("/process?INPUT_TEXT=a", "Accept: */*", 401)]
    [InlineData("/metrics", "Accept: */*", 401)]
    [InlineData("/health", "Accept: */*", 200)]
    public async Task TheKeyGuardsAllButHealth(string path, string header, int status)
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                ApiKey = "s3:cret",
            }
        );

        Assert.StartsWith($"HTTP/1.1 {status}", await HeadOfAsync(server, $"GET {path}", $"Host: localhost|{header}"));
    }

    [SkippableFact]
    public async Task InABrowserOnlyAnAllowedPageGetsSpeech()
    {
        const string Attempts = """
            async address => {
                const headers = { 'Content-Type': 'application/json', 'X-Api-Key': 'k' };
                const request = { method: 'POST', headers, body: '{"text": "Sheep"}' };
                await fetch(address, { method: 'POST', mode: 'no-cors', body: 'Sheep' });
                const audio = new Audio(`${address}?text=Sheep`);
                await new Promise(done => Object.assign(audio, { onerror: done, onloadeddata: done }));
                return await fetch(address, request).then(async response => (await response.blob()).size, () => 0);
            }
            """;
        IPage page = await chromium.NewPageAsync();
        await using RunningServer site = await RunningServer.StartAsync(test.Path);
        await using RunningServer closed = await RunningServer.StartAsync(test.Path);
        await using RunningServer open = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                AllowedOrigins = [$"http://{site.Server.Http}"],
            }
        );
        await page.GotoAsync($"{site.Address}health");

        Assert.Equal(0, await page.EvaluateAsync<int>(Attempts, $"{closed.Address}v1/speech"));
        Assert.DoesNotContain("unitselect_streams_total{", await closed.Client.GetStringAsync("/metrics"));
        Assert.Equal(
            44 + (2 * Spoken.By(test.Voice, "Sheep").Samples.Length),
            await page.EvaluateAsync<int>(Attempts, $"{open.Address}v1/speech")
        );
    }

    private static async Task<string> HeadOfAsync(RunningServer server, string request, string headers)
    {
        using var client = new RawClient(server.Server.Http);
        return (
            await client
                .Send($"{request} HTTP/1.1\r\n{headers.Replace("|", "\r\n", StringComparison.Ordinal)}\r\n\r\n")
                .ReadResponseAsync()
        ).Head;
    }
}
