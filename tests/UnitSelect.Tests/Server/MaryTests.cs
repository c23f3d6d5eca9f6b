using System.Net;
using System.Text;
using NAudio.Wave;
using UnitSelect.Server.Settings;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

[Collection(nameof(TestVoice))]
public sealed class MaryTests(TestVoice test) : IAsyncLifetime
{
    private const string Text = "The café's cook saw 3 sheep & a king.";

    private RunningServer _server = null!;

    public async Task InitializeAsync() =>
        _server = await RunningServer.StartAsync(test.Path, settings =>
            settings with
            {
                Voices =
                [
                    .. settings.Voices,
                    new VoiceSource("suomi", test.Path) { Options = _ => new() { Language = "fi" } },
                ],
                Aliases = [("cmu-bdl", "suomi")],
            }
        );

    public async Task DisposeAsync() => await _server.DisposeAsync();

    [Fact]
    public async Task HomeAssistantPostsAFormWithoutAContentType()
    {
        string form =
            $"INPUT_TEXT={WebUtility.UrlEncode(Text)}&INPUT_TYPE=TEXT&OUTPUT_TYPE=AUDIO"
            + "&LOCALE=en_US&AUDIO=WAVE_FILE&VOICE=cmu-slt-hsmm"
            + "&effect_Volume_selected=on&effect_Volume_parameters=amount%3A2.0%3B";
        using var client = new RawClient(_server.Server.Http);

        (string head, byte[] body) = await client
            .Send(
                $"POST /process HTTP/1.1\r\nHost: localhost:59125\r\nAccept-Encoding: identity\r\n"
                    + $"Content-Length: {form.Length}\r\n\r\n{form}"
            )
            .ReadResponseAsync();

        Assert.Matches("^HTTP/1.1 200 OK\n(.*\n)*Content-Type: audio/x-wav\n", head);
        Assert.Equal(Spoken.By(test.Voice, Text).Samples, SamplesOf(body));
    }

    [Fact]
    public async Task SpeechDispatcherEscapesEveryByteOfALongText()
    {
        string text = string.Join(' ', Enumerable.Repeat(Text, 100)),
            escaped = string.Concat(Encoding.UTF8.GetBytes(text).Select(each => $"%{each:x2}"));
        using var client = new RawClient(_server.Server.Http);

        (_, byte[] body) = await client
            .Send(
                $"GET /process?INPUT_TEXT={escaped}&INPUT_TYPE=TEXT&OUTPUT_TYPE=AUDIO&AUDIO=WAVE_FILE"
                    + "&LOCALE=c&VOICE=dfki-spike HTTP/1.1\r\n"
                    + "Host: localhost:59125\r\nUser-Agent: curl/7.88.1\r\nAccept: */*\r\n\r\n"
            )
            .ReadResponseAsync();

        Assert.Equal(Spoken.By(test.Voice, text).Samples, SamplesOf(body));
    }

    [Theory]
    [InlineData("VOICE=suomi&LOCALE=en_US", "fi")]
    [InlineData("LOCALE=fi", "fi")]
    [InlineData("VOICE=&LOCALE=en_GB&AUDIO=WAVE", "en")]
    [InlineData("VOICE=cmu-slt-hsmm&LOCALE=fi_FI", "fi")]
    [InlineData("VOICE=cmu-bdl&LOCALE=en_US", "fi")]
    public async Task TheVoiceFollowsItsNameOrElseTheLocale(string query, string language) =>
        Assert.Equal(
            Spoken.With(test.Voice, "12", new() { Language = language }).Samples,
            SamplesOf(await _server.Client.GetByteArrayAsync($"/process?INPUT_TEXT=12&{query}"))
        );

    [Fact]
    public async Task SsmlIsRead()
    {
        const string Ssml = "<speak>Sheep<break time='1s'/></speak>";

        byte[] wav = await _server.Client.GetByteArrayAsync(
            $"/process?INPUT_TYPE=SSML&INPUT_TEXT={Uri.EscapeDataString(Ssml)}"
        );

        Assert.Equal(Spoken.With(test.Voice, Ssml, format: InputFormat.Ssml).Samples, SamplesOf(wav));
    }

    [Theory]
    [InlineData("LOCALE=en_US", "INPUT_TEXT is missing")]
    [InlineData("INPUT_TEXT=a&VOICE=nobody", "there is no voice 'nobody'")]
    [InlineData("INPUT_TEXT=a&LOCALE=de", "no voice speaks 'de'")]
    [InlineData("INPUT_TEXT=a&INPUT_TYPE=RAWMARYXML", "INPUT_TYPE cannot be")]
    [InlineData("INPUT_TEXT=a&OUTPUT_TYPE=PHONEMES", "OUTPUT_TYPE cannot be")]
    [InlineData("INPUT_TEXT=a&AUDIO=AIFF_FILE", "it takes WAVE_FILE, WAVE")]
    public async Task BadParametersGet400(string query, string cause) =>
        Assert.Contains(
            cause,
            await RunningServer.RefusalOf(_server.Client.GetAsync($"/process?{query}"), HttpStatusCode.BadRequest)
        );

    [Theory]
    [InlineData(
        "/voices",
        @"^test en_US (fe)?male unitselection general\n"
            + @"suomi fi \w+ unitselection general\n"
            + @"cmu-bdl fi \w+ unitselection general\n\z"
    )]
    [InlineData("/locales", @"^en_US\nfi\n\z")]
    [InlineData("/version", @"^Mary TTS server 5\.2 \(impl\. UnitSelect \d+\.\d+\.\d+\)\n\z")]
    [InlineData("/datatypes", "^TEXT INPUT\n")]
    [InlineData("/audioformats", "^WAVE_FILE\n")]
    public async Task ListingsArePlainLines(string path, string pattern) =>
        Assert.Matches(pattern, await _server.Client.GetStringAsync(path));

    // Read as far as the header says, which must be all of the file.
    private static short[] SamplesOf(byte[] wav)
    {
        using var reader = new WaveFileReader(new MemoryStream(wav));
        Assert.Equal(reader.Length, BitConverter.ToUInt32(wav, 40));
        byte[] data = new byte[reader.Length];
        reader.ReadExactly(data);
        return Spoken.FromBytes(data);
    }
}
