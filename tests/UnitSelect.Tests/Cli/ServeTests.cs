using System.Net;
using System.Net.Sockets;
using UnitSelect.Tests.Server;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Cli;

[Collection(nameof(TestVoice))]
public sealed class ServeTests(TestVoice test) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public async Task ASignalClosesThePortAndLetsOpenStreamsFinish()
    {
        Skip.If(OperatingSystem.IsWindows());
        using var process = new CliProcess(
            "serve",
            "-v",
            test.Path,
            "-v",
            $"my small={test.SmallPath}",
            "--alias",
            "b=my small",
            "--port",
            "0",
            "--speed",
            "1.2",
            "--api-key-file",
            _folder.Write("key.txt", "\uFEFFsecret\r\n"),
            "--client-timeout",
            "120",
            "--shutdown-timeout",
            "120"
        );
        string greeting = (await new StreamReader(process.Output).ReadLineAsync().WaitAsync(Eventually.Deadline))!;
        Assert.StartsWith("Serving voice, my_small at http://127.0.0.1:", greeting);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(greeting.Split(' ')[^1]),
            DefaultRequestHeaders = { { "X-Api-Key", "secret" } },
        };
        using HttpResponseMessage open = await LimitTests.OpenLongStreamAsync(client);

        process.Terminate();
        await Eventually.TrueAsync(
            async () => await Record.ExceptionAsync(() => client.GetStringAsync("/health")) is HttpRequestException,
            "the port is closed"
        );

        Assert.Equal(
            Spoken.With(test.Voice, LimitTests.LongText, new() { Speed = 1.2 }).Samples,
            Spoken.FromBytes(await open.Content.ReadAsByteArrayAsync())
        );
        Assert.Equal(0, process.Finish().ExitCode);
    }

    [Fact]
    public async Task AStreamThatOutlastsTheShutdownIsCut()
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                ShutdownTime = TimeSpan.Zero,
            }
        );
        using HttpResponseMessage open = await LimitTests.OpenLongStreamAsync(server.Client);

        await server.Server.DisposeAsync();

        await Assert.ThrowsAsync<HttpRequestException>(open.Content.ReadAsByteArrayAsync);
    }

    [Fact]
    public void APortInUseIsNamed()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        CliRun
            .Of("serve", "-v", test.SmallPath, "--port", $"{((IPEndPoint)taken.LocalEndpoint).Port}")
            .AssertRefused($"cannot listen on {taken.LocalEndpoint}");
    }

    [Fact]
    public void BadVoicesNamesAndKeysStopItFromStarting()
    {
        CliRun Serve(params string[] options) => CliRun.Of(["serve", "--port", "0", "-v", test.SmallPath, .. options]);

        Serve("-v", _folder["absent.usv"]).AssertRefused("absent.usv: there is no such voice file");
        Serve("-v", "").AssertRefused("there is no such voice file");
        Serve("-v", test.SmallPath).AssertRefused("the name 'small' is given to two voices");
        Serve("--alias", "a=b").AssertRefused("the alias 'a' is for 'b', but the voices are small (en)");
        Serve("--api-key-file", _folder.Write("empty.txt", "\n")).AssertRefused("empty.txt: an API key is one word");
        Serve("--weights", _folder.Write("w.toml", "nonsense")).AssertRefused("w.toml:1");
    }

    [Theory]
    [InlineData("--host nas.local", "is not an address")]
    [InlineData("--host 8080", "is not an address")]
    [InlineData("--port 65536", "from 0 to 65535")]
    [InlineData("--alias anna", "ALIAS=NAME")]
    [InlineData("--allow-origin example.org", "a scheme and a host")]
    [InlineData("--allow-host https://example.org", "takes a name")]
    [InlineData("--wyoming-host localhost", "needs --wyoming-port")]
    [InlineData("--wyoming-port 0 --api-key-file KEY", "cannot carry an API key")]
    [InlineData("-v b=VOICE --repairs KEY", "take one voice")]
    public void BadUsageIsExplained(string options, string cause)
    {
        CliRun run = CliRun.Of([
            "serve",
            "-v",
            _folder["unread.usv"],
            .. options.Split(' ').Select(word => word == "KEY" ? _folder.Write("key", "k") : word),
        ]);

        Assert.Contains(cause, run.Error);
        Assert.Equal(2, run.ExitCode);
    }
}
