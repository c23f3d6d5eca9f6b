using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

[Collection(nameof(TestVoice))]
public sealed class WyomingTests(TestVoice test) : IAsyncLifetime
{
    private const string Text = "The café cook saw sheep. My king took 3 books.";

    private RunningServer _server = null!;

    public async Task InitializeAsync() =>
        _server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                Aliases = [("other", "test")],
                MaxText = 5000,
                MaxStreams = 1,
            }
        );

    public async Task DisposeAsync() => await _server.DisposeAsync();

    [Fact]
    public async Task DescribeListsTheVoices()
    {
        using RawClient client = Connect().Send("{\"type\": \"describe\", \"version\": \"1.7.2\"}\n");

        (string type, JsonNode data, _) = await ReadAsync(client);

        Assert.Equal("info", type);
        JsonNode program = Assert.Single(data["tts"]!.AsArray())!,
            voice = Assert.Single(program["voices"]!.AsArray())!;
        Assert.All([program, voice], artifact =>
            Assert.True(
                (bool)artifact["installed"]!
                    && (string?)artifact["attribution"]!["name"] is not null
                    && (string?)artifact["attribution"]!["url"] is not null
            )
        );
        Assert.True((bool)program["supports_synthesize_streaming"]!);
        Assert.Equal(("test", """["en"]"""), ((string?)voice["name"], voice["languages"]!.ToJsonString()));
    }

    [Fact]
    public async Task OneConnectionSpeaksSeveralTextsHoweverTheyAreFramed()
    {
        using RawClient client = Connect();
        short[] expected = Spoken.By(test.Voice, Text).Samples;

        Assert.Equal(
            expected,
            await ReadAudioAsync(
                client.Send(Frame("synthesize", $$$"""{"text": "{{{Text}}}", "voice": {"name": "other"}}"""))
            )
        );
        Assert.Equal(
            expected,
            await ReadAudioAsync(
                client.Send(
                    $$$"""{"type": "synthesize", "data": {"text": "{{{Text}}}", "voice": null}, "data_length": null}"""
                        + "\r\n"
                )
            )
        );

        // An event for another kind of service, then data that overrides the header's, a byte at a time.
        client.Send("{\"type\": \"audio-chunk\", \"payload_length\": 4}\n{\n\n}");
        Array.ForEach(
            [
                .. "{\"type\":\"synthesize\",\"data\":{\"text\":\"No.\",\"voice\":{\"language\":\"en-GB\"}},"
                    + "\"data_length\":17}\n{\"text\":\"Sheep.\"}",
            ],
            letter => client.Send($"{letter}")
        );
        Assert.Equal(Spoken.By(test.Voice, "Sheep.").Samples, await ReadAudioAsync(client));
        Assert.Empty(await ReadAudioAsync(client.Send(Frame("synthesize", """{"text": ""}"""))));
        Assert.Equal("hi", (string?)(await ReadAsync(client.Send(Frame("ping", """{"text": "hi"}""")))).Data["text"]);
    }

    [Fact]
    public async Task StreamedTextIsSpokenAsItComesAndItsRepeatIsNot()
    {
        using RawClient client = Connect()
            .Send(
                Frame("synthesize-start", """{"voice": {"name": "test"}}""") + Chunk(Text[..10]) + Chunk(Text[10..31])
            );

        Assert.Equal("audio-start", (await ReadAsync(client)).Type);
        byte[] early = (await ReadAsync(client)).Payload;
        client.Send(
            Chunk(Text[31..])
                + Frame("synthesize", JsonSerializer.Serialize(new { text = Text }))
                + "{\"type\": \"synthesize-stop\"}\n"
        );

        Assert.NotEmpty(early);
        Assert.Equal(
            Spoken.By(test.Voice, Text).Samples,
            Spoken.FromBytes(early).Concat(await ReadChunksAsync(client))
        );
        Assert.Equal("synthesize-stopped", (await ReadAsync(client)).Type);
        Assert.Equal("info", (await ReadAsync(client.Send("{\"type\": \"describe\"}\n"))).Type);
    }

    [Fact]
    public async Task AClientThatClosesItsOwnSideStillGetsAllTheAudio()
    {
        string text = string.Join(' ', Enumerable.Repeat(Text, 40));
        using RawClient client = Connect().Send(Frame("synthesize", JsonSerializer.Serialize(new { text })));

        client.EndSending();

        Assert.Equal(Spoken.By(test.Voice, text).Samples, await ReadAudioAsync(client));
        Assert.Empty(await client.ReadToEndAsync());
    }

    [Theory]
    [InlineData("POST / HTTP/1.1\r\nOrigin: https://example.org\r\n\r\n{\"type\": \"describe\"}\n", "speaks Wyoming")]
    [InlineData("[]\n", "speaks Wyoming")]
    [InlineData("{\"type\": \"a\", \"type\": \"b\"}\n", "speaks Wyoming")]
    [InlineData("{\"type\": \"synthesize\", \"data\": {\"text\": \"\\ud800\"}}\n", "speaks Wyoming")]
    [InlineData("{\"type\": 1}\n", "no type")]
    [InlineData("{\"type\": \"synthesize\"}\n", "synthesize has no text")]
    [InlineData("{\"type\": \"synthesize\", \"data_length\": -1}\n", "data_length must be a whole number")]
    [InlineData("{\"type\": \"synthesize\", \"payload_length\": 99999999999}\n", "limited to 5000")]
    [InlineData(
        "{\"type\": \"synthesize\", \"data\": {\"text\": \"a\", \"voice\": {\"name\": \"x\"}}}\n",
        "there is no voice 'x'"
    )]
    public async Task AFaultGetsAnErrorAndEndsTheConnection(string sent, string cause)
    {
        using RawClient client = Connect().Send(sent);

        await AssertErrorAsync(client, cause);
    }

    [Fact]
    public async Task TextIsLimitedWholeInPiecesAndWithoutALineEnd()
    {
        using RawClient whole = Connect()
            .Send(Frame("synthesize", JsonSerializer.Serialize(new { text = new string(' ', 5001) })));
        await AssertErrorAsync(whole, "limited to 5000");

        using RawClient pieces = Connect()
            .Send(Frame("synthesize-start", "{}") + Chunk(new string(' ', 3000)) + Chunk(new string(' ', 3000)));
        Assert.Equal("audio-start", (await ReadAsync(pieces)).Type);
        await AssertErrorAsync(pieces, "limited to 5000");

        using RawClient endless = Connect().Send(new string(' ', (9 * 5000) + 4096));
        await AssertErrorAsync(endless, "limited to 5000");
    }

    [Fact]
    public async Task AStreamCountsTowardsTheLimitUntilItsClientLeaves()
    {
        using (
            RawClient first = Connect()
                .Send(
                    Frame(
                        "synthesize",
                        JsonSerializer.Serialize(new { text = string.Join(' ', Enumerable.Repeat(Text, 100)) })
                    )
                )
        )
        {
            await _server.WaitForMetricAsync("unitselect_open_streams", 1);
            using RawClient second = Connect().Send(Frame("synthesize-start", "{}"));
            await AssertErrorAsync(second, "limit of 1 streams");
        }

        await _server.WaitForMetricAsync("""unitselect_streams_total{protocol="wyoming",outcome="disconnected"}""", 1);
        await _server.WaitForMetricAsync("unitselect_open_streams", 0);
    }

    [Fact]
    public async Task AClientThatAsksAgainAtOnceFindsItsPlaceFree()
    {
        using RawClient first = Connect(),
            second = Connect();

        for (int round = 0; round < 200; round++)
        {
            Assert.NotEmpty(
                await ReadAudioAsync((round % 2 == 0 ? first : second).Send(Frame("synthesize", """{"text": "A"}""")))
            );
            Assert.NotEmpty(await _server.Client.GetByteArrayAsync("/process?INPUT_TEXT=A"));
        }
    }

    [Fact]
    public async Task StoppingClosesIdleConnectionsAndLetsAStreamFinish()
    {
        using RawClient idle = Connect().Send("{\"type\": \"ping\"}\n"),
            busy = Connect().Send(Frame("synthesize-start", "{}") + Chunk("Sheep"));
        await ReadAsync(idle);
        await _server.WaitForMetricAsync("unitselect_open_streams", 1);

        ValueTask stopping = _server.Server.DisposeAsync();

        Assert.Empty(await idle.ReadToEndAsync());
        Assert.Equal(
            Spoken.By(test.Voice, "Sheep.").Samples,
            await ReadAudioAsync(busy.Send(Chunk(".") + Frame("synthesize-stop", "{}")))
        );
        await stopping;
    }

    // As the reference library writes it.
    private static string Frame(string type, string data) =>
        $$"""{"type": "{{type}}", "version": "1.7.2", "data_length": {{Encoding.UTF8.GetByteCount(data)}}}"""
        + $"\n{data}";

    private static string Chunk(string text) => Frame("synthesize-chunk", JsonSerializer.Serialize(new { text }));

    private static async Task<(string Type, JsonNode Data, byte[] Payload)> ReadAsync(RawClient client)
    {
        JsonNode header = JsonNode.Parse(await client.ReadLineAsync())!;
        return (
            (string)header["type"]!,
            JsonNode.Parse(await client.ReadAsync((int)header["data_length"]!))!,
            await client.ReadAsync((int?)header["payload_length"] ?? 0)
        );
    }

    private static async Task AssertErrorAsync(RawClient client, string cause)
    {
        (string type, JsonNode data, _) = await ReadAsync(client);
        Assert.Equal("error", type);
        Assert.Contains(cause, (string?)data["text"]);
        Assert.Empty(await client.ReadToEndAsync());
    }

    private static void AssertFormat(JsonNode data) =>
        Assert.Equal("""{"rate":16000,"width":2,"channels":1}""", data.ToJsonString());

    private static async Task<short[]> ReadAudioAsync(RawClient client)
    {
        (string type, JsonNode data, _) = await ReadAsync(client);
        Assert.Equal("audio-start", type);
        AssertFormat(data);
        return await ReadChunksAsync(client);
    }

    private static async Task<short[]> ReadChunksAsync(RawClient client)
    {
        List<byte> bytes = [];
        while (await ReadAsync(client) is (not "audio-stop" and string type, JsonNode data, byte[] payload))
        {
            Assert.Equal("audio-chunk", type);
            AssertFormat(data);
            bytes.AddRange(payload);
        }

        return Spoken.FromBytes([.. bytes]);
    }

    private RawClient Connect() => new(_server.Server.Wyoming!);
}
