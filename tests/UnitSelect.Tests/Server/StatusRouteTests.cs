using System.Net;
using Microsoft.OpenApi;
using UnitSelect.Server.Api;
using UnitSelect.Studio;
using UnitSelect.Tests.Support;

namespace UnitSelect.Tests.Server;

[Collection(nameof(TestVoice))]
public sealed class StatusRouteTests(TestVoice test)
{
    [Fact]
    public async Task TheDescriptionIsValidAndListsExactlyTheRoutesAndParameters()
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path);

        var read = OpenApiDocument.Parse(await server.Client.GetStringAsync("/openapi.json"), "json");

        Assert.Empty(read.Diagnostic!.Errors.Concat(read.Diagnostic.Warnings));
        OpenApiDocument document = read.Document!;
        Assert.Equal(
            server
                .Server.Router.Routes.SelectMany(route =>
                    route.Handlers.Keys.Select(method => $"{method} {route.Path}")
                )
                .Order(),
            document
                .Paths.SelectMany(path => path.Value.Operations!.Keys.Select(method => $"{method} {path.Key}"))
                .Order()
        );
        Assert.Equal(
            SpeechRequest.ParameterNames,
            document.Paths["/v1/speech"].Operations![HttpMethod.Get].Parameters!.Select(parameter => parameter.Name)
        );
        IDictionary<string, IOpenApiSchema> members = document.Components!.Schemas!["SpeechRequest"].Properties!;
        Assert.Equal(SpeechRequest.ParameterNames, members.Keys);
        Assert.Contains(string.Join(", ", SpeechRequest.Rates), members["rate"].Description);
    }

    [Fact]
    public async Task MetricsCountRequestsAudioAndTheTimeToFirstAudio()
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path);

        byte[] audio = await server.Client.GetByteArrayAsync("/v1/speech?raw&text=Sheep.");
        await RunningServer.RefusalOf(server.Client.GetAsync("/secret-name"), HttpStatusCode.NotFound);
        await RunningServer.RefusalOf(server.Client.DeleteAsync("/v1/speech"), HttpStatusCode.MethodNotAllowed);

        await server.WaitForMetricAsync("""unitselect_http_requests_total{route="/v1/speech",status="200"}""", 1);
        await server.WaitForMetricAsync("""unitselect_http_requests_total{route="other",status="404"}""", 1);
        Assert.Equal(1, await server.MetricAsync("""unitselect_streams_total{protocol="http",outcome="finished"}"""));
        Assert.Equal(
            1,
            await server.MetricAsync("""unitselect_first_audio_seconds_bucket{protocol="http",le="+Inf"}""")
        );
        Assert.Equal(
            audio.Length / 2.0 / test.Voice.SampleRate,
            await server.MetricAsync("""unitselect_audio_seconds_total{voice="test"}"""),
            3
        );
        Assert.DoesNotContain("secret", await server.Client.GetStringAsync("/metrics"));
    }

    [Fact]
    public async Task StudioIsServedOnlyIfAskedForAndIsThenTheFrontPage()
    {
        await using RunningServer server = await RunningServer.StartAsync(test.Path);
        await using RunningServer studio = await RunningServer.StartAsync(test.Path, studio: new StudioSite());

        Assert.Contains("UnitSelect Studio", await studio.Client.GetStringAsync("/"));
        Assert.Contains(
            "/openapi.json",
            await RunningServer.RefusalOf(server.Client.GetAsync("/studio"), HttpStatusCode.NotFound)
        );
    }
}
