using System.Net;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

[Collection(nameof(TestVoice))]
public sealed class LimitTests(TestVoice test)
{
    /// <summary>Several minutes of speech: far more than the buffers between a server and its client hold.</summary>
    internal static readonly string LongText = string.Join(' ', SyntheticCorpus.Sentences(150, seed: 4));

    internal static Task<HttpResponseMessage> OpenLongStreamAsync(HttpClient client) =>
        client.SendAsync(
            new HttpRequestMessage(HttpMethod.Post, "/v1/speech?raw") { Content = new StringContent(LongText) },
            HttpCompletionOption.ResponseHeadersRead
        );

    [Fact]
    public async Task TextIsLimitedInCharactersWhateverItsBytes()
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                MaxText = 2000,
            }
        );

        using HttpResponseMessage fitting = await server.Client.GetAsync($"/v1/speech?text={new string('€', 2000)}");

        Assert.Equal(HttpStatusCode.OK, fitting.StatusCode);
        Assert.Contains(
            "limited to 2000 characters",
            await RunningServer.RefusalOf(
                server.Client.GetAsync($"/v1/speech?text={new string('a', 2001)}"),
                HttpStatusCode.RequestEntityTooLarge
            )
        );
        Assert.Contains(
            "limited to 2000 characters",
            await RunningServer.RefusalOf(
                server.Client.GetAsync($"/process?INPUT_TEXT={new string('a', 2001)}"),
                HttpStatusCode.RequestEntityTooLarge
            )
        );
    }

    [Fact]
    public async Task ADocumentCannotAskForHoursOfSilence()
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path);
        string ssml = $"<speak>{string.Concat(Enumerable.Repeat("<break time='550s'/>Sheep. ", 7))}</speak>";

        Assert.Contains(
            "more than 60 minutes",
            await RunningServer.RefusalOf(
                server.Client.GetAsync($"/v1/speech?ssml={Uri.EscapeDataString(ssml)}"),
                HttpStatusCode.BadRequest
            )
        );
    }

    [Theory]
    [InlineData("raw")]
    [InlineData("timings")]
    [InlineData("stream=false")]
    public async Task ClientsThatLeaveAtOnceAreNoFailures(string query)
    {
        const int Clients = 10;
        await using RunningServer server = await RunningServer.StartAsync(test.Path);

        for (int i = 0; i < Clients; i++)
        {
            using var client = new RawClient(server.Server.Http);
            await client
                .Send(
                    $"GET /v1/speech?{query}&text={Uri.EscapeDataString(LongText)} HTTP/1.1\r\nHost: localhost\r\n\r\n"
                )
                .ReadLineAsync();
        }

        await server.WaitForMetricAsync("unitselect_open_streams", 0);
        Assert.Equal(
            Clients,
            await server.MetricAsync("""unitselect_streams_total{protocol="http",outcome="disconnected"}""")
        );
        Assert.Empty(server.Log);
    }

    [Fact]
    public async Task AHugeBodyIsRefusedBeforeItIsSent()
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path);
        using var client = new RawClient(server.Server.Http);

        (string head, _) = await client
            .Send("POST /v1/speech HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9000000000\r\n\r\n")
            .ReadResponseAsync();

        Assert.StartsWith("HTTP/1.1 413", head);
    }

    [Fact]
    public async Task AFullServerRefusesUntilADisconnectCancelsAStream()
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                MaxStreams = 2,
            }
        );
        using HttpResponseMessage kept = await OpenLongStreamAsync(server.Client),
            dropped = await OpenLongStreamAsync(server.Client);

        using HttpResponseMessage refused = await server.Client.GetAsync("/v1/speech?text=a");
        Assert.Equal(
            (HttpStatusCode.ServiceUnavailable, TimeSpan.FromSeconds(1)),
            (refused.StatusCode, refused.Headers.RetryAfter?.Delta)
        );
        Assert.Contains("ok", await server.Client.GetStringAsync("/health"));

        dropped.Dispose();
        await server.WaitForMetricAsync("""unitselect_streams_total{protocol="http",outcome="disconnected"}""", 1);
        await server.WaitForMetricAsync("unitselect_open_streams", 1);
        short[] whole = Spoken.By(test.Voice, LongText).Samples;
        Assert.InRange(
            await server.MetricAsync("""unitselect_audio_seconds_total{voice="test"}"""),
            0.1,
            0.5 * whole.Length / test.Voice.SampleRate
        );
        Assert.NotEmpty(await server.Client.GetByteArrayAsync("/v1/speech?text=a"));
        Assert.Equal(whole, Spoken.FromBytes(await kept.Content.ReadAsByteArrayAsync()));
    }

    [Theory]
    [InlineData(false, "GET /health HTTP/1.1\r\nHost: localhost\r\n\r\n", "200 OK")]
    [InlineData(true, "{\"type\": \"ping\"}\n", "pong")]
    public async Task IdleConnectionsMakeRoomForNewOnesAndAnOlderStreamFinishes(
        bool isWyoming,
        string request,
        string answer
    )
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                MaxStreams = 1,
            }
        );
        using HttpResponseMessage open = await OpenLongStreamAsync(server.Client);
        List<RawClient> idle = [];
        try
        {
            while (idle.Count < 300)
            {
                idle.Add(new RawClient(isWyoming ? server.Server.Wyoming! : server.Server.Http));
                Assert.Contains(answer, await idle[^1].Send(request).ReadLineAsync());
            }

            await idle[0].ReadToEndAsync();
            Assert.Equal(
                Spoken.By(test.Voice, LongText).Samples,
                Spoken.FromBytes(await open.Content.ReadAsByteArrayAsync())
            );
        }
        finally
        {
            idle.ForEach(client => client.Dispose());
        }
    }

    [Theory]
    [InlineData("raw")]
    [InlineData("timings")]
    [InlineData("stream=false")]
    public async Task HeadMakesNoAudioForAClient(string query)
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path);

        using HttpResponseMessage response = await server.Client.SendAsync(
            new HttpRequestMessage(HttpMethod.Head, $"/v1/speech?{query}&text=Sheep")
        );

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        await server.WaitForMetricAsync("""unitselect_streams_total{protocol="http",outcome="finished"}""", 1);
        Assert.Equal(0, await server.MetricAsync("""unitselect_audio_seconds_total{voice="test"}"""));
    }

    [Fact]
    public async Task ASlowBodyHasTheWholeTimeoutToArrive()
    {
        double? leastRate = 0;
        await using RunningServer server = await RunningServer.StartAsync(test.Path);
        server.Server.Router.Post("/rate", context =>
        {
            leastRate = context
                .Features.GetRequiredFeature<IHttpMinRequestBodyDataRateFeature>()
                .MinDataRate?.BytesPerSecond;
            return Task.CompletedTask;
        });

        using HttpResponseMessage response = await server.Client.PostAsync("/rate", null);

        // Seeing a least rate take effect would take six seconds.
        Assert.Null(leastRate);
    }

    [Fact]
    public async Task AClientThatReadsNothingIsCutOff()
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                ClientTimeout = TimeSpan.FromSeconds(1),
            }
        );
        using var client = new RawClient(server.Server.Http);

        // At this rate the buffers hold about two seconds.
        client.Send(
            $"GET /v1/speech?format=float&rate=48000&text={Uri.EscapeDataString(LongText)} HTTP/1.1\r\n"
                + "Host: localhost\r\n\r\n"
        );

        await server.WaitForMetricAsync("""unitselect_streams_total{protocol="http",outcome="too_slow"}""", 1);
        Assert.False((await client.ReadToEndAsync()).AsSpan().EndsWith("\r\n0\r\n\r\n"u8));
    }

    [Fact]
    public async Task APlayerThatHasAudioInHandMayPauseLongerThanTheTimeout()
    {
        var timeout = TimeSpan.FromSeconds(1);
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                ClientTimeout = timeout,
            }
        );
        using HttpResponseMessage response = await server.Client.GetAsync(
            $"/v1/speech?raw&text={Uri.EscapeDataString(LongText)}",
            HttpCompletionOption.ResponseHeadersRead
        );
        Stream body = await response.Content.ReadAsStreamAsync();
        byte[] audio = new byte[2 * Spoken.By(test.Voice, LongText).Samples.Length];

        int minute = 60 * 2 * test.Voice.SampleRate;
        await body.ReadExactlyAsync(audio.AsMemory(0, minute));
        await Task.Delay(2 * timeout);
        await body.ReadExactlyAsync(audio.AsMemory(minute));

        await server.WaitForMetricAsync("""unitselect_streams_total{protocol="http",outcome="finished"}""", 1);
    }

    [Theory]
    [InlineData("POST /v1/speech HTTP/1.1\r\nHost: local")]
    [InlineData("POST /v1/speech HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\ntext=")]
    public async Task ARequestThatStallsGets408(string beginning)
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                ClientTimeout = TimeSpan.FromMilliseconds(100),
            }
        );
        using var client = new RawClient(server.Server.Http);

        Assert.StartsWith("HTTP/1.1 408", (await client.Send(beginning).ReadResponseAsync()).Head);
    }

    [Fact]
    public async Task AWyomingStreamWhoseTextStopsIsEnded()
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                ClientTimeout = TimeSpan.FromMilliseconds(50),
            }
        );
        using RawClient client = new RawClient(server.Server.Wyoming!).Send("{\"type\": \"synthesize-start\"}\n");

        await client.ReadToEndAsync();

        await server.WaitForMetricAsync("unitselect_open_streams", 0);
        Assert.Empty(server.Log);
    }
}
