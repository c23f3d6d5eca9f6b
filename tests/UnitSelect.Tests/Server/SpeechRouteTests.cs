using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using UnitSelect.Server.Settings;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

[Collection(nameof(TestVoice))]
public sealed class SpeechRouteTests(TestVoice test) : IAsyncLifetime
{
    private const string Text = "The café cook saw 3 sheep & a king.";
    private const string Ssml = "<speak>The cook <mark name='m'/>saw <audio src='/etc/passwd'>sheep</audio>.</speak>";

    private RunningServer _server = null!;

    private HttpClient Client => _server.Client;

    public async Task InitializeAsync() =>
        _server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                Voices =
                [
                    .. settings.Voices,
                    new VoiceSource("suomi", test.SmallPath) { Options = _ => new() { Language = "fi", Speed = 1.5 } },
                ],
                Aliases = [("anna", "suomi")],
            }
        );

    public async Task DisposeAsync() => await _server.DisposeAsync();

    [Theory]
    [InlineData("", "")]
    [InlineData("format=wav", "")]
    [InlineData("raw", "--raw")]
    [InlineData("format=mulaw", "--format mulaw")]
    [InlineData("format=alaw&rate=16000&raw=true", "--format alaw --rate 16000 --raw")]
    [InlineData("format=g722&speed=1.37", "--format g722 --speed 1.37")]
    [InlineData("format=float&rate=44100&pitch=0.8", "--format float --rate 44100 --pitch 0.8")]
    public async Task AudioIsWhatSpeakWrites(string query, string options)
    {
        using var folder = new TemporaryFolder();
        string[] speak =
        [
            "speak",
            "-v",
            test.Path,
            Text,
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            "-o",
            folder["a.wav"],
        ];
        CliRun.Ok(speak);
        byte[] expected = File.ReadAllBytes(folder["a.wav"]);

        using HttpResponseMessage whole = await Client.GetAsync(
            $"/v1/speech?text={Uri.EscapeDataString(Text)}&stream=false&{query}"
        );
        using HttpResponseMessage streamed = await Client.GetAsync(
            $"/v1/speech?text={Uri.EscapeDataString(Text)}&{query}"
        );

        Assert.Equal(expected, await whole.Content.ReadAsByteArrayAsync());
        Assert.Null(whole.Headers.TransferEncodingChunked);
        Assert.True(streamed.Headers.TransferEncodingChunked);
        byte[] bytes = await streamed.Content.ReadAsByteArrayAsync();
        int header = query.Contains("raw") ? 0 : bytes.AsSpan().IndexOf("data"u8) + 8;
        Assert.InRange(expected.Length - bytes.Length, 0, 1);
        Assert.Equal(expected[header..bytes.Length], bytes[header..]);
    }

    [Theory]
    [InlineData(
        "application/json",
        "utf-8",
        """{"text": "The caf\u00e9 cook saw 3 sheep & a king.", "voice": null, "speed": 1}"""
    )]
    [InlineData("application/json", "utf-8", "\uFEFF{\"text\": \"" + Text + "\"}")]
    [InlineData("application/x-www-form-urlencoded", "utf-8", "{\"text\": \"" + Text + "\"}")]
    [InlineData("application/x-www-form-urlencoded", "utf-8", "text=The+caf%C3%A9+cook+saw+3+sheep+%26+a+king.&")]
    [InlineData("text/plain", "utf-8", Text + "\r\n")]
    [InlineData("text/plain", "utf-8", "The cafe\u0301 cook saw 3 sheep & a king.")]
    [InlineData("text/plain", "utf-16", "\uFEFF" + Text)]
    [InlineData("text/plain", "utf-16BE", Text)]
    [InlineData("text/plain", "latin1", Text)]
    [InlineData("text/plain; charset=utf-16", "utf-16BE", "\uFEFF" + Text)]
    [InlineData("text/plain; charset=\"windows-1252\"", "latin1", Text)]
    public async Task EveryFormOfBodyGivesTheSameAudio(string type, string encoding, string body)
    {
        using HttpResponseMessage response = await PostAsync(
            "/v1/speech?raw",
            type,
            Encoding.GetEncoding(encoding).GetBytes(body)
        );

        Assert.Equal(
            Spoken.By(test.Voice, Text).Samples,
            Spoken.FromBytes(await response.Content.ReadAsByteArrayAsync())
        );
    }

    [Fact]
    public async Task MarkupIsReadOnlyWhenItIsSentAsSsml()
    {
        using HttpResponseMessage asSsml = await PostAsync(
            "/v1/speech?raw",
            "application/ssml+xml",
            Encoding.UTF8.GetBytes(Ssml)
        );

        Assert.Equal(
            Spoken.With(test.Voice, Ssml, format: InputFormat.Ssml).Samples,
            Spoken.FromBytes(await asSsml.Content.ReadAsByteArrayAsync())
        );
        Assert.Equal(Spoken.By(test.Voice, Ssml).Samples, await SamplesAsync($"text={Uri.EscapeDataString(Ssml)}"));
    }

    [Fact]
    public async Task TimingsComeAsEventsBesideTheAudio()
    {
        string ssml = Ssml.Replace("sheep", "sheep \u2603", StringComparison.Ordinal);
        Spoken expected = Spoken.With(test.Voice, ssml, format: InputFormat.Ssml);

        string lines = await Client.GetStringAsync($"/v1/speech?timings=true&ssml={Uri.EscapeDataString(ssml)}");

        JsonElement[] events = [.. lines.Split('\n')[..^1].Select(line => JsonDocument.Parse(line).RootElement)];
        JsonElement[] OfType(string type) => [.. events.Where(each => each.GetProperty("type").GetString() == type)];
        Assert.Equal(test.Voice.SampleRate, events[0].GetProperty("rate").GetInt32());
        Assert.Equal(
            expected.Samples,
            Spoken.FromBytes([.. OfType("audio").SelectMany(audio => audio.GetProperty("data").GetBytesFromBase64())])
        );
        Assert.Equal(
            ["The", "cook", "saw", "sheep"],
            OfType("word")
                .Select(word =>
                    ssml.Substring(
                        word.GetProperty("text_start").GetInt32(),
                        word.GetProperty("text_length").GetInt32()
                    )
                )
        );
        Assert.Equal(
            expected.Words[1].End.TotalSeconds,
            OfType("word")[1].GetProperty("phones")[2].GetProperty("end").GetDouble(),
            3
        );
        Assert.Equal(
            expected.Marks[0].Time.TotalSeconds,
            Assert.Single(OfType("mark")).GetProperty("time").GetDouble(),
            3
        );
        Assert.Collection(
            OfType("warning").Select(warning => warning.GetProperty("message").GetString()),
            first => Assert.Contains("audio", first),
            second => Assert.Contains("\u2603", second)
        );
        Assert.Equal(
            (double)expected.Samples.Length / test.Voice.SampleRate,
            events[^1].GetProperty("duration").GetDouble(),
            3
        );
    }

    [Fact]
    public async Task AVoiceIsChosenByNameAliasOrLanguageAndKeepsTheServersOptions()
    {
        using var small = Voice.Open(test.SmallPath);
        short[] Finnish(double speed) => Spoken.With(small, "kala", new() { Language = "fi", Speed = speed }).Samples;

        Assert.Equal(Finnish(1.5), await SamplesAsync("text=kala&voice=Suomi"));
        Assert.Equal(Finnish(1.5), await SamplesAsync("text=kala&language=fi-FI"));
        Assert.Equal(Finnish(0.7), await SamplesAsync("text=kala&voice=anna&speed=0.7"));
        JsonElement listed = JsonDocument
            .Parse(await Client.GetStringAsync("/v1/voices"))
            .RootElement.GetProperty("voices")[1];
        Assert.Equal(
            """{"name":"suomi","language":"fi","rate":16000,"aliases":["anna"]}""",
            JsonSerializer.Serialize(listed)
        );
    }

    [Fact]
    public async Task ConcurrentCallsWithDifferentOptionsDoNotDisturbEachOther()
    {
        int[] rates = [8000, 16000, 22050];
        (int Rate, double Speed)[] calls =
        [
            .. Enumerable.Range(0, 24).Select(i => (rates[i % rates.Length], i % 2 == 0 ? 1 : 0.5 + (i / 16.0))),
        ];

        for (int round = 0; round < 2; round++)
        {
            short[][] heard = await Task.WhenAll(
                calls.Select(call =>
                    SamplesAsync(
                        FormattableString.Invariant(
                            $"text={Uri.EscapeDataString(Text)}&rate={call.Rate}&speed={call.Speed}"
                        )
                    )
                )
            );
            Assert.All(calls.Zip(heard), pair =>
                Assert.Equal(
                    Spoken
                        .With(test.Voice, Text, new() { SampleRate = pair.First.Rate, Speed = pair.First.Speed })
                        .Samples,
                    pair.Second
                )
            );
        }
    }

    [Fact]
    public async Task ATextWithNothingToSayGivesAnEmptyFile() =>
        Assert.Equal(44, (await Client.GetByteArrayAsync("/v1/speech?text=")).Length);

    [Theory]
    [InlineData("", "give either text or ssml")]
    [InlineData("text=a&ssml=b", "give either text or ssml")]
    [InlineData("text=a&text=b", "'text' is given twice")]
    [InlineData("text=a&sped=2", "there is no parameter 'sped'")]
    [InlineData("text=a&weights=/etc/passwd", "there is no parameter 'weights'")]
    [InlineData("text=a&voice=../voice.usv", "there is no voice '../voice.usv'; the voices are test (en), suomi (fi)")]
    [InlineData("text=a&language=languages/sv", "no voice speaks 'languages/sv'")]
    [InlineData("text=a&speed=NaN", "speed must be a number from 0.5 to 2")]
    [InlineData("text=a&pitch=1,5", "pitch must be a number from 0.5 to 2")]
    [InlineData("text=a&rate=12345", "rate cannot be '12345'; it takes 8000, 11025")]
    [InlineData("text=a&format=mp3", "format cannot be 'mp3'; it takes pcm16")]
    [InlineData("text=a&format=g722&rate=8000", "G.722 has a rate of 16000 Hz")]
    [InlineData("text=a&raw=maybe", "raw must be true or false")]
    [InlineData("text=a&timings&stream=false", "timings are always streamed")]
    [InlineData("text=caf%E9", "not UTF-8")]
    [InlineData("ssml=<speak>%0Aa<b></speak>", "ssml:2:")]
    public async Task ABadParameterIsNamed(string query, string cause)
    {
        Assert.Contains(
            cause,
            await RunningServer.RefusalOf(Client.GetAsync($"/v1/speech?{query}"), HttpStatusCode.BadRequest)
        );
        Assert.Equal(0, await _server.MetricAsync("unitselect_open_streams"));
    }

    [Theory]
    [InlineData("application/json", "{\"text\":\n oops}", HttpStatusCode.BadRequest, "line 2")]
    [InlineData("application/json", "[\"a\"]", HttpStatusCode.BadRequest, "must be an object")]
    [InlineData("application/json", "{\"text\": [\"a\"]}", HttpStatusCode.BadRequest, "'text' must be a string")]
    [InlineData("application/json", "{\"text\": \"\\ud800\"}", HttpStatusCode.BadRequest, "surrogate")]
    [InlineData(
        "application/x-www-form-urlencoded",
        "Hello there",
        HttpStatusCode.BadRequest,
        "Content-Type: text/plain"
    )]
    [InlineData("text/plain; charset=utf-8", "caf\u00e9", HttpStatusCode.BadRequest, "cannot be read as 'utf-8'")]
    [InlineData(
        "text/plain",
        "caf\u00c3\u00a9 au\nlait \u0081",
        HttpStatusCode.BadRequest,
        "body:2: byte 0x81 is not UTF-8"
    )]
    [InlineData("text/plain", "\u001f\u008b\u0008", HttpStatusCode.UnsupportedMediaType, "must not be compressed")]
    [InlineData("text/plain; charset=klingon", "a", HttpStatusCode.BadRequest, "cannot be read as 'klingon'")]
    [InlineData("image/png", "a", HttpStatusCode.UnsupportedMediaType, "application/json")]
    public async Task ABadBodyIsExplained(string type, string latin1, HttpStatusCode status, string cause) =>
        Assert.Contains(
            cause,
            await RunningServer.RefusalOf(PostAsync("/v1/speech", type, Encoding.Latin1.GetBytes(latin1)), status)
        );

    [Fact]
    public async Task DamagedBodiesAreServedOrRefusedButNeverFailTheServer()
    {
        var random = new Random(8);
        (string Type, string Body)[] bodies =
        [
            ("application/json", $$"""{"ssml": "{{Ssml}}", "speed": 1.25, "timings": true}"""),
            ("application/x-www-form-urlencoded", "text=a%20b&rate=8000&raw=1"),
            ("text/xml", Ssml),
        ];
        for (int trial = 0; trial < 300; trial++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(bodies[trial % 3].Body);
            bytes[random.Next(bytes.Length)] =
                trial % 2 == 0 ? (byte)random.Next(256) : "\"\\%&=<>{}0"u8[random.Next(10)];
            using HttpResponseMessage response = await PostAsync("/v1/speech", bodies[trial % 3].Type, bytes);
            Assert.True(
                response.StatusCode is HttpStatusCode.OK or HttpStatusCode.BadRequest,
                Encoding.Latin1.GetString(bytes)
            );
        }

        Assert.Empty(_server.Log);
    }

    private async Task<short[]> SamplesAsync(string query) =>
        Spoken.FromBytes(await Client.GetByteArrayAsync($"/v1/speech?raw&{query}"));

    private Task<HttpResponseMessage> PostAsync(string path, string type, byte[] body) =>
        Client.PostAsync(
            path,
            new ByteArrayContent(body) { Headers = { ContentType = MediaTypeHeaderValue.Parse(type) } }
        );
}
