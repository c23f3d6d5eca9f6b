using System.Net;
using System.Text;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

[Collection(nameof(TestVoice))]
public sealed class InputFormatRouteTests(TestVoice test) : IAsyncLifetime
{
    private const string Text = "See **12** [sheep][s].\n\n[s]: farm";

    private RunningServer _server = null!;

    public async Task InitializeAsync() => _server = await RunningServer.StartAsync(test.Path);

    public async Task DisposeAsync() => await _server.DisposeAsync();

    [Theory]
    [InlineData("&input=literal", "text/plain", InputFormat.Literal)]
    [InlineData("&input=markdown", "text/plain", InputFormat.Markdown)]
    [InlineData("", "text/markdown", InputFormat.Markdown)]
    [InlineData("&input=text", "text/markdown", InputFormat.Text)]
    public async Task TheQueryOrTheTypeChoosesTheFormat(string query, string type, InputFormat format)
    {
        using var body = new StringContent(Text, Encoding.UTF8, type);
        using HttpResponseMessage response = await _server.Client.PostAsync($"/v1/speech?raw{query}", body);

        short[] heard = Spoken.FromBytes(await response.Content.ReadAsByteArrayAsync());
        Assert.Equal(Spoken.With(test.Voice, Text, format: format).Samples, heard);
        Assert.Equal(format == InputFormat.Text, heard.SequenceEqual(Spoken.By(test.Voice, Text).Samples));
    }

    [Theory]
    [InlineData("text=a&input=pho")]
    [InlineData("ssml=<speak/>&input=literal")]
    public async Task AFormatThatDoesNotFitIsRefused(string query)
    {
        using HttpResponseMessage response = await _server.Client.GetAsync($"/v1/speech?{query}");
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
    }
}
